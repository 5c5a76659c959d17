package io.flowsweep.benchmarks;

import static java.util.Objects.requireNonNull;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.study.reading.SinglePoints;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.jspecify.annotations.Nullable;

/**
 * Counts how often the simulator's 95% interval holds the solved mean sojourn, apart for the runs
 * whose message doubts that mean and those whose message does not.
 *
 * <p>Chance moves a cell of 400 runs by about 2 points, and one of 150 by 4.
 */
public final class CoverageRatios {
  private static final int SEEDS = 50;
  private static final List<Integer> LENGTHS = List.of(30_000, 200_000, 1_000_000);
  private static final List<String> LOADS = List.of("0.5", "0.8");
  private static final List<String> POLICIES = List.of("ps", "las", "srpt", "fcfs");

  /** A count fails if a true 95% would give so few hits less often than this. */
  private static final double UNLIKELY = 1e-3;

  private record Run(boolean doubted, boolean held) {}

  private CoverageRatios() {}

  /** Prints a table of laws by lengths. The arguments are CDF files, each a further law. */
  public static void main(String[] files) {
    Map<String, String> laws = new LinkedHashMap<>();
    laws.put("Exponential", "{type: exponential, mean: 1}");
    laws.put("Two sizes, 1% are 1000 times larger", twoSizes("0.99"));
    laws.put("Two sizes, 0.01% are 1000 times larger", twoSizes("0.9999"));
    laws.put("Lognormal, `scv` 20", "{type: lognormal, mean: 1, scv: 20}");
    laws.put("Pareto, shape 2.2", "{type: pareto, shape: 2.2, mean: 1}");
    laws.put("Pareto, shape 1.5", "{type: pareto, shape: 1.5, mean: 1}");
    laws.put(
        "Pareto, shape 1.2, from 1 to 10,000",
        "{type: bounded_pareto, shape: 1.2, min: 1, max: 1e4}");
    for (String file : files) {
      laws.put(
          Path.of(file).getFileName().toString(),
          "{type: empirical, file: '" + file.replace("'", "''") + "'}");
    }
    System.out.println(
        "Runs that hold the mean: of those not doubted (of those doubted), at "
            + LENGTHS
            + " jobs");
    List<String> failed = new ArrayList<>();
    laws.forEach(
        (name, law) -> {
          StringBuilder line = new StringBuilder("| " + name + " |");
          for (int jobs : LENGTHS) {
            List<Run> runs = runs(law, jobs);
            List<Run> trusted = runs.stream().filter(run -> !run.doubted).toList();
            List<Run> doubted = runs.stream().filter(Run::doubted).toList();
            line.append(" " + share(trusted) + " (" + share(doubted) + ") |");
            if (new BinomialDistribution(null, trusted.size(), 0.95)
                    .cumulativeProbability(held(trusted))
                < UNLIKELY) {
              failed.add(name + " at " + jobs + " jobs");
            }
          }
          System.out.println(line);
        });
    if (!failed.isEmpty()) {
      throw new IllegalStateException("under 95% of the intervals hold for " + failed);
    }
  }

  private static String twoSizes(String shareOfSmall) {
    return "{type: empirical, interpolation: step, points: [[1, " + shareOfSmall + "], [1000, 1]]}";
  }

  private static int held(List<Run> runs) {
    return (int) runs.stream().filter(Run::held).count();
  }

  private static String share(List<Run> runs) {
    return runs.isEmpty()
        ? "none"
        : String.format(Locale.ROOT, "%.0f%% of %d", 100.0 * held(runs) / runs.size(), runs.size());
  }

  /** Returns the runs at every load under every policy, no two with one seed. */
  private static List<Run> runs(String law, int jobs) {
    List<Run> runs = new ArrayList<>();
    for (String load : LOADS) {
      for (String policy : POLICIES) {
        List<String> point = List.of("size=" + law, "load=" + load, "policy=" + policy);
        double exact = number(evaluate(point), "mean_sojourn");
        runs.addAll(
            IntStream.rangeClosed(runs.size() + 1, runs.size() + SEEDS)
                .parallel()
                .mapToObj(
                    seed -> evaluate(point, "method=simulate", "jobs=" + jobs, "seed=" + seed))
                .map(row -> judged(row, exact))
                .toList());
      }
    }
    return runs;
  }

  private static Run judged(Map<String, @Nullable Object> row, double exact) {
    return new Run(
        row.get("message") instanceof String message
            && (message.contains("mean_sojourn") || message.contains("the intervals")),
        Math.abs(number(row, "mean_sojourn") - exact) <= number(row, "mean_sojourn_ci"));
  }

  private static double number(Map<String, @Nullable Object> row, String output) {
    return (Double) requireNonNull(row.get(output));
  }

  private static Map<String, @Nullable Object> evaluate(List<String> point, String... more) {
    return Ratios.checked(
        new SinglePoints(Catalogue.installed(), Path.of(""), remark -> {})
            .fromArguments("mg1", Stream.concat(point.stream(), Stream.of(more)).toList()));
  }
}
