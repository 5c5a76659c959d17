package io.flowsweep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.logs.rows.Samples;
import io.flowsweep.parquet.DuckDb;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged jar, in which the libraries that unpack and parse are relocated. */
class ImportIT {
  @TempDir Path folder;

  /** FLOWSWEEP_OLD_SPARK names a folder with the jars of Spark 3.5. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sparkSubmitImportsPackedLogsAndThenItsOwnTable(boolean onOldSpark) throws Exception {
    String jars = onOldSpark ? System.getenv("FLOWSWEEP_OLD_SPARK") : Processes.SPARK_JARS;
    Assumptions.assumeTrue(jars != null, "FLOWSWEEP_OLD_SPARK is not set");
    Path logs = Files.createDirectory(folder.resolve("logs"));
    for (String packing : List.of("gz", "xz", "zstd")) {
      try (OutputStream out =
          new CompressorStreamFactory()
              .createCompressorOutputStream(
                  packing, Files.newOutputStream(logs.resolve("conn." + packing)))) {
        out.write((packing.equals("gz") ? Samples.ZEEK_JSON : Samples.ZEEK).getBytes(UTF_8));
      }
    }
    for (List<String> arguments :
        List.of(
            List.of("import", "logs", "--out", "flows"),
            List.of(
                "import",
                "flows",
                "--out",
                "udp.csv",
                "--where",
                "proto = 'udp'",
                "--class",
                "dst_port"))) {
      Processes.run(
              folder,
              folder.resolve("log"),
              Map.of(),
              Processes.submit(jars, List.of("--master", "local[2]"), arguments))
          .succeeded();
    }
    assertThat(
            DuckDb.rows(
                "SELECT count(*), count(DISTINCT time), max(size) FROM '"
                    + folder
                    + "/flows/*.parquet'"))
        .containsExactly(List.of(9L, 2L, 5000L));
    assertThat(Files.readAllLines(folder.resolve("udp.csv")))
        .hasSize(4)
        .endsWith("0.000000000,60,0.100000000,udp,10.0.0.1,5353,10.0.0.3,53,53");
  }
}
