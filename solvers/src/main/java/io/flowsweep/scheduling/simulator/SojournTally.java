package io.flowsweep.scheduling.simulator;

import io.flowsweep.model.Estimate;
import io.flowsweep.simulation.IntervalWarnings;
import io.flowsweep.simulation.RunLength;
import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.simulation.statistics.Estimates;
import io.flowsweep.simulation.statistics.Percentiles;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sojourns of a run's counted jobs, by class and by range of size. */
final class SojournTally {
  /** A percentile, by its outputs' suffix and the share of the jobs that lie beyond it. */
  private record Level(String suffix, double beyond) {}

  private static final List<Level> LEVELS =
      List.of(new Level("_p50", 0.5), new Level("_p99", 0.01), new Level("_p999", 0.001));

  private final BatchMeans[] means;
  private final Percentiles[] sojourns;
  private final Percentiles[] slowdowns;
  private final double[] sizeLimits;
  private final BatchMeans[] rangeSlowdowns;

  /** Takes the upper ends of all the ranges but the last. */
  SojournTally(int classes, double[] sizeLimits) {
    this.means = Stream.generate(BatchMeans::new).limit(classes).toArray(BatchMeans[]::new);
    this.sojourns = Stream.generate(Percentiles::new).limit(classes).toArray(Percentiles[]::new);
    this.slowdowns = Stream.generate(Percentiles::new).limit(classes).toArray(Percentiles[]::new);
    this.sizeLimits = sizeLimits;
    this.rangeSlowdowns =
        Stream.generate(BatchMeans::new).limit(sizeLimits.length + 1L).toArray(BatchMeans[]::new);
  }

  void add(int cell, int jobClass, double size, double sojourn) {
    int batch = cell / BatchMeans.CELLS_PER_BATCH;
    means[jobClass].add(cell, sojourn, 1);
    sojourns[jobClass].add(batch, sojourn);
    // A job so small that the clock cannot tell its service time has no slowdown to measure.
    if (sojourn > 0 && size > 0) {
      double slowdown = sojourn / size;
      slowdowns[jobClass].add(batch, slowdown);
      int range = 0;
      for (double limit : sizeLimits) {
        range += oneIfAbove(size, limit);
      }
      rangeSlowdowns[range].add(cell, slowdown, 1);
    }
  }

  /** Takes the sign bit of the difference, since a branch on a random size is mispredicted. */
  private static int oneIfAbove(double size, double limit) {
    return (int) (Double.doubleToRawLongBits(limit - size) >>> 63);
  }

  List<BatchMeans> means() {
    return List.of(means);
  }

  /** Warns of the percentiles and the ranges of size that have too few jobs. */
  void addWarnings(IntervalWarnings warnings) {
    for (int range = 0; range < rangeSlowdowns.length; range++) {
      warnings.aboutSubset("range_slowdown." + range, rangeSlowdowns[range]);
    }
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
  }

  /**
   * Returns the outputs that only simulation gives.
   *
   * @param unboundedSlowdown whether the smallest jobs' slowdown has an infinite variance
   */
  SojournSpread spread(double capacity, boolean unboundedSlowdown, long counted, long discarded) {
    Percentiles sojourn = Percentiles.pooled(List.of(sojourns));
    Percentiles slowdown = Percentiles.pooled(List.of(slowdowns));
    BiFunction<Percentiles, Double, @Nullable Estimate> time =
        (values, share) -> Estimates.scaled(values.estimate(share), 1 / capacity);
    DoubleFunction<List<@Nullable Estimate>> classTimes =
        share -> Stream.of(sojourns).map(values -> time.apply(values, share)).toList();
    DoubleFunction<List<@Nullable Estimate>> classSlowdowns =
        share -> Stream.of(slowdowns).map(values -> values.estimate(share)).toList();
    List<@Nullable Estimate> byRange =
        Estimates.each(
            List.of(rangeSlowdowns), range -> range.estimateWithin(1, Double.POSITIVE_INFINITY));
    int first =
        IntStream.range(0, byRange.size())
            .filter(range -> byRange.get(range) != null)
            .findFirst()
            .orElse(0);
    Estimate smallest = byRange.get(first);
    if (unboundedSlowdown && smallest != null) {
      byRange.set(first, new Estimate(smallest.value(), Double.POSITIVE_INFINITY));
    }
    return new SojournSpread(
        time.apply(sojourn, 0.5),
        time.apply(sojourn, 0.99),
        time.apply(sojourn, 0.999),
        slowdown.estimate(0.5),
        slowdown.estimate(0.99),
        slowdown.estimate(0.999),
        classTimes.apply(0.5),
        classTimes.apply(0.99),
        classTimes.apply(0.999),
        classSlowdowns.apply(0.5),
        classSlowdowns.apply(0.99),
        classSlowdowns.apply(0.999),
        DoubleStream.concat(DoubleStream.of(sizeLimits), DoubleStream.of(Double.POSITIVE_INFINITY))
            .boxed()
            .toList(),
        byRange,
        new RunLength(counted, discarded));
  }
}
