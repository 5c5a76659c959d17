package io.flowsweep.simulation.statistics;

import io.flowsweep.model.Estimate;
import org.jspecify.annotations.Nullable;

/** What the counted jobs of a run are, which decides whether its outputs have intervals. */
public enum Sampled {
  /** A sample of endless traffic. */
  AT_RANDOM,
  /** All the traffic that there is, as in a replay: nothing is left to chance. */
  IN_FULL;

  /** Returns an estimate as it is to be reported. */
  public @Nullable Estimate reported(@Nullable Estimate estimate) {
    return this == AT_RANDOM || estimate == null ? estimate : Estimate.exact(estimate.value());
  }
}
