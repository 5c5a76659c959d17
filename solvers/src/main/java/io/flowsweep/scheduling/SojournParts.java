package io.flowsweep.scheduling;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.integrals.SizeBand;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Workspace;
import io.flowsweep.scheduling.kleinrock.LevelParts;
import io.flowsweep.scheduling.kleinrock.Tail;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.units.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The solved mean sojourn of a part of the jobs: a class, or a range of sizes. This is not public
 * API. Ranges are given by their upper ends, of which the last is infinite; one with no job is
 * null.
 */
public final class SojournParts {
  private SojournParts() {}

  /** E[sojourn; lower &lt; size &le; upper] at capacity 1, where a lower end of 0 includes 0. */
  private interface Part {
    double of(double lower, double upper);
  }

  public static List<@Nullable Double> byRange(
      Traffic traffic, Policy policy, List<Double> uppers, Workspace workspace) {
    Mg1 queue = new Mg1(traffic, policy, workspace);
    Part part =
        (lower, upper) ->
            IntStream.range(0, traffic.classes())
                .filter(k -> traffic.jobShare(k) > 0)
                .mapToDouble(k -> traffic.jobShare(k) * queue.part(k, lower, upper))
                .sum();
    return means(traffic, uppers, part, workspace);
  }

  /** The same under multi-level processor sharing. */
  public static List<@Nullable Double> byRange(
      Traffic traffic, double[] thresholds, List<Double> uppers, Workspace workspace) {
    LevelParts levels = LevelParts.ofThresholds(traffic, thresholds, workspace);
    return means(traffic, uppers, levels::ofRange, workspace);
  }

  /** The same under processor sharing with batches. */
  public static List<@Nullable Double> byRange(
      Traffic traffic, double companions, List<Double> uppers, Workspace workspace) {
    LevelParts level = LevelParts.ofBatches(traffic, companions, workspace);
    return means(traffic, uppers, level::ofRange, workspace);
  }

  private static List<@Nullable Double> means(
      Traffic traffic, List<Double> uppers, Part part, Workspace workspace) {
    Distribution size = traffic.mixedSize(workspace);
    List<@Nullable Double> means = new ArrayList<>();
    double lower = 0;
    for (double upper : uppers) {
      double share = SizeBand.of(size, lower, upper).share();
      means.add(
          share < Double.MIN_NORMAL ? null : part.of(lower, upper) / share / traffic.capacity());
      lower = upper;
    }
    return means;
  }

  /**
   * Returns the mean sojourn of each class under multi-level processor sharing.
   *
   * @param mean the solution over all jobs
   */
  public static Outcome<List<Double>> byClass(
      Traffic traffic, double[] thresholds, double mean, Workspace workspace) {
    return traffic.classes() == 1
        ? Outcome.ok(List.of(mean))
        : byClass(traffic, LevelParts.ofThresholds(traffic, thresholds, workspace));
  }

  /** The same under processor sharing with batches. */
  public static Outcome<List<Double>> byClass(
      Traffic traffic, double companions, Workspace workspace) {
    return byClass(traffic, LevelParts.ofBatches(traffic, companions, workspace));
  }

  private static Outcome<List<Double>> byClass(Traffic traffic, LevelParts levels) {
    List<Tail.Integral> sojourns =
        IntStream.range(0, traffic.classes()).mapToObj(levels::ofClass).toList();
    double error =
        sojourns.stream().mapToDouble(time -> 3 * time.error() / time.value()).max().orElseThrow();
    return Outcome.ok(
        sojourns.stream().map(time -> time.value() / traffic.capacity()).toList(),
        error > LevelParts.STATED_ACCURACY
            ? "class_sojourn is right only to about a relative " + Decimals.rounded(error, 1)
            : null);
  }
}
