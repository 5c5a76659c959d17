package io.flowsweep.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.cli.Invocation;
import io.flowsweep.cli.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Spark's scheduler makes of a sweep, on a standalone cluster of two executors. */
@Tag("slow")
class SchedulingIT {
  @TempDir static Path folder;
  private static Site site;
  private static Standalone cluster;

  @BeforeAll
  static void start() throws IOException {
    site = new Site(folder);
    cluster = new Standalone(site, 2);
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  private static Site.Running run(String name, String study, String options, String results)
      throws IOException {
    Files.writeString(folder.resolve(name + ".yaml"), study);
    return cluster.submit(
        "--executor-cores 2 --jars " + Nap.jarIn(folder) + " " + options,
        "run",
        name + ".yaml",
        "--results",
        results);
  }

  /** The driver gives up on an executor only after ten minutes here, so the copies must do it. */
  @Test
  void withSpeculationARunEndsThoughAnExecutorIsFrozen() throws Exception {
    Site.Running driver =
        run(
            "frozen",
            Nap.study(300, 100),
            "--conf spark.speculation=true --conf spark.network.timeout=600s",
            "results");
    Processes.await(() -> Processes.hasCommittedRows(folder.resolve("results/frozen")));
    ProcessHandle executor = cluster.anExecutor();
    site.start(List.of("sh", "-c", "kill -STOP " + executor.pid())).finish().succeeded();
    try {

      driver.awaitSaying("Successfully stopped SparkContext");

      assertThat(driver.finish().succeeded().err())
          .doesNotContain("Lost executor", "Error cleaning");
    } finally {
      executor.destroyForcibly();
    }
    new Place(site, folder.resolve("results").toUri().toString(), new Configuration())
        .assertEachPointOnce("frozen", 300);
  }

  /** Spark doubles its request every second while tasks wait, which is as fast as it ever asks. */
  @Test
  void dynamicAllocationRisesAtFullSpeedAndFallsWhileTheLastPointRuns() throws Exception {
    String options =
        """
        --conf spark.dynamicAllocation.enabled=true --conf spark.dynamicAllocation.shuffleTracking.enabled=true
        --conf spark.dynamicAllocation.maxExecutors=15 --conf spark.dynamicAllocation.executorAllocationRatio=0.5
        --conf spark.dynamicAllocation.executorIdleTimeout=2s
        --conf spark.eventLog.enabled=true --conf spark.eventLog.compress=false
        --conf spark.eventLog.rolling.enabled=false --conf spark.eventLog.dir=
        """
                .strip()
            + Files.createDirectory(folder.resolve("events"));
    String study =
        "model: nap\n"
            + "sweep: {x: {from: 1, to: 300, step: 1}}\n"
            + "derive: {millis: 'if(x = 300, 8000, 50)'}";

    String log = run("elastic", study, options, "results").finish().succeeded().err();

    assertThat(
            Pattern.compile("new desired total will be (\\d+)")
                .matcher(log)
                .results()
                .map(total -> total.group(1)))
        .startsWith("1", "3", "7", "15");
    assertThat(log.substring(0, log.lastIndexOf("(points of elastic) finished")))
        .contains("removed due to idle timeout");
    assertThat(
            Processes.read(
                folder
                    .resolve("events")
                    .toFile()
                    .listFiles((parent, name) -> !name.startsWith("."))[0]
                    .toPath()))
        .contains("elastic: round 1, begun at 0%");
  }

  /** Each process finds another folder under this name, as each machine would on its own disk. */
  @Test
  void storageThatExecutorsDoNotShareIsRefusedBeforeAnyPointIsComputed() throws Exception {
    Invocation run = run("apart", Nap.study(4, 3_600_000), "", "/proc/self/cwd/own").finish();

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err().lines())
        .anyMatch(
            line ->
                line.startsWith(
                    "an executor cannot see what the driver wrote to /proc/self/cwd/own/apart; give"
                        + " --results"));
  }
}
