package io.flowsweep.scheduling.simulator;

import io.flowsweep.model.Estimate;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.simulation.IntervalWarnings;
import io.flowsweep.simulation.RunLength;
import io.flowsweep.simulation.ranges.JobTimes;
import io.flowsweep.simulation.ranges.RangeTally;
import io.flowsweep.simulation.ranges.SizeRanges;
import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.simulation.statistics.Estimates;
import io.flowsweep.simulation.statistics.Percentiles;
import io.flowsweep.simulation.statistics.Sampled;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sojourns of a run's counted jobs, by class and by range of size. */
final class SojournTally {
  /** A percentile, by its outputs' suffix and the share of the jobs that lie beyond it. */
  private record Level(String suffix, double beyond) {}

  private static final List<Level> LEVELS =
      List.of(new Level("_p50", 0.5), new Level("_p99", 0.01), new Level("_p999", 0.001));

  /** With more, histograms for each class in each range would take too much memory. */
  private static final int MOST_PARTS = 64;

  private final int classes;
  private final RangeTally ranges;

  /** By class; empty where the tally of the ranges keeps the classes apart. */
  private final JobTimes[] apart;

  SojournTally(int classes, SizeRanges sizes) {
    boolean joint = classes == 1 || (long) classes * sizes.count() <= MOST_PARTS;
    this.classes = classes;
    this.ranges = new RangeTally(sizes, joint ? classes : 1);
    this.apart = JobTimes.several(joint ? 0 : classes);
  }

  void add(int cell, int jobClass, double size, double sojourn) {
    ranges.add(cell, apart.length == 0 ? jobClass : 0, size, sojourn, size);
    if (apart.length > 0) {
      apart[jobClass].add(cell, sojourn, size);
    }
  }

  List<@Nullable Estimate> classSojourns(double timeUnit, Sampled sampled) {
    return Estimates.each(
        means(), part -> sampled.reported(Estimates.scaled(part.estimate(), timeUnit)));
  }

  List<BatchMeans> means() {
    return byClass().map(JobTimes::meanSojourn).toList();
  }

  /** Warns of the percentiles and the ranges of size that have too few jobs. */
  void addWarnings(IntervalWarnings warnings) {
    double[] jobs = means().stream().mapToDouble(BatchMeans::weight).toArray();
    double all = Vectors.sum(jobs);
    for (Level level : LEVELS) {
      for (String quantity : List.of("sojourn", "slowdown")) {
        String output = quantity + level.suffix;
        if (warnings.aboutPercentile(output, all * level.beyond)) {
          warnings.aboutPercentile("class_" + output, all * level.beyond);
          continue;
        }
        for (int k = 0; k < classes; k++) {
          warnings.aboutPercentile("class_" + output + "." + k, jobs[k] * level.beyond);
        }
      }
    }
    ranges.addWarnings(warnings);
  }

  /**
   * Returns the outputs that only simulation gives.
   *
   * @param unboundedSlowdown whether the smallest jobs' slowdown has an infinite variance
   */
  SojournSpread spread(
      double timeUnit, Sampled sampled, boolean unboundedSlowdown, RunLength length) {
    List<JobTimes.Totals> totals = byClass().map(JobTimes::totals).toList();
    List<Percentiles> times = totals.stream().map(JobTimes.Totals::sojourns).toList();
    List<Percentiles> ratios = totals.stream().map(JobTimes.Totals::slowdowns).toList();
    Reader time =
        (values, share) -> sampled.reported(Estimates.scaled(values.estimate(share), timeUnit));
    Reader ratio = (values, share) -> sampled.reported(values.estimate(share));
    Percentiles sojourn = Percentiles.pooled(times);
    Percentiles slowdown = Percentiles.pooled(ratios);
    return new SojournSpread(
        new SojournPercentiles(
            time.at(sojourn, 0.5),
            time.at(sojourn, 0.99),
            time.at(sojourn, 0.999),
            ratio.at(slowdown, 0.5),
            ratio.at(slowdown, 0.99),
            ratio.at(slowdown, 0.999),
            time.each(times, 0.5),
            time.each(times, 0.99),
            time.each(times, 0.999),
            ratio.each(ratios, 0.5),
            ratio.each(ratios, 0.99),
            ratio.each(ratios, 0.999)),
        ranges.outputs(timeUnit, sampled, unboundedSlowdown),
        length);
  }

  private Stream<List<JobTimes>> byClass() {
    return IntStream.range(0, classes)
        .mapToObj(k -> apart.length == 0 ? ranges.ofGroup(k) : List.of(apart[k]));
  }

  /** Reads a percentile as it is to be reported. */
  private interface Reader {
    @Nullable Estimate at(Percentiles values, double share);

    default List<@Nullable Estimate> each(List<Percentiles> classes, double share) {
      return Estimates.each(classes, values -> at(values, share));
    }
  }
}
