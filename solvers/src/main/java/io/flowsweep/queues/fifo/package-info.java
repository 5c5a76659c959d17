/**
 * One first-come, first-served queue with any sizes, fed by Poisson, renewal or Markovian arrivals:
 * its waits, their tail, and its simulation.
 */
@NullMarked
package io.flowsweep.queues.fifo;

import org.jspecify.annotations.NullMarked;
