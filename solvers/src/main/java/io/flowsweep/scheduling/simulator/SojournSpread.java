package io.flowsweep.scheduling.simulator;

import io.flowsweep.model.Inline;
import io.flowsweep.simulation.RunLength;
import io.flowsweep.simulation.ranges.RangeOutputs;
import org.jspecify.annotations.Nullable;

/** The outputs beyond the means. A formula gives at most some of those by range of size. */
public record SojournSpread(
    @Inline @Nullable SojournPercentiles percentiles,
    @Inline RangeOutputs ranges,
    @Inline @Nullable RunLength length) {

  public static SojournSpread solved(RangeOutputs ranges) {
    return new SojournSpread(/* percentiles= */ null, ranges, /* length= */ null);
  }
}
