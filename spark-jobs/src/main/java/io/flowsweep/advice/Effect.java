package io.flowsweep.advice;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one queue does with one form of the traffic, over all seeds. Times are in seconds; a list
 * has an entry for each range of sizes, which is null if the range has no flow.
 *
 * @param gain the fall of the mean against the FIFO, as a share
 * @param gainCi the half-width of its 95% interval
 */
record Effect(
    double mean,
    double gain,
    double gainCi,
    List<@Nullable Double> rangeMeans,
    List<@Nullable Double> rangeP99s) {}
