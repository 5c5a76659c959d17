package io.flowsweep.benchmarks;

import io.flowsweep.results.Column;
import io.flowsweep.results.Manifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * {@code benchmarks/run sweep}: a cheap sweep beside Spark writing the same table from SQL.
 *
 * <p>Both are whole processes, and Spark has default JVM settings. The live heap rises by the row
 * group of up to 32 MB that each task holds.
 */
public final class SweepRatios {
  private static final String STUDY = "benchmarks/cheap.yaml";
  private static final int LOADS = 5_000;
  private static final int RATIOS = 4_000;
  private static final Pattern AFTER_COLLECTION = Pattern.compile("Pause Full.*->(\\d+)M\\(");

  /** The study's points, and the slowdowns of two exponential classes in closed form. */
  private static final String POINTS =
      """
      (SELECT *, (1 + load / 2 * (1 - ratio) / d) / (1 - load) AS slow1,
                 (1 + load / 18 * (ratio - 1) / d) / (1 - load) AS slow2
       FROM (SELECT *, (ratio + 1d / 9) * (1 - load / 2) AS d
             FROM (SELECT 0.1d + 0.8d * (id %% %1$s) / (%1$s - 1) AS load,
                          1 + 99d * (id div %1$s) / (%2$s - 1) AS ratio
                   FROM range(%1$s * %2$s))))
      """
          .formatted(LOADS, RATIOS);

  /** The columns that are not null. */
  private static final Map<String, String> EXPRESSIONS =
      Map.of(
          "load", "load",
          "weights", "array(ratio / (1 + ratio), 1 / (1 + ratio))",
          "weights_ratio", "ratio",
          "mean_sojourn", "0.9d * (slow1 + slow2)",
          "gain_over_ps", "1 - (slow1 + slow2) / 2 * (1 - load)",
          "class_sojourn", "array(slow1, 9 * slow2)",
          "class_slowdown", "array(slow1, slow2)",
          "cmu_sojourn", "(1.8d + 0.5d * load / (1 - load)) / (1 - load / 2)",
          "separated_means", "9 * (1 - load) >= 1",
          "status", "'ok'");

  private SweepRatios() {}

  public static void main(String[] arguments) throws IOException {
    try (Commands commands = new Commands()) {
      commands.flowsweep("", STUDY, ratios(2)); // Makes the class-data archive, if need be.
      String query = sameTable(commands.output("results/cheap"));
      Commands.Cost plain = commands.plainSpark(query);
      Ratios.print("Spark SQL, 20 million rows, CPU", plain.cpu(), 1, "the baseline");
      Commands.Cost whole = commands.flowsweep("", STUDY, ratios(RATIOS));
      Ratios.print(
          "the sweep with its dashboard, CPU",
          whole.cpu(),
          whole.cpu() / plain.cpu(),
          "times that; target 1.5");
      double rows = commands.flowsweep("", STUDY, ratios(RATIOS), "--no-report").cpu();
      Ratios.print("the sweep alone, CPU", rows, rows / plain.cpu(), "times that");

      Commands.Cost tenth = commands.flowsweep("", STUDY, ratios(RATIOS / 10));
      Ratios.print("2 million points, wall", tenth.wall(), 1, "the baseline");
      Ratios.print(
          "20 million points, wall",
          whole.wall(),
          whole.wall() / tenth.wall(),
          "times that; target 10");

      long less = liveMegabytes(commands, RATIOS / 10);
      long more = liveMegabytes(commands, RATIOS);
      Ratios.print("2 million points, most live heap", less + " MB", 1, "the baseline");
      Ratios.print(
          "20 million points, most live heap",
          more + " MB",
          (double) more / (double) less,
          "times that; flat is 1");
    }
  }

  private static String ratios(int count) {
    return "--set=sweep.weights={geometric: 2, ratio: {from: 1, to: 100, count: " + count + "}}";
  }

  private static String sameTable(Path stored) throws IOException {
    List<Column> columns =
        Manifest.parse(Files.readAllBytes(stored.resolve(Manifest.FILE_NAME))).columns();
    return columns.stream()
        .map(
            column ->
                "CAST(%s AS %s) AS %s"
                    .formatted(
                        EXPRESSIONS.getOrDefault(column.name(), "NULL"),
                        column.type().sql(),
                        column.name()))
        .collect(Collectors.joining(", ", "SELECT ", " FROM " + POINTS));
  }

  /**
   * Returns the most that a full collection left of the one heap that the driver and the executor
   * share. Spark is asked for such a collection every two seconds.
   */
  private static long liveMegabytes(Commands commands, int ratios) throws IOException {
    commands.flowsweep(
        "-Xlog:gc:file=gc.log -Dspark.cleaner.periodicGC.interval=2s", STUDY, ratios(ratios));
    return AFTER_COLLECTION
        .matcher(Files.readString(commands.output("gc.log")))
        .results()
        .mapToLong(match -> Long.parseLong(match.group(1)))
        .max()
        .orElseThrow();
  }
}
