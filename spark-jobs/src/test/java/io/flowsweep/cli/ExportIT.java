package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.parquet.DuckDb;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class ExportIT {
  @TempDir Path folder;

  /** The rows are one partition of random numbers, which is larger than the heap even if packed. */
  @ParameterizedTest
  @CsvSource({"csv, false", "parquet, false", "parquet, true"})
  void anAnswerLargerThanTheHeapIsWrittenInOrder(String ending, boolean onOldSpark)
      throws Exception {
    String jars = onOldSpark ? System.getenv("FLOWSWEEP_OLD_SPARK") : Processes.SPARK_JARS;
    Assumptions.assumeTrue(jars != null, "FLOWSWEEP_OLD_SPARK is not set");
    Path file = folder.resolve("big." + ending);
    String query =
        "SELECT id, xxhash64(id, 1) a, xxhash64(id, 2) b, xxhash64(id, 3) c, xxhash64(id, 4) d,"
            + " xxhash64(id, 5) e, xxhash64(id, 6) f FROM range(0, 6000000, 1, 1)";
    List<String> command =
        List.of(
            "-Xmx256m",
            "-cp",
            Processes.JAR + ":" + jars + "/*",
            Main.class.getName(),
            "sql",
            query,
            "--out",
            file.toString());
    Processes.run(folder, folder.resolve("log"), Map.of(), Processes.java(jars, command))
        .succeeded();
    String inPlace =
        "SELECT count(*) FROM (SELECT id, row_number() OVER () AS n FROM '%s') WHERE n = id + 1";
    assertThat(DuckDb.rows(inPlace.formatted(file))).containsExactly(List.of(6_000_000L));
  }
}
