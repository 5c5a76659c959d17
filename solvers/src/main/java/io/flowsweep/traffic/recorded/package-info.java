/**
 * The parameter {@code flows}: a recorded list of flows as the traffic of a model, to be replayed
 * or to be summed up for a formula, and what the list itself says against either use.
 */
@NullMarked
package io.flowsweep.traffic.recorded;

import org.jspecify.annotations.NullMarked;
