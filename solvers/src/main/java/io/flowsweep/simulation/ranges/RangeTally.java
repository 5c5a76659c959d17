package io.flowsweep.simulation.ranges;

import io.flowsweep.model.Estimate;
import io.flowsweep.simulation.IntervalWarnings;
import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.simulation.statistics.Estimates;
import io.flowsweep.simulation.statistics.Percentiles;
import io.flowsweep.simulation.statistics.Sampled;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The sojourns and slowdowns of jobs by range of size. Its histograms are also kept apart by group,
 * so a caller that wants percentiles by class need not record each job a second time.
 */
public final class RangeTally {
  private static final double PERCENTILE = 0.99;

  private final SizeRanges ranges;
  private final BatchMeans[] meanSojourns;
  private final BatchMeans[] meanSlowdowns;

  /** By group, and within that by range. */
  private final Percentiles[] sojourns;

  private final Percentiles[] slowdowns;

  /** Takes the number of groups, which is 1 if the caller has no use for them. */
  public RangeTally(SizeRanges ranges, int groups) {
    int count = ranges.count();
    this.ranges = ranges;
    this.meanSojourns = Stream.generate(BatchMeans::new).limit(count).toArray(BatchMeans[]::new);
    this.meanSlowdowns = Stream.generate(BatchMeans::new).limit(count).toArray(BatchMeans[]::new);
    this.sojourns = Percentiles.several(groups * count);
    this.slowdowns = Percentiles.several(groups * count);
  }

  /**
   * Counts a job that has left.
   *
   * @param cell the part of the run, as in {@link BatchMeans}; any one if no interval is wanted
   * @param leastSojourn its time on an idle system, which its slowdown refers to
   */
  public void add(int cell, int group, double size, double sojourn, double leastSojourn) {
    int batch = cell / BatchMeans.CELLS_PER_BATCH;
    int range = ranges.rangeOf(size);
    int part = group * meanSojourns.length + range;
    meanSojourns[range].add(cell, sojourn, 1);
    sojourns[part].add(batch, sojourn);
    if (hasSlowdown(sojourn, leastSojourn)) {
      double slowdown = sojourn / leastSojourn;
      meanSlowdowns[range].add(cell, slowdown, 1);
      slowdowns[part].add(batch, slowdown);
    }
  }

  /** A job so small that the clock cannot tell its service time has no slowdown to measure. */
  public static boolean hasSlowdown(double sojourn, double leastSojourn) {
    return sojourn > 0 && leastSojourn > 0;
  }

  public Percentiles sojournsOf(int group) {
    return ofGroup(sojourns, group);
  }

  public Percentiles slowdownsOf(int group) {
    return ofGroup(slowdowns, group);
  }

  private Percentiles ofGroup(Percentiles[] parts, int group) {
    int count = ranges.count();
    return Percentiles.pooled(List.of(parts).subList(group * count, (group + 1) * count));
  }

  /** The interval is infinite if too few jobs lie beyond the percentile to measure it. */
  private @Nullable Estimate percentile(Percentiles[] parts, int range) {
    Estimate found =
        Percentiles.pooled(
                IntStream.iterate(range, part -> part < parts.length, part -> part + ranges.count())
                    .mapToObj(part -> parts[part])
                    .toList())
            .estimate(PERCENTILE);
    long beyond = Math.round(meanSojourns[range].weight() * (1 - PERCENTILE));
    return beyond < BatchMeans.ENOUGH_EVENTS ? unbounded(found) : found;
  }

  private static @Nullable Estimate unbounded(@Nullable Estimate estimate) {
    return estimate == null ? null : new Estimate(estimate.value(), Double.POSITIVE_INFINITY);
  }

  /**
   * Warns of the ranges that have too few jobs for a mean. A percentile takes a hundred times as
   * many, which the top range of a sound run often lacks, so it says that by its interval alone.
   */
  public void addWarnings(IntervalWarnings warnings) {
    for (int range = 0; range < ranges.count(); range++) {
      warnings.aboutSubset(
          "the range of range_sojourn.%1$s and range_slowdown.%1$s".formatted(range),
          meanSojourns[range]);
    }
  }

  /**
   * Returns the outputs.
   *
   * @param timeUnit the seconds in a unit of the sojourns that were added
   * @param unboundedSlowdown whether the smallest jobs' slowdown has an infinite variance
   */
  public RangeOutputs outputs(double timeUnit, Sampled sampled, boolean unboundedSlowdown) {
    int first =
        IntStream.range(0, ranges.count())
            .filter(range -> meanSlowdowns[range].weight() > 0)
            .findFirst()
            .orElse(0);
    return new RangeOutputs(
        ranges.uppers(),
        Stream.of(meanSojourns).map(means -> Math.round(means.weight())).toList(),
        each(sampled, range -> Estimates.scaled(meanSojourns[range].estimate(), timeUnit)),
        each(sampled, range -> Estimates.scaled(percentile(sojourns, range), timeUnit)),
        each(sampled, range -> meanSlowdown(range, unboundedSlowdown && range == first)),
        each(sampled, range -> percentile(slowdowns, range)));
  }

  private @Nullable Estimate meanSlowdown(int range, boolean unbounded) {
    Estimate mean = meanSlowdowns[range].estimateWithin(1, Double.POSITIVE_INFINITY);
    return unbounded ? unbounded(mean) : mean;
  }

  private List<@Nullable Estimate> each(Sampled sampled, IntFunction<@Nullable Estimate> estimate) {
    return Estimates.each(
        IntStream.range(0, ranges.count()).boxed().toList(),
        range -> sampled.reported(estimate.apply(range)));
  }
}
