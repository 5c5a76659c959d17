package io.flowsweep.benchmarks;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * {@code benchmarks/run start}: small studies, from the command to its end, beside a trivial job.
 *
 * <p>Each time is the least of three runs. The studies have the launcher's class-data archive and
 * JVM flags, and the trivial job has neither.
 */
public final class StartRatios {
  private static final int ROUNDS = 3;

  /** The last has {@code derive}, and so starts Spark SQL too. */
  private static final List<String> STUDIES =
      List.of("optimal-threshold.yaml", "threshold-sweep.yaml", "rtt-bias.yaml");

  private StartRatios() {}

  public static void main(String[] arguments) throws IOException {
    double plain = Double.POSITIVE_INFINITY;
    Map<String, Double> least = new LinkedHashMap<>();
    try (Commands commands = new Commands()) {
      for (int round = 0; round < ROUNDS; round++) {
        plain = Math.min(plain, commands.plainSpark("SELECT id FROM range(1000)").wall());
        for (String study : STUDIES) {
          least.merge(study, commands.flowsweep("", "configs/" + study).wall(), Math::min);
        }
      }
    }
    Ratios.print("Spark, range(1000) to Parquet", plain, 1, "the baseline");
    for (Map.Entry<String, Double> study : least.entrySet()) {
      Ratios.print(
          study.getKey(), study.getValue(), study.getValue() / plain, "times that; target 1");
    }
  }
}
