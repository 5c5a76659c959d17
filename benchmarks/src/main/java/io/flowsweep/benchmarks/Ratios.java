package io.flowsweep.benchmarks;

import io.flowsweep.results.Status;
import io.flowsweep.units.Decimals;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the benchmarks on one thread and prints each as a ratio to its baseline. */
final class Ratios {
  private Ratios() {}

  /** Returns a result, having made sure that what was timed was not a refusal. */
  static Map<String, @Nullable Object> checked(Map<String, @Nullable Object> result) {
    if (!Status.OK.label().equals(result.get("status"))) {
      throw new IllegalStateException("the point gave " + result);
    }
    return result;
  }

  /**
   * Returns the mean time of each benchmark, under its method's name followed by its parameters.
   */
  static Map<String, Double> measure(String classes, String... files) throws RunnerException {
    Collection<RunResult> results =
        new Runner(
                new OptionsBuilder()
                    .include(classes)
                    .param("file", files.length == 0 ? new String[] {"none"} : files)
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.SECONDS)
                    .forks(1)
                    // The first touch of each page would double the cost of a long queue, at
                    // random.
                    .jvmArgs("-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch")
                    .warmupIterations(3)
                    .warmupTime(TimeValue.seconds(1))
                    .measurementIterations(3)
                    .measurementTime(TimeValue.seconds(1))
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .run();
    Map<String, Double> seconds = new TreeMap<>();
    for (RunResult result : results) {
      StringBuilder name =
          new StringBuilder(result.getParams().getBenchmark().replaceAll(".*\\.", ""));
      for (String key : result.getParams().getParamsKeys()) {
        name.append(' ').append(Path.of(result.getParams().getParam(key)).getFileName());
      }
      seconds.put(name.toString(), result.getPrimaryResult().getScore());
    }
    return seconds;
  }

  static void print(String what, double seconds, double ratio, String meaning) {
    int power = Math.max(0, Math.min(3, (int) Math.ceil(-Math.log10(seconds) / 3)));
    String unit = List.of(" s", " ms", " us", " ns").get(power);
    print(what, Decimals.rounded(seconds * Math.pow(1000, power), 3) + unit, ratio, meaning);
  }

  static void print(String what, String amount, double ratio, String meaning) {
    System.out.printf(
        Locale.ROOT, "%-50s %10s %8s %s%n", what, amount, Decimals.rounded(ratio, 3), meaning);
  }
}
