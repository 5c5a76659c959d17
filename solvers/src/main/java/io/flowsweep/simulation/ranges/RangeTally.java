package io.flowsweep.simulation.ranges;

import io.flowsweep.model.Estimate;
import io.flowsweep.simulation.IntervalWarnings;
import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.simulation.statistics.Estimates;
import io.flowsweep.simulation.statistics.Percentiles;
import io.flowsweep.simulation.statistics.Sampled;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sojourns and slowdowns of jobs by range of size. Its sums are also kept apart by group, so a
 * caller that wants them by class need not record each job a second time.
 */
public final class RangeTally {
  private static final double PERCENTILE = 0.99;

  private final SizeRanges ranges;

  /** By group, and within that by range. */
  private final JobTimes[] parts;

  /** Takes the number of groups, which is 1 if the caller has no use for them. */
  public RangeTally(SizeRanges ranges, int groups) {
    this.ranges = ranges;
    this.parts = JobTimes.several(groups * ranges.count());
  }

  /**
   * Counts a job that has left.
   *
   * @param cell the part of the run, as in {@link BatchMeans}; any one if no interval is wanted
   * @param leastSojourn its time on an idle system, which its slowdown refers to
   */
  public void add(int cell, int group, double size, double sojourn, double leastSojourn) {
    parts[group * ranges.count() + ranges.rangeOf(size)].add(cell, sojourn, leastSojourn);
  }

  public List<JobTimes> ofGroup(int group) {
    return List.of(parts).subList(group * ranges.count(), (group + 1) * ranges.count());
  }

  private List<JobTimes> ofRange(int range) {
    return IntStream.iterate(range, part -> part < parts.length, part -> part + ranges.count())
        .mapToObj(part -> parts[part])
        .toList();
  }

  /**
   * Warns of the ranges that have too few jobs for a mean. A percentile takes a hundred times as
   * many, which the top range of a sound run often lacks, so it says that by its interval alone.
   */
  public void addWarnings(IntervalWarnings warnings) {
    for (int range = 0; range < ranges.count(); range++) {
      warnings.aboutSubset(
          "the range of range_sojourn.%1$s and range_slowdown.%1$s".formatted(range),
          JobTimes.meanSojourn(ofRange(range)));
    }
  }

  /**
   * Returns the outputs.
   *
   * @param timeUnit the seconds in a unit of the sojourns that were added
   * @param unboundedSlowdown whether the smallest jobs' slowdown has an infinite variance
   */
  public RangeOutputs outputs(double timeUnit, Sampled sampled, boolean unboundedSlowdown) {
    List<JobTimes.Totals> all =
        IntStream.range(0, ranges.count()).mapToObj(this::ofRange).map(JobTimes::totals).toList();
    Function<Function<JobTimes.Totals, @Nullable Estimate>, List<@Nullable Estimate>> each =
        estimate -> Estimates.each(all, range -> sampled.reported(estimate.apply(range)));
    List<@Nullable Estimate> slowdowns =
        each.apply(range -> range.meanSlowdown().estimateWithin(1, Double.POSITIVE_INFINITY));
    IntStream.range(0, all.size())
        .filter(range -> unboundedSlowdown && slowdowns.get(range) != null)
        .findFirst()
        .ifPresent(
            first -> slowdowns.set(first, sampled.reported(unbounded(slowdowns.get(first)))));
    return new RangeOutputs(
        ranges.uppers(),
        all.stream().map(range -> Math.round(range.meanSojourn().weight())).toList(),
        each.apply(range -> Estimates.scaled(range.meanSojourn().estimate(), timeUnit)),
        each.apply(
            range -> Estimates.scaled(percentile(range.sojourns(), range.meanSojourn()), timeUnit)),
        slowdowns,
        each.apply(range -> percentile(range.slowdowns(), range.meanSlowdown())));
  }

  /** The interval is infinite if too few jobs lie beyond the percentile to measure it. */
  private static @Nullable Estimate percentile(Percentiles values, BatchMeans mean) {
    Estimate found = values.estimate(PERCENTILE);
    return Math.round(mean.weight() * (1 - PERCENTILE)) < BatchMeans.ENOUGH_EVENTS
        ? unbounded(found)
        : found;
  }

  private static @Nullable Estimate unbounded(@Nullable Estimate estimate) {
    return estimate == null ? null : new Estimate(estimate.value(), Double.POSITIVE_INFINITY);
  }
}
