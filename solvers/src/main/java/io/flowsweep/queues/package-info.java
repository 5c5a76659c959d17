/**
 * Classical queues of packets, and their Markov and fluid models.
 *
 * <p>Solved probabilities keep their relative accuracy down to 1e-100, unless an outcome says
 * otherwise. With no limit on the buffer, a load within 1e-12 of 1 is unstable. Modulating phases
 * that do not recur are ignored.
 */
@NullMarked
package io.flowsweep.queues;

import org.jspecify.annotations.NullMarked;
