package io.flowsweep.scheduling.simulator;

import io.flowsweep.model.Estimate;
import io.flowsweep.simulation.IntervalWarnings;
import io.flowsweep.simulation.RunLength;
import io.flowsweep.simulation.ranges.RangeTally;
import io.flowsweep.simulation.ranges.SizeRanges;
import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.simulation.statistics.Estimates;
import io.flowsweep.simulation.statistics.Percentiles;
import io.flowsweep.simulation.statistics.Sampled;
import java.util.List;
import java.util.function.IntFunction;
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

  private final BatchMeans[] means;
  private final RangeTally ranges;

  /** By class; both are empty where the tally of the ranges keeps the classes apart. */
  private final Percentiles[] sojourns;

  private final Percentiles[] slowdowns;

  SojournTally(int classes, SizeRanges sizes) {
    boolean joint = classes == 1 || (long) classes * sizes.count() <= MOST_PARTS;
    this.means = Stream.generate(BatchMeans::new).limit(classes).toArray(BatchMeans[]::new);
    this.ranges = new RangeTally(sizes, joint ? classes : 1);
    this.sojourns = Percentiles.several(joint ? 0 : classes);
    this.slowdowns = Percentiles.several(joint ? 0 : classes);
  }

  void add(int cell, int jobClass, double size, double sojourn) {
    means[jobClass].add(cell, sojourn, 1);
    ranges.add(cell, sojourns.length == 0 ? jobClass : 0, size, sojourn, size);
    if (sojourns.length > 0) {
      addApart(cell / BatchMeans.CELLS_PER_BATCH, jobClass, size, sojourn);
    }
  }

  private void addApart(int batch, int jobClass, double size, double sojourn) {
    sojourns[jobClass].add(batch, sojourn);
    if (RangeTally.hasSlowdown(sojourn, size)) {
      slowdowns[jobClass].add(batch, sojourn / size);
    }
  }

  double totalSojourn() {
    return Stream.of(means).mapToDouble(BatchMeans::sum).sum();
  }

  List<@Nullable Estimate> classSojourns(double timeUnit, Sampled sampled) {
    return Estimates.each(
        means(), part -> sampled.reported(Estimates.scaled(part.estimate(), timeUnit)));
  }

  List<BatchMeans> means() {
    return List.of(means);
  }

  /** Warns of the percentiles and the ranges of size that have too few jobs. */
  void addWarnings(IntervalWarnings warnings) {
    double all = Stream.of(means).mapToDouble(BatchMeans::weight).sum();
    for (Level level : LEVELS) {
      for (String quantity : List.of("sojourn", "slowdown")) {
        String output = quantity + level.suffix;
        if (warnings.aboutPercentile(output, all * level.beyond)) {
          warnings.aboutPercentile("class_" + output, all * level.beyond);
          continue;
        }
        for (int k = 0; k < means.length; k++) {
          warnings.aboutPercentile("class_" + output + "." + k, means[k].weight() * level.beyond);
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
    List<Percentiles> times = byClass(sojourns, ranges::sojournsOf);
    List<Percentiles> ratios = byClass(slowdowns, ranges::slowdownsOf);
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

  private List<Percentiles> byClass(Percentiles[] apart, IntFunction<Percentiles> joint) {
    return apart.length > 0
        ? List.of(apart)
        : IntStream.range(0, means.length).mapToObj(joint).toList();
  }

  /** Reads a percentile as it is to be reported. */
  private interface Reader {
    @Nullable Estimate at(Percentiles values, double share);

    default List<@Nullable Estimate> each(List<Percentiles> classes, double share) {
      return Estimates.each(classes, values -> at(values, share));
    }
  }
}
