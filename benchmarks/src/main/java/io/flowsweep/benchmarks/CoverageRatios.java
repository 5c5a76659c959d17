package io.flowsweep.benchmarks;

import static java.util.Objects.requireNonNull;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.study.SinglePoints;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Counts, over 200 seeds at load 0.8, how often the simulator's 95% interval holds the solved mean.
 */
public final class CoverageRatios {
  private static final int SEEDS = 200;
  private static final int LEAST_HITS = 180;
  private static final List<String> TRAFFIC =
      List.of(
          "load=0.8",
          "classes=[{size: {type: exponential, mean: 1}, load: 1}, {size: {type: hyperexp2, mean:"
              + " 2, scv: 4}, load: 1}]");

  private static final List<List<String>> CASES =
      Stream.concat(
              Stream.of("fcfs", "ps", "las", "srpt", "priority", "gittins")
                  .map(policy -> List.of("mg1", "policy=" + policy)),
              Stream.of(
                  List.of("batch-ps", "batch={type: geometric, mean: 3}"),
                  List.of("tlps", "threshold=3"),
                  List.of("mlps", "thresholds=[1, 3, 9]"),
                  List.of("dps", "weights=[4, 1]")))
          .toList();

  private CoverageRatios() {}

  /** Prints a line for each policy, and throws if any holds the mean less than 90% of the time. */
  public static void main(String[] arguments) {
    long fewest = SEEDS;
    for (List<String> point : CASES) {
      double exact = (Double) requireNonNull(evaluate(point).get("mean_sojourn"));
      long hits =
          IntStream.rangeClosed(1, SEEDS)
              .parallel()
              .mapToObj(seed -> evaluate(point, "method=simulate", "seed=" + seed))
              .filter(
                  run ->
                      Math.abs((Double) requireNonNull(run.get("mean_sojourn")) - exact)
                          <= (Double) requireNonNull(run.get("mean_sojourn_ci")))
              .count();
      Ratios.print(
          String.join(" ", point),
          hits + " of " + SEEDS,
          (double) hits / SEEDS,
          "of the intervals hold; target 0.9");
      fewest = Math.min(fewest, hits);
    }
    if (fewest < LEAST_HITS) {
      throw new IllegalStateException("an interval held the mean in fewer than nine runs of ten");
    }
  }

  private static Map<String, @Nullable Object> evaluate(List<String> point, String... more) {
    List<String> parameters =
        Stream.of(point.subList(1, point.size()), TRAFFIC, List.of(more))
            .flatMap(List::stream)
            .toList();
    return Ratios.checked(
        new SinglePoints(Catalogue.installed(), Path.of(""), remark -> {})
            .fromArguments(point.get(0), parameters));
  }
}
