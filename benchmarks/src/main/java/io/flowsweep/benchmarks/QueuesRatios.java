package io.flowsweep.benchmarks;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.study.reading.SinglePoints;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * {@code benchmarks/run queues}: what a buffer ten times as large costs, through the whole model.
 */
public final class QueuesRatios {
  private static final int BUFFER = 10_000;
  private static final int ROUNDS = 40;
  private static final long ROUND_NANOS = 100_000_000;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final SinglePoints POINTS =
      new SinglePoints(Catalogue.installed(), Path.of(""), remark -> {});

  private QueuesRatios() {}

  public static void main(String[] arguments) {
    compare("mmck", "mmck", "servers=10; load=0.9999; wait_limit=100; buffer=%d");
    String rio =
        "load=1.01; in_fraction=0.8; buffer=%d; out_drop={min: 100, max: %<d, max_probability:"
            + " 0.1}";
    compare("rio", "rio", rio);
    compare("rio, batches of a tenth of it", "rio", rio + "; in_batch=%d");
    compare(
        "qbd, two phases",
        "qbd",
        "up=[[1.5, 0], [0, 0.25]]; down=[[1, 0], [0, 1]]; local=[[-2.75, 0.25], [0.375, -1.625]];"
            + " max_level=%d");
  }

  /**
   * Takes the least of rounds that alternate between the sizes, so both meet the same compiled
   * code.
   */
  private static void compare(String label, String model, String template) {
    double small = Double.POSITIVE_INFINITY;
    double large = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
      small = Math.min(small, seconds(model, template, BUFFER));
      large = Math.min(large, seconds(model, template, 10 * BUFFER));
    }
    Ratios.print(label + ", buffer " + BUFFER, small, 1, "the baseline");
    Ratios.print(
        label + ", buffer " + 10 * BUFFER, large, large / small, "times that; linear is 10");
  }

  private static double seconds(String model, String template, int buffer) {
    List<String> parameters =
        List.of(String.format(Locale.ROOT, template, buffer, buffer / 10).split("; "));
    long start = THREADS.getCurrentThreadCpuTime();
    long spent = 0;
    int points = 0;
    for (; spent < ROUND_NANOS; points++) {
      Ratios.checked(POINTS.fromArguments(model, parameters));
      spent = THREADS.getCurrentThreadCpuTime() - start;
    }
    return 1e-9 * (double) spent / points;
  }
}
