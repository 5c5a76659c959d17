package io.flowsweep.logs;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.logs.rows.Hints;
import io.flowsweep.spark.SparkEngine;
import io.flowsweep.spark.SparkSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.spark.SparkEnv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An import on threads, beside the same one on Spark. */
class SmallImportTest {
  private static final long AMPLE = 1L << 30;

  @TempDir Path folder;

  /** Returns the table, having checked whether it took Spark. */
  private String table(ImportRequest request, long memoryBytes, boolean takesSpark)
      throws IOException {
    Path out = folder.resolve("flows.csv");
    try (SparkEngine engine = SparkEngine.forQueries(null, SparkSettings.NONE)) {
      new ImportJob(request, engine, (total, unit, done) -> () -> {}, 700_000, memoryBytes)
          .writeTo(out.toString());
      assertThat(SparkEnv.get() != null).as("Spark has started").isEqualTo(takesSpark);
    }
    return Files.readString(out);
  }

  private String log(int rows) throws IOException {
    String text =
        new Random(1)
            .longs(rows, 0, 1_000_000)
            .mapToObj(n -> n % 1000 + "," + (n + 1) + "\n")
            .collect(Collectors.joining("", "start,size\n", ""));
    return Files.writeString(folder.resolve("log"), text).toString();
  }

  @Test
  void aLogThatOutgrowsMemoryGoesToSparkAndGivesTheSameTable() throws IOException {
    ImportRequest request = new ImportRequest(List.of(log(300_000)), Hints.NONE, null, null, null);
    String onThreads = table(request, AMPLE, false);
    assertThat(onThreads).hasLineCount(300_001);
    assertThat(onThreads.equals(table(request, 1_000_000, true))).isTrue();
  }

  @Test
  void sparkPicksAmongFlowsThatThreadsHaveRead() throws IOException {
    String log = log(1000);
    long small =
        Files.readAllLines(Path.of(log)).stream()
            .filter(row -> row.matches("\\d+,\\d{1,5}"))
            .count();
    assertThat(
            table(
                new ImportRequest(List.of(log), Hints.NONE, "size < 100000", null, null),
                AMPLE,
                true))
        .hasLineCount(1 + (int) small);
  }
}
