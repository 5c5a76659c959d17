package io.flowsweep.links.access;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.model.Param;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;

/**
 * What a session does: a geometric number of transfers, each followed by an exponential pause.
 *
 * @param pages the mean number of transfers
 * @param thinkTime the mean pause
 */
public record Session(
    @Param(value = "The law of file sizes.", unit = Unit.BYTES) Distribution size,
    @Param(
            value = "The mean of an interactive session's geometric number of files; at least 1.",
            orElse = "1")
        double pages,
    @Param(
            value = "The mean pause after each file of an interactive session, the last too.",
            unit = Unit.SECONDS,
            orElse = "0")
        double thinkTime) {

  private static final double MOST_PAGES = 1e9;

  public Session checked() {
    Magnitude.E40.positive("the mean of size", size.mean());
    Magnitude.E40.orZero("think_time", thinkTime);
    Require.that(pages >= 1 && pages <= MOST_PAGES, "pages", "be from 1 to 1e9", pages);
    return this;
  }

  /** Returns the mean size of all its files together. */
  public double volume() {
    return pages * size.mean();
  }

  /** Returns the mean of all its pauses together. */
  public double totalPause() {
    return pages * thinkTime;
  }
}
