package io.flowsweep.simulation.ranges;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Output;
import io.flowsweep.results.Unit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The outputs with an entry for each of the {@link SizeRanges}; null for a range with no job. */
public record RangeOutputs(
    @Output(value = "The largest size of each range; the last is Infinity.", unit = Unit.BYTES)
        List<Double> rangeMaxSize,
    @Output("The number of jobs counted in each range of size; null if solved.")
        @Nullable List<Long> rangeFlows,
    @Output(
            value =
                "The mean sojourn of the jobs in each range of size. It is solved only if"
                    + " size_ranges is given, and never for dps or wfq.",
            unit = Unit.SECONDS)
        List<@Nullable Estimate> rangeSojourn,
    @Output(
            value = "The 99th percentile of the sojourn in each range; null if solved.",
            unit = Unit.SECONDS)
        @Nullable List<@Nullable Estimate> rangeSojournP99,
    @Output("The mean slowdown of the jobs in each range of size; null if solved.")
        @Nullable List<@Nullable Estimate> rangeSlowdown,
    @Output("The 99th percentile of the slowdown in each range; null if solved.")
        @Nullable List<@Nullable Estimate> rangeSlowdownP99) {

  /** Returns the outputs of a formula, which gives only the means. */
  public static RangeOutputs solved(SizeRanges ranges, List<@Nullable Estimate> sojourns) {
    return new RangeOutputs(
        ranges.uppers(),
        /* rangeFlows= */ null,
        sojourns,
        /* rangeSojournP99= */ null,
        /* rangeSlowdown= */ null,
        /* rangeSlowdownP99= */ null);
  }
}
