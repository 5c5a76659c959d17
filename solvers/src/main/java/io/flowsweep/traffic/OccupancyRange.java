package io.flowsweep.traffic;

import io.flowsweep.model.Param;
import io.flowsweep.parameters.Require;

/** The parameter that sets the length of a model's lists of probabilities. */
public record OccupancyRange(
    @Param(value = "The largest count whose probability is listed.", orElse = "20")
        int occupancyUpTo) {

  private static final int MOST_ENTRIES = 2_000_000;

  /** Returns the largest count, having checked that a row can hold so many lists of that length. */
  public int forLists(int lists) {
    return Require.whole("occupancy_up_to", occupancyUpTo, 0, MOST_ENTRIES / lists);
  }
}
