package io.flowsweep.simulation.ranges;

import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.simulation.statistics.Histogram;
import io.flowsweep.simulation.statistics.Percentiles;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The sojourns and slowdowns of some jobs. They are summed a block at a time, which keeps the sums
 * in registers and the histograms out of the simulator's loop.
 */
public final class JobTimes {
  private static final int BLOCK = 128;

  /** What was measured, to be read and not added to. */
  public record Totals(
      BatchMeans meanSojourn,
      BatchMeans meanSlowdown,
      Percentiles sojourns,
      Percentiles slowdowns) {}

  private final Totals totals =
      new Totals(new BatchMeans(), new BatchMeans(), new Percentiles(), new Percentiles());
  private final double[] sojourns = new double[BLOCK];
  private final double[] leastSojourns = new double[BLOCK];
  private int pending;
  private int pendingCell;

  public static JobTimes[] several(int count) {
    return Stream.generate(JobTimes::new).limit(count).toArray(JobTimes[]::new);
  }

  /** Takes the parameters of {@link RangeTally#add}. */
  public void add(int cell, double sojourn, double leastSojourn) {
    if (pending == BLOCK || cell != pendingCell) {
      flush();
      pendingCell = cell;
    }
    sojourns[pending] = sojourn;
    leastSojourns[pending++] = leastSojourn;
  }

  /** Returns the totals of several together. */
  public static Totals totals(List<JobTimes> parts) {
    return new Totals(
        meanSojourn(parts),
        BatchMeans.pooled(each(parts, Totals::meanSlowdown)),
        Percentiles.pooled(each(parts, Totals::sojourns)),
        Percentiles.pooled(each(parts, Totals::slowdowns)));
  }

  /** Returns just the first of those, which is far cheaper. */
  public static BatchMeans meanSojourn(List<JobTimes> parts) {
    return BatchMeans.pooled(each(parts, Totals::meanSojourn));
  }

  private static <T> List<T> each(List<JobTimes> parts, Function<Totals, T> total) {
    parts.forEach(JobTimes::flush);
    return parts.stream().map(part -> total.apply(part.totals)).toList();
  }

  private void flush() {
    int batch = pendingCell / BatchMeans.CELLS_PER_BATCH;
    Histogram ofSojourns = totals.sojourns.of(batch);
    Histogram ofSlowdowns = totals.slowdowns.of(batch);
    double sojournSum = 0;
    double slowdownSum = 0;
    int slowed = 0;
    for (int i = 0; i < pending; i++) {
      double sojourn = sojourns[i];
      sojournSum += sojourn;
      ofSojourns.add(sojourn);
      // A job so small that the clock cannot tell its service time has no slowdown to measure.
      if (sojourn > 0 && leastSojourns[i] > 0) {
        double slowdown = sojourn / leastSojourns[i];
        slowdownSum += slowdown;
        ofSlowdowns.add(slowdown);
        slowed++;
      }
    }
    totals.meanSojourn.add(pendingCell, sojournSum, pending);
    totals.meanSlowdown.add(pendingCell, slowdownSum, slowed);
    pending = 0;
  }
}
