package io.flowsweep.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.cli.Invocation;
import io.flowsweep.cli.Processes;
import io.flowsweep.results.Manifest;
import io.flowsweep.results.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.SafeMode;
import org.apache.hadoop.fs.SafeModeAction;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real HDFS and YARN. */
@Tag("slow")
class HadoopIT {
  @TempDir static Path folder;
  private static Site site;
  private static HadoopServers servers;
  private static final Configuration HADOOP = new Configuration();

  @BeforeAll
  static void start() throws IOException, InterruptedException {
    site = new Site(folder);
    servers = new HadoopServers(site);
    HADOOP.addResource(servers.settings);
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @Test
  void aRunSurvivesAKillAStopAndHalfAMinuteOfSafeMode() throws Exception {
    SafeMode hdfs = (SafeMode) FileSystem.get(HADOOP);
    String said =
        new Place(site, "hdfs:///survival", HADOOP)
            .survive(
                () -> {
                  hdfs.setSafeMode(SafeModeAction.ENTER);
                  Thread.sleep(30_000);
                  hdfs.setSafeMode(SafeModeAction.LEAVE);
                });

    assertThat(said).containsPattern("waiting .*safe mode");
  }

  @Test
  void evalReadsAFlowTableThatSqlHasWrittenToHdfs() throws Exception {
    Place place = new Place(site, "hdfs:///flows", HADOOP);
    String query =
        place.put(
            "flows.sql", "SELECT id * 1.0D AS start, 1000 * (id % 3 + 1) AS size FROM range(300)");
    site.run("sql", query, "--out", "hdfs:///flows/flows.parquet").succeeded();
    Files.write(
        folder.resolve("flows.parquet"),
        place.storage().read(place.path("flows.parquet")).orElseThrow());
    String point =
        "{\"model\": \"tlps\", \"params\": {\"load\": 0.5, \"threshold\": 1500, \"size\":"
            + " {\"type\": \"samples\", \"file\": \"%s\"}}}\n";
    Files.writeString(folder.resolve("points.jsonl"), point.formatted("flows.parquet"));

    String local = site.run("eval", "--jsonl", "points.jsonl").succeeded().out();
    String remote =
        site.run(
                "eval",
                "--jsonl",
                place.put(
                    "points.jsonl",
                    point.formatted("../flows/flows.parquet") + point.formatted("absent.csv")))
            .out();

    assertThat(local).contains("\"status\":\"ok\"");
    assertThat(remote)
        .startsWith(local)
        .contains("cannot read hdfs:/flows/absent.csv: no such file");
  }

  @Test
  void logsAreImportedAndReplayedOnHdfs() throws Exception {
    new Place(site, "hdfs:///traffic", HADOOP).importAndReplay();
  }

  @Test
  void yarnInClusterModeFindsItsFilesAndSucceeds() throws Exception {
    Path configs = Path.of("../configs").toAbsolutePath().normalize();

    onYarn(
            "--files %s/measured-cdf.yaml,%s/data/example-cdf.csv".formatted(configs, configs),
            "run",
            "measured-cdf.yaml",
            "--results",
            "/yarn")
        .succeeded();

    Manifest manifest =
        new Place(site, "hdfs:///yarn", HADOOP).folder("measured_cdf").manifest().orElseThrow();
    assertThat(manifest.complete()).isTrue();
    assertThat(manifest.count(Status.OK)).isEqualTo(10);
  }

  @Test
  void aFailedPointEndsTheApplicationOnceAndYarnShowsWhy() throws Exception {
    Place place = new Place(site, "hdfs:///dreams", HADOOP);
    String study = place.put("dream.yaml", "model: nap\nsweep: {x: [-1, 1, 2]}");

    Invocation failed =
        onYarn("--jars " + Nap.jarIn(folder), "run", study, "--results", place.uri(), "--fresh");

    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.err())
        .contains("final status: FAILED", "flowsweep ended with status 1", "a bad dream");
    try (Stream<Path> logs = Files.walk(folder.resolve("containers"), 2)) {
      assertThat(logs.map(log -> log.getFileName().toString()))
          .anyMatch(name -> name.endsWith("_01_000001"))
          .noneMatch(name -> name.endsWith("_02_000001"));
    }
    assertThat(place.folder("dream").manifest().orElseThrow().count(Status.OK)).isEqualTo(2);
    assertThat(
            new Place(site, "hdfs:///staging", HADOOP)
                .storage()
                .list(
                    new org.apache.hadoop.fs.Path(
                        "/staging/" + System.getProperty("user.name") + "/.sparkStaging")))
        .isEmpty();
  }

  private static Invocation onYarn(String options, String... arguments)
      throws IOException, InterruptedException {
    String yarn =
        """
        --master yarn --deploy-mode cluster --num-executors 1 --driver-memory 600m --executor-memory 600m
        --conf spark.yarn.jars=local:%s/*,local:%s/* --conf spark.yarn.stagingDir=hdfs:///staging
        --conf spark.yarn.appMasterEnv.SPARK_LOCAL_IP=127.0.0.1 --conf spark.executorEnv.SPARK_LOCAL_IP=127.0.0.1
        --conf spark.driver.extraJavaOptions=%s --conf spark.executor.extraJavaOptions=%s
        """
            .formatted(Processes.SPARK_JARS, Site.fetched("yarn"), Site.LIGHT, Site.LIGHT);
    return site.submit(servers.classPath, yarn + options, arguments).finish();
  }
}
