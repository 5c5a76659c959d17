package io.flowsweep.simulation;

import java.util.Arrays;
import java.util.function.LongToDoubleFunction;

/**
 * Decides how many arrivals to discard, by the marginal standard error rule (MSER; White, 1997) on
 * the work that each finds. Every work-conserving policy has the same work, so all count the same
 * jobs.
 */
public final class WarmUp {
  private static final int GROUPS = 200;
  private static final long SHORTEST = 1_000;

  private final long arrivals;
  private final boolean settled;

  /** Runs Lindley's recursion on a source of its own. */
  public WarmUp(JobSource pilot, long counted) {
    this(workFound(pilot), counted);
  }

  /**
   * Runs a pilot, for twice as long until MSER cuts in the first half. A system that loses work is
   * its own pilot, and goes on from where this leaves it.
   *
   * @param pilot runs so many further arrivals, and returns the sum of what they find
   */
  public WarmUp(LongToDoubleFunction pilot, long counted) {
    long groupSize = Math.max(SHORTEST, counted / 50) / GROUPS;
    double[] groups = new double[GROUPS];
    int filled = 0;
    while (true) {
      for (; filled < GROUPS; filled++) {
        groups[filled] = pilot.applyAsDouble(groupSize);
      }
      boolean early = truncation(groups) <= GROUPS / 2;
      if (early || groupSize * GROUPS >= Math.max(counted, 100 * SHORTEST)) {
        // The whole pilot goes: counting the part that was picked for looking steady would bias the
        // mean.
        this.arrivals = groupSize * GROUPS;
        this.settled = early;
        return;
      }
      Arrays.setAll(groups, i -> i < GROUPS / 2 ? groups[2 * i] + groups[2 * i + 1] : 0);
      filled = GROUPS / 2;
      groupSize *= 2;
    }
  }

  private static LongToDoubleFunction workFound(JobSource source) {
    double[] left = {0};
    return arrivals -> {
      double work = left[0];
      double sum = 0;
      for (long i = 0; i < arrivals; i++) {
        work = Math.max(0, work - source.next());
        sum += work;
        work += source.size();
      }
      left[0] = work;
      return sum;
    };
  }

  public long arrivals() {
    return arrivals;
  }

  public boolean settled() {
    return settled;
  }

  /** Returns the start from which the rest of a series has the least standard error. */
  static int truncation(double[] series) {
    double mean = 0;
    double squares = 0;
    double least = Double.POSITIVE_INFINITY;
    int best = 0;
    for (int start = series.length - 1; start >= 0; start--) {
      int count = series.length - start;
      double deviation = series[start] - mean;
      mean += deviation / count;
      squares += deviation * (series[start] - mean);
      // A short end can look steady by chance.
      if (4 * count >= series.length && squares / count / count <= least) {
        least = squares / count / count;
        best = start;
      }
    }
    return best;
  }
}
