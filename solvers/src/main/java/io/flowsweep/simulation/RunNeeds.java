package io.flowsweep.simulation;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.integrals.Support;
import io.flowsweep.simulation.arrivals.Batch;
import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.units.Decimals;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How long a run must be before it has met the large jobs and the long busy periods that make a
 * queue's means. This follows from the parameters and not from the run, because a run that has
 * missed them looks steadier than one that has not.
 *
 * <p>The measure is the skewness of a mean over n jobs. It is 1 / sqrt(N) for a mean that hangs on
 * N like events, so the limits below ask for only a few; {@link BatchMeans} allows for the rest.
 * With sizes X cut at the one that a run meets once, it has two parts:
 *
 * <ul>
 *   <li>E[Y^3] / E[Y^2]^1.5 / sqrt(n), from what one job adds to the sum of the sojourns. That is Y
 *       = X where jobs share the server, and Y = X^2 where they queue behind each other.
 *   <li>10.6 L sqrt(v / n), from the busy periods, where L is the mean queue and v the variance of
 *       the work per job in squared mean sizes.
 * </ul>
 *
 * @param queued whether small jobs wait for large ones to end
 * @param jobsPerArrival how many sizes are drawn for each arrival that the run counts
 * @param sizeMemory the factor by which repeated sizes multiply the variance of their sum
 * @param burstVariance what the pattern of arrivals adds to v beyond sizeMemory times E[X^2]
 */
public record RunNeeds(
    Distribution size,
    Crowding crowding,
    boolean queued,
    double jobsPerArrival,
    double sizeMemory,
    double burstVariance) {

  /**
   * The time average of reflected Brownian motion with drift -1 has the variance 1 / (2 t) and the
   * third cumulant 15 / (4 t^2).
   */
  private static final double BUSY_PERIOD_SKEWNESS = 3.75 / Math.pow(0.5, 1.5);

  /** For the sizes' skewness and the bias, in standard errors, of those that are never met. */
  private static final double MOST_FROM_SIZES = 0.5;

  private static final double MOST_SKEWNESS = 0.75;

  /** The share of the variance that may come from jobs that stay a quarter of a batch or more. */
  private static final double MOST_LINGERING = 0.25;

  private static final double GRID_RATIO = Math.pow(2, 0.25);

  /** Returns the needs of jobs that share the servers, and of which each arrival is one. */
  public static RunNeeds of(
      Traffic traffic,
      Distribution mixedSize,
      Crowding crowding,
      Batch batch,
      SimulationParameters settings) {
    double squaredMeans =
        IntStream.range(0, traffic.classes())
            .mapToDouble(
                k -> traffic.jobShare(k) * Math.pow(traffic.size(k).mean() / traffic.meanSize(), 2))
            .sum();
    double dispersion =
        1 + batch.companions() + batch.mean() * (settings.arrivalProcess().dispersion() - 1);
    double memory = (1 + settings.sizeCorrelation()) / (1 - settings.sizeCorrelation());
    // Arrivals of infinite variance get a warning of their own, which no length mends.
    double bursts = Double.isFinite(dispersion) ? squaredMeans * (dispersion - memory) : 0;
    return new RunNeeds(mixedSize, crowding, false, 1, memory, bursts);
  }

  /** Returns the needs of the same jobs where small ones wait for large ones. */
  public RunNeeds queuedBehindAny() {
    return new RunNeeds(size, crowding, true, jobsPerArrival, sizeMemory, burstVariance);
  }

  /** Returns the needs where each counted arrival brings so many of these jobs. */
  public RunNeeds withJobsPerArrival(double jobs) {
    return new RunNeeds(size, crowding, queued, jobs, sizeMemory, burstVariance);
  }

  /** Returns what one class needs for its own sizes, beside what all need together. */
  public RunNeeds ofClass(Traffic traffic, int k) {
    return new RunNeeds(
        traffic.size(k), Crowding.open(0), false, traffic.jobShare(k), sizeMemory, 0);
  }

  /** Returns why no run is long enough; null if one may be. */
  @Nullable String hopeless() {
    if (size.tailExponent() <= 2) {
      return "the sizes have infinite variance"
          + (queued ? ", so a mean sojourn may be infinite" : "")
          + " (give size a largest value)";
    }
    if (queued && size.tailExponent() <= 4) {
      return "the sizes have an infinite fourth moment, so the mean wait's estimate has infinite"
          + " variance (give size a largest value)";
    }
    return null;
  }

  /** Returns what a run of so many arrivals lacks; null if nothing. */
  @Nullable String lack(long counted) {
    double jobs = (double) counted * jobsPerArrival * crowding.served();
    double draws = jobs / sizeMemory;
    if (draws < 2 * BatchMeans.ENOUGH_EVENTS) {
      return "the run serves too few jobs";
    }
    double largest = sizeMet(1, draws);
    int power = queued ? 2 : 1;
    double standardError = Math.sqrt(moment(2 * power, largest) / draws);
    double skewness = moment(3 * power, largest) / draws / draws / Math.pow(standardError, 3);
    double bias = shareBeyond(largest) * moment(power, Double.POSITIVE_INFINITY) / standardError;
    if (skewness + bias > MOST_FROM_SIZES) {
      return "jobs too rare for this run "
          + (queued ? "cause " : "carry ")
          + Decimals.rounded(100 * shareBeyond(sizeMet(BatchMeans.ENOUGH_EVENTS, draws)), 2)
          + (queued ? "% of the wait" : "% of the work");
    }
    double variance = Math.max(0, sizeMemory * moment(2, largest) + burstVariance);
    if (skewness + BUSY_PERIOD_SKEWNESS * crowding.swing() * Math.sqrt(variance / jobs)
        > MOST_SKEWNESS) {
      return "the run meets too few of the long busy periods that make the mean";
    }
    double lingering = size.mean() * jobs / (4 * BatchMeans.BATCHES * crowding.present());
    if (moment(2, Math.min(lingering, largest)) < (1 - MOST_LINGERING) * moment(2, largest)) {
      return "large jobs stay for too much of the run";
    }
    return null;
  }

  /** Returns the size that so many of the jobs exceed, and at least the mean. */
  private double sizeMet(double times, double jobs) {
    return Support.exceededBy(size, times / jobs, size.mean());
  }

  /** Returns the share of E[Y] that a cut at a size takes away. */
  private double shareBeyond(double cut) {
    return queued
        ? Math.max(0, 1 - moment(2, cut) / moment(2, Double.POSITIVE_INFINITY))
        : size.truncatedAt(cut).excess() / size.mean();
  }

  /**
   * Returns E[min(X, cut)^order] in mean sizes. Above order 2 it sums the steps of the second
   * moment along a geometric grid, to a few percent.
   */
  private double moment(int order, double cut) {
    double mean = size.mean();
    Distribution.Truncation whole = size.truncatedAt(cut);
    if (order <= 2) {
      return order == 1 ? whole.mean() / mean : whole.secondMoment() / mean / mean;
    }
    double sum = 0;
    double above = moment(2, cut);
    for (double top = cut; top > mean / 16; top /= GRID_RATIO) {
      double below = moment(2, top / GRID_RATIO);
      double middle = top / mean / Math.sqrt(GRID_RATIO);
      sum += order / 2.0 * Math.pow(middle, order - 2) * Math.max(0, above - below);
      above = below;
    }
    return sum;
  }
}
