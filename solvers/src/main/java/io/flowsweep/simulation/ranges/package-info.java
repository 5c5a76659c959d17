/**
 * Completion time by size of flow, for every simulator: the ranges, their tally and their outputs.
 */
@NullMarked
package io.flowsweep.simulation.ranges;

import org.jspecify.annotations.NullMarked;
