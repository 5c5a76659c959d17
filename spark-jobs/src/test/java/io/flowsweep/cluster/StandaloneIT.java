package io.flowsweep.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.cli.Invocation;
import io.flowsweep.cli.Processes;
import io.flowsweep.results.Manifest;
import io.flowsweep.results.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Deploy modes, users' models and the loss of an executor, on a standalone cluster. */
@Tag("slow")
class StandaloneIT {
  @TempDir static Path folder;
  private static Site site;
  private static Standalone cluster;

  @BeforeAll
  static void start() throws IOException {
    site = new Site(folder);
    cluster = new Standalone(site, 1);
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  private static Invocation launch(String... arguments) throws IOException, InterruptedException {
    return site.run(arguments).succeeded();
  }

  @Test
  void losingAnExecutorChangesNoBitAndExecutorsNeedNoFile() throws Exception {
    Path sizes =
        Files.copy(Path.of("../configs/data/example-cdf.csv"), folder.resolve("sizes.csv"));
    Files.writeString(
        folder.resolve("mixed.yaml"),
        """
        model: tlps
        params: {size: {type: empirical, file: sizes.csv}, jobs: 300000}
        sweep: {method: [solve, simulate], load: [0.5, 0.8], k: {from: 1, to: 60, step: 1}}
        derive: {threshold: k * 10kB}
        """);
    launch("run", "mixed.yaml", "--master", "local[1]", "--set", "name=alone");

    Site.Running driver = cluster.submit("", "run", "mixed.yaml", "--set", "name=spread");
    Processes.await(() -> Files.exists(folder.resolve("results/spread/_manifest.json")));
    Files.delete(sizes);
    Processes.await(() -> Processes.hasCommittedRows(folder.resolve("results/spread")));
    assertThat(cluster.anExecutor().destroyForcibly()).isTrue();
    assertThat(driver.finish().succeeded().err()).contains("Lost executor");
    Function<String, String[]> dump =
        table ->
            new String[] {
              "sql", "SELECT * FROM " + table + " ORDER BY method, load, k", "--format", "json"
            };
    assertThat(launch(dump.apply("spread")).out())
        .hasLineCount(240)
        .isEqualTo(launch(dump.apply("alone")).out());
  }

  @Test
  void aUsersModelIsListedAndRunsOnExecutors() throws Exception {
    Path example = Path.of("../examples/mm1-model").toAbsolutePath();
    String classes = folder.resolve("classes").toString();
    String jar = folder.resolve("mm1.jar").toString();
    assertThat(
            ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "-cp",
                    Processes.JAR,
                    "-d",
                    classes,
                    example + "/Mm1.java"))
        .isZero();
    assertThat(
            ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "-cf",
                    jar,
                    "-C",
                    classes,
                    ".",
                    "-C",
                    example.toString(),
                    "META-INF/services"))
        .isZero();
    assertThat(launch("models", "--jars", jar).out()).contains("The M/M/1 queue.");
    assertThat(
            launch("run", example + "/study.yaml", "--jars", jar, "--set", "name=local_mm1").out())
        .startsWith("local_mm1: 9 rows: 9 ok");
    Invocation run = cluster.submit("--jars " + jar, "run", example + "/study.yaml").finish();
    assertThat(run.succeeded().out()).contains("9 rows: 9 ok").containsPattern("0.5 +20 ms\n");
  }

  @Test
  void executorsImportTheTableThatOneCoreDoes() throws Exception {
    String log = Path.of("../configs/data/example-conn.log").toAbsolutePath().toString();
    launch("import", log, "--join", "1s", "--out", "alone.csv", "--master", "local[1]");
    Site.Running spread = cluster.submit("", "import", log, "--join", "1s", "--out", "spread.csv");
    assertThat(spread.finish().succeeded().out()).containsPattern("Flows +772");
    assertThat(folder.resolve("spread.csv")).hasSameBinaryContentAs(folder.resolve("alone.csv"));
  }

  @Test
  void clusterDeployModeFindsItsFiles() throws Exception {
    Path configs = Path.of("../configs").toAbsolutePath().normalize();
    String options =
        """
        --deploy-mode cluster --driver-java-options @%s --files %2$s/measured-cdf.yaml,%2$s/data/example-cdf.csv
        --conf spark.standalone.submit.waitAppCompletion=true --conf spark.master.rest.enabled=false
        """
            .formatted(Path.of("jvm.options").toAbsolutePath(), configs);

    cluster
        .submit(
            options, "run", "measured-cdf.yaml", "--results", folder.resolve("deployed").toString())
        .finish()
        .succeeded();
    Manifest manifest =
        Manifest.parse(Files.readAllBytes(folder.resolve("deployed/measured_cdf/_manifest.json")));
    assertThat(manifest.complete()).isTrue();
    assertThat(manifest.count(Status.OK)).isEqualTo(10);
  }
}
