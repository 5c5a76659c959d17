package io.flowsweep.cli;

import static io.flowsweep.cli.Processes.LAUNCHER;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.results.Manifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The built jar in processes of its own: under the launcher, and under Spark's SparkSubmit. */
@Tag("slow")
class PackagedIT {

  private static final String CHEAP_SWEEP =
      """
      name: big
      model: dps
      params:
        classes: [{size: {type: exponential, mean: 1}, load: 1}, {size: {type: exponential, mean: 9}, load: 1}]
      sweep:
        load: {from: 0.1, to: 0.9, count: %d}
        weights: {geometric: 2, ratio: {from: 1, to: 100, count: %d}}
      """;

  @TempDir Path folder;
  @TempDir Path streams;

  private Process start(String javaOptions, String... command) throws IOException {
    return Processes.start(
        folder, streams.resolve("started"), Map.of("JAVA_OPTS", javaOptions), List.of(command));
  }

  private Invocation run(String javaOptions, String... command)
      throws IOException, InterruptedException {
    return Processes.run(
        folder, streams.resolve("run"), Map.of("JAVA_OPTS", javaOptions), List.of(command));
  }

  private void writeSweep(int loads, int ratios) throws IOException {
    Files.writeString(folder.resolve("big.yaml"), CHEAP_SWEEP.formatted(loads, ratios));
  }

  /** FLOWSWEEP_OLD_SPARK names a folder with the jars of Spark 3.5. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sparkSubmitRunsTheJar(boolean onOldSpark) throws Exception {
    String jars = onOldSpark ? System.getenv("FLOWSWEEP_OLD_SPARK") : Processes.SPARK_JARS;
    Assumptions.assumeTrue(jars != null, "FLOWSWEEP_OLD_SPARK is not set");
    Function<List<String>, List<String>> command =
        arguments ->
            Processes.submit(
                jars, List.of("--master", "local[2]", "--conf", "spark.logConf=true"), arguments);
    String results = folder.resolve("out").toUri().toString();
    String study = Path.of("../configs/measured-cdf.yaml").toAbsolutePath().toString();
    Invocation submit =
        Processes.run(
            folder,
            streams.resolve("submit"),
            Map.of(),
            command.apply(
                List.of(
                    "run",
                    study,
                    "--results",
                    results,
                    "--set",
                    "derive.capacity=load * 1Gbps",
                    "--set",
                    "where=load > 0")));
    Invocation query =
        Processes.run(
            folder,
            streams.resolve("query"),
            Map.of(),
            command.apply(
                List.of("sql", "SELECT array(count(*)) FROM measured_cdf", "--results", results)));
    assertThat(ReportTest.contents(folder.resolve("out")).at("/studies/0/parts/0/rows"))
        .hasSize(10);
    assertThat(query.succeeded().out()).contains("[10]");
    assertThat(submit.succeeded().out()).startsWith("measured_cdf: 10 rows: 10 ok");
    assertThat(submit.err())
        .contains(
            "spark.kryo.registrationRequired=true",
            "example-cdf.csv: 9 points, read with smooth interpolation");

    // Plain Parquet: Spark reads the folder with nothing of flowsweep's in the way.
    Invocation plain =
        run(
            "",
            LAUNCHER,
            "sql",
            "SELECT count(*) FROM parquet.`" + folder + "/out/measured_cdf`",
            "--format",
            "csv");
    assertThat(plain.succeeded().out()).endsWith("\n10\n");
    assertThat(plain.err()).isEmpty();
    assertThat(folder.toFile().list()).containsExactly("out");
  }

  @Test
  void aTrillionPointsArePlannedInASmallHeap() throws Exception {
    writeSweep(1_000_000, 1_000_000);
    assertThat(run("-Xmx256m", LAUNCHER, "plan", "big.yaml").succeeded().out())
        .contains("points: 1000000000000\n");
    Files.writeString(
        folder.resolve("huge.yaml"),
        "model: tlps\nsweep: {load: [" + "1,".repeat(2_000_000) + "]}");
    assertThat(run("-Xmx256m", LAUNCHER, "plan", "huge.yaml").refusal())
        .contains("over 200000 values");
    assertThat(
            run("-Xmx256m", LAUNCHER, "plan", "big.yaml", "--set", "where=load < 0.5")
                .succeeded()
                .out())
        .contains("keeps about 500G");
  }

  @Test
  void aKilledRunIsIncompleteAndTwentyMillionPointsFitInTwoGigabytes() throws Exception {
    writeSweep(5_000, 4_000);
    Path study = folder.resolve("results/big");
    Process doomed = start("-Xmx2g", LAUNCHER, "run", "big.yaml");
    try {
      Processes.await(() -> Processes.hasCommittedRows(study));
      assertThat(run("", LAUNCHER, "run", "big.yaml").refusal()).contains("another run is writing");
    } finally {
      doomed.destroyForcibly().waitFor();
    }
    assertThat(Manifest.parse(Files.readAllBytes(study.resolve(Manifest.FILE_NAME))).complete())
        .isFalse();
    assertThat(run("", LAUNCHER, "sql", "SELECT count(*) FROM big").succeeded().err())
        .contains("big is incomplete");

    assertThat(run("-Xmx2g", LAUNCHER, "run", "big.yaml").succeeded().out())
        .containsPattern("^big: 20000000 rows, 1?\\d{1,7} of them new: 20000000 ok");
    assertThat(study.toFile().list((parent, name) -> name.endsWith(".parquet")))
        .hasSizeLessThan(60);
    String counts =
        "SELECT count(*), min(n), max(n), min(kinds) FROM (SELECT count(*) AS n, count(DISTINCT"
            + " load) AS kinds FROM big GROUP BY weights_ratio)";
    assertThat(run("", LAUNCHER, "sql", counts, "--format", "csv").succeeded().out())
        .endsWith("\n4000,5000,5000,5000\n");
    assertThat(Files.size(folder.resolve("results/report.html"))).isLessThan(15_000_000);
    // Steeper weights for the smaller jobs are always better, so the last ratio is best at every
    // load.
    assertThat(
            ReportTest.best(
                ReportTest.contents(folder.resolve("results")).at("/studies/0/parts/0"),
                "weights_ratio"))
        .hasSize(5_000)
        .containsOnly(100.0);
  }
}
