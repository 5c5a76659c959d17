/**
 * Markov chains given by their matrices, quasi-birth-death processes, and the M/M/c/K queue. The
 * solvers add positive terms, so small probabilities keep their relative accuracy.
 */
@NullMarked
package io.flowsweep.queues.markov;

import org.jspecify.annotations.NullMarked;
