package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.results.Manifest;
import io.flowsweep.results.Status;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A standalone master and two workers, each a JVM of its own on loopback. */
@Tag("slow")
class ClusterIT {
  private static final Map<String, String> SPARK_HOME =
      Map.of(
          "SPARK_HOME",
          Processes.TARGET.resolve("spark").toString(),
          "SPARK_SCALA_VERSION",
          "2.13");
  private static final List<Process> DAEMONS = new ArrayList<>();

  @TempDir static Path folder;
  private static String master;

  @BeforeAll
  static void startCluster() throws IOException {
    int port;
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = probe.getLocalPort();
    }
    master = "spark://127.0.0.1:" + port;
    daemon("master", "master.Master", "--port", String.valueOf(port));
    Processes.await(() -> log("master").contains("elected leader"));
    for (String worker : List.of("worker1", "worker2")) {
      daemon(
          worker,
          "worker.Worker",
          "--cores",
          "1",
          "--memory",
          "2g",
          "--work-dir",
          folder.resolve(worker).toString(),
          master);
    }
    Processes.await(
        () ->
            log("worker1").contains("Successfully registered")
                && log("worker2").contains("Successfully registered"));
  }

  private static void daemon(String name, String main, String... arguments) throws IOException {
    Stream<String> start =
        Stream.of(
            "-Dspark.master.rest.enabled=false",
            "org.apache.spark.deploy." + main,
            "--host",
            "127.0.0.1",
            "--webui-port",
            "0");
    DAEMONS.add(
        Processes.start(
            folder,
            folder.resolve(name),
            SPARK_HOME,
            Processes.java(
                Processes.SPARK_JARS, Stream.concat(start, Stream.of(arguments)).toList())));
  }

  private static String log(String name) {
    return Processes.read(folder.resolve(name + ".err"));
  }

  @AfterAll
  static void stopCluster() throws InterruptedException {
    for (Process daemon : DAEMONS) {
      List<ProcessHandle> children = daemon.descendants().toList();
      daemon.destroyForcibly().waitFor();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private static List<String> submit(List<String> options, String... arguments) {
    List<String> cluster =
        List.of("--master", master, "--conf", "spark.executorEnv.SPARK_LOCAL_IP=127.0.0.1");
    return Processes.submit(
        Processes.SPARK_JARS,
        Stream.concat(cluster.stream(), options.stream()).toList(),
        List.of(arguments));
  }

  private static Invocation launch(String... arguments) throws IOException, InterruptedException {
    List<String> command =
        Stream.concat(
                Stream.of(Path.of("../flowsweep").toAbsolutePath().toString()),
                Stream.of(arguments))
            .toList();
    return Processes.run(folder, folder.resolve("launcher"), Map.of(), command).succeeded();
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

    Process driver =
        Processes.start(
            folder,
            folder.resolve("driver"),
            SPARK_HOME,
            submit(List.of(), "run", "mixed.yaml", "--set", "name=spread"));
    try {
      Processes.await(() -> Files.exists(folder.resolve("results/spread/_manifest.json")));
      Files.delete(sizes);
      Processes.await(() -> Processes.hasCommittedRows(folder.resolve("results/spread")));
      assertThat(DAEMONS.get(1).children().findFirst().orElseThrow().destroyForcibly()).isTrue();
      assertThat(Processes.finish(driver, folder.resolve("driver")).succeeded().err())
          .contains("Lost executor");
    } finally {
      driver.destroyForcibly();
    }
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
    Invocation run =
        Processes.run(
            folder,
            folder.resolve("mm1"),
            SPARK_HOME,
            submit(List.of("--jars", jar), "run", example + "/study.yaml"));
    assertThat(run.succeeded().out()).contains("9 rows: 9 ok").containsPattern("0.5 +0.02\n");
  }

  @Test
  void executorsImportTheTableThatOneCoreDoes() throws Exception {
    String log = Path.of("../configs/data/example-conn.log").toAbsolutePath().toString();
    launch("import", log, "--join", "1s", "--out", "alone.csv", "--master", "local[1]");
    List<String> command = submit(List.of(), "import", log, "--join", "1s", "--out", "spread.csv");
    assertThat(
            Processes.run(folder, folder.resolve("import"), SPARK_HOME, command).succeeded().out())
        .containsPattern("Flows +772");
    assertThat(folder.resolve("spread.csv")).hasSameBinaryContentAs(folder.resolve("alone.csv"));
  }

  @Test
  void clusterDeployModeFindsItsFiles() throws Exception {
    Path configs = Path.of("../configs").toAbsolutePath().normalize();
    List<String> options =
        List.of(
            "--deploy-mode",
            "cluster",
            "--driver-java-options",
            "@" + Path.of("jvm.options").toAbsolutePath(),
            "--conf",
            "spark.standalone.submit.waitAppCompletion=true",
            "--conf",
            "spark.master.rest.enabled=false",
            "--files",
            configs + "/measured-cdf.yaml," + configs + "/data/example-cdf.csv");
    Processes.run(
            folder,
            folder.resolve("deployed"),
            SPARK_HOME,
            submit(
                options,
                "run",
                "measured-cdf.yaml",
                "--results",
                folder.resolve("deployed").toString()))
        .succeeded();
    Manifest manifest =
        Manifest.parse(Files.readAllBytes(folder.resolve("deployed/measured_cdf/_manifest.json")));
    assertThat(manifest.complete()).isTrue();
    assertThat(manifest.count(Status.OK)).isEqualTo(10);
  }
}
