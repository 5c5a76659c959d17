/** Classical queues of packets, and their Markov and fluid models. */
@NullMarked
package io.flowsweep.queues;

import org.jspecify.annotations.NullMarked;
