package io.flowsweep.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.cli.Invocation;
import io.flowsweep.cluster.Gateway.Fate;
import io.flowsweep.results.Manifest;
import io.flowsweep.results.Outline;
import io.flowsweep.store.ResultFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real S3 server, through Hadoop's S3A. The commands' requests pass a {@link Gateway}. */
@Tag("slow")
class S3IT {
  @TempDir static Path folder;
  private static Site site;
  private static S3Server server;
  private static Gateway gateway;
  private static Configuration direct;

  @BeforeAll
  static void start() throws IOException, InterruptedException {
    site = new Site(folder);
    server = new S3Server(site);
    gateway = new Gateway(server.port);
    direct = server.client("http://" + Site.LOOPBACK + ":" + server.port);
    Files.write(
        folder.resolve("spark-defaults.conf"),
        S3Server.settings(gateway.endpoint()).entrySet().stream()
            .map(setting -> "spark.hadoop." + setting.getKey() + " " + setting.getValue())
            .toList());
    site.environment.put("SPARK_CONF_DIR", folder.toString());
  }

  @BeforeEach
  void reset() {
    site.environment.put("HADOOP_CLASSPATH", Site.fetched("s3a") + "/*");
    gateway.rule = request -> Fate.PASS;
    gateway.requests.clear();
  }

  @AfterAll
  static void stop() throws IOException {
    site.close();
    if (gateway != null) {
      gateway.close();
    }
  }

  private static Place place(String name) {
    return new Place(site, "s3a://sweeps/" + name, direct);
  }

  @Test
  void aRunSurvivesAKillAStopSlowDownsAndDroppedConnections() throws Exception {
    String said =
        place("survival")
            .survive(
                () -> {
                  for (Fate fate : List.of(Fate.SLOW_DOWN, Fate.DROP)) {
                    gateway.rule = request -> fate;
                    Thread.sleep(15_000);
                  }
                  gateway.rule = request -> Fate.PASS;
                });

    assertThat(said).containsPattern("waiting .*s3a://sweeps/survival/naps");
  }

  @Test
  void logsAreImportedAndReplayedOnS3() throws Exception {
    place("traffic").importAndReplay();
  }

  /** With a core for each row, each row is first written to a file of its own. */
  @Test
  void aStudyOfTenRowsMakesAtMostSixtyRequests() throws Exception {
    String study = Path.of("../configs/measured-cdf.yaml").toAbsolutePath().toString();

    Invocation run =
        site.run("run", study, "--results", place("ten").uri(), "--master", "local[10]");

    assertThat(run.succeeded().out()).startsWith("measured_cdf: 10 rows: 10 ok");
    assertThat(gateway.requests).hasSizeBetween(10, 60);
  }

  /** The gateway lets no file be copied until it has been asked to copy them all. */
  @Test
  void aCommitMovesAllItsFilesAtOnce() throws Exception {
    Configuration watched = new Configuration(direct);
    S3Server.settings(gateway.endpoint()).forEach(watched::set);
    watched.setBoolean("fs.s3a.impl.disable.cache", true);
    Place place = new Place(site, "s3a://sweeps/commits", watched);

    for (int count : new int[] {2, 100}) {
      ResultFolder study = place.folder("of" + count);
      List<String> names = Stream.generate(ResultFolder::newFileName).limit(count).toList();
      for (String name : names) {
        place("commits").put("of" + count + "/_staging/" + name, "rows");
      }
      CountDownLatch copies = new CountDownLatch(count);
      AtomicBoolean together = new AtomicBoolean(true);
      gateway.requests.clear();
      gateway.rule =
          request -> {
            if (request.matches("PUT .*parquet") && together.get()) {
              copies.countDown();
              together.compareAndSet(true, copies.await(20, TimeUnit.SECONDS));
            }
            return Fate.PASS;
          };

      study.commit(
          Manifest.starting(
                  "1", "{}", Map.of(), Map.of(), List.of(), new Outline(List.of(), List.of()))
              .holding(names, Map.of(), false));

      assertThat(copies.getCount()).isZero();
      assertThat(together).isTrue();
      // Two listings and the manifest, and then a chain of requests for each file.
      assertThat(gateway.requests).hasSizeLessThanOrEqualTo(3 + 9 * count);
      assertThat(gateway.requests.get(3)).contains("rows-");
    }
  }

  @Test
  void aMissingConnectorARefusedKeyAndAMissingBucketAreNamedWithTheirMend() throws Exception {
    Files.writeString(
        folder.resolve("one.yaml"),
        "model: tlps\nparams: {load: 0.5, threshold: 1, size: {type: exponential, mean: 1}}");
    String wrongKey = "spark.hadoop.fs.s3a.secret.key=not-the-key";

    assertThat(
            site.run("run", "one.yaml", "--results", "s3a://sweeps/x", "--conf", wrongKey)
                .refusal())
        .contains("s3a://sweeps/x", "credentials")
        .doesNotContain("not-the-key");
    assertThat(site.run("run", "one.yaml", "--results", "s3a://absent/x").refusal())
        .contains("s3a://absent/x", "check the address");
    site.environment.remove("HADOOP_CLASSPATH");
    assertThat(site.run("plan", "s3a://sweeps/one.yaml").refusal())
        .contains("s3a://sweeps/one.yaml", "--jars or HADOOP_CLASSPATH", "hadoop-aws");
  }

  @Test
  void everyCommandTakesTheConnectorAndASecretAsOptionsAndStoresNoSecret() throws Exception {
    site.environment.remove("HADOOP_CLASSPATH");
    Place place = place("options");
    place.put("data/example-cdf.csv", Files.readString(Path.of("../configs/data/example-cdf.csv")));
    String study =
        place.put("study.yaml", Files.readString(Path.of("../configs/measured-cdf.yaml")));
    List<String> options =
        List.of(
            "--results",
            place.uri(),
            "--jars",
            server.connector.stream().map(Path::toString).collect(Collectors.joining(",")),
            "--conf",
            "spark.hadoop.fs.s3a.secret.key=" + S3Server.SECRET,
            "--conf",
            "spark.jars=/absent/" + S3Server.SECRET /* which Spark logs as missing */);

    for (List<String> command :
        List.of(
            List.of("run", study),
            List.of(
                "sql", "SELECT count(*) AS n FROM measured_cdf", "--out", place.uri() + "/n.csv"),
            List.of("report", "--out", place.uri() + "/copy.html"))) {
      Invocation done =
          site.run(Stream.concat(command.stream(), options.stream()).toArray(String[]::new));
      assertThat(done.succeeded().toString()).doesNotContain(S3Server.SECRET);
    }

    assertThat(place.read("measured_cdf/_spark.log")).contains("(redacted)");
    assertThat(place.read("n.csv")).isEqualTo("n\n10\n");
    for (String file :
        List.of(
            "copy.html", "report.html", "measured_cdf/_manifest.json", "measured_cdf/_spark.log")) {
      assertThat(place.read(file)).isNotEmpty().doesNotContain(S3Server.SECRET);
    }
  }
}
