package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flowsweep.binding.Catalogue;
import io.flowsweep.store.FlakyStore;
import io.flowsweep.study.reading.SinglePoints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** After each fault or change, the rows are compared with those of an unbroken run. */
class ResumeTest {
  private static final String STUDY =
      "name: t\nmodel: moody\nsweep: {x: {from: 1, to: 10, step: 1}, factor: [2, 3]}\n";
  private static final String SPILL_AFTER = "spark.shuffle.spill.numElementsForceSpillThreshold";

  @TempDir Path folder;

  @BeforeEach
  @AfterEach
  void reset() {
    Moody.stuckAt = -1;
    FlakyStore.WRITES_LEFT.set(Integer.MAX_VALUE);
    System.clearProperty("spark.hadoop.fs.flaky.impl");
    System.clearProperty(SPILL_AFTER);
  }

  private Invocation run(String results, String study, String... more) throws IOException {
    Moody.CALLS.set(0);
    Path file = Files.writeString(folder.resolve("study.yaml"), study);
    return Invocation.of(
        Stream.concat(
                Stream.of("run", file, "--master", "local[2]", "--results", results),
                Stream.of(more))
            .toArray());
  }

  private Invocation run(String study) throws IOException {
    return run(folder.resolve("results").toString(), study);
  }

  private void assertSameAsUnbroken(String study) throws IOException {
    run(folder.resolve("unbroken").toString(), study, "--fresh").succeeded();
    // Read as plain Parquet, which would show a file too many.
    Function<String, List<JsonNode>> rows =
        results ->
            Invocation.query(folder, "SELECT * FROM parquet.`" + folder.resolve(results) + "/t`");
    assertThat(rows.apply("results"))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(rows.apply("unbroken"));
  }

  @Test
  void aGrownStudyComputesOnlyItsNewPoints() throws IOException {
    String study = STUDY + "where: x != 2\nscenarios: {a: {}}";
    run(study).succeeded();
    String grown =
        study
            .replace("[2, 3]", "[5, 3, 2]")
            .replace("to: 10", "to: 12")
            .replace("a: {}", "b: {}, a: {}");
    assertThat(run(grown).succeeded().out()).startsWith("t: 66 rows, 48 of them new");
    assertThat(Moody.CALLS).hasValue(48);
    assertThat(
            folder.resolve("results/t").toFile().list((parent, name) -> name.endsWith(".parquet")))
        .hasSize(1);
    assertSameAsUnbroken(grown);
  }

  @Test
  void storedRowsAreFoundWhenTheirShuffleSpillsToDisk() throws IOException {
    String study = STUDY + "scenarios: {a: {}, b: {}, c: {}}";
    run(study).succeeded();
    System.setProperty(SPILL_AFTER, "0");
    assertThat(run(study.replace("[2, 3]", "[2, 5, 3]")).succeeded().out())
        .startsWith("t: 90 rows, 30 of them new");
    assertThat(Moody.CALLS).hasValue(30);
  }

  @Test
  void aGrownSampleKeepsItsPointsButOtherChangesAreRefused() throws IOException {
    String study =
        "name: t\n"
            + "model: moody\n"
            + "sweep: {x: {named: {low: 1}}, factor: {from: 1, to: 1000}}\n"
            + "sample: {count: 8}";
    run(study).succeeded();
    run(study.replace("count: 8", "count: 11")).succeeded();
    assertThat(Moody.CALLS).hasValue(3);
    assertThat(run(study.replace("count: 8", "count: 11").replace("1000", "2000")).refusal())
        .contains("sweep.factor.to: was 1000, now 2000");
    assertSameAsUnbroken(study.replace("count: 8", "count: 11"));
  }

  @Test
  void aChangedLabelledValueOrDataFileIsRefused() throws IOException {
    String study =
        "model: tlps\n"
            + "params: {load: 0.5, size: {type: samples, file: sizes.txt}}\n"
            + "sweep: {threshold: {named: {low: 1}}}";
    Files.writeString(folder.resolve("sizes.txt"), "1\n2\n");
    run(study).succeeded();
    Files.writeString(folder.resolve("sizes.txt"), "1\n3\n");
    assertThat(run(study.replace("low: 1", "low: 2")).refusal())
        .contains("sweep.threshold.named.low: was 1, now 2", "the data file sizes.txt");
  }

  @Test
  void anAxisWhoseValuesMeanSomethingElseIsRefused() throws IOException {
    String levels =
        "model: mlps\n"
            + "params: {load: 0.5, size: {type: exponential, mean: 1}}\n"
            + "sweep: {thresholds: {geometric: 2, ratio: [0.5]}}";
    run(levels).succeeded();
    assertThat(run(levels.replace("geometric: 2", "geometric: 3")).refusal())
        .contains("sweep.thresholds.geometric: was 2, now 3");
    String sample = "name: t\nmodel: moody\nsweep: {x: {named: {a: 1, b: 2}}}\nsample: {count: 4}";
    run(sample).succeeded();
    assertThat(run(sample.replace("a: 1, b: 2", "b: 2, a: 1")).refusal())
        .contains("no longer has the point");
  }

  @Test
  void rowsAreKeptWhenOnlyTheShapeOfTheTableChangesAndMadeAgainWhenTheirFileIsEmptied()
      throws IOException {
    String study = "name: t\nmodel: moody\nsweep: {k: [1, 2], factor: [2, 3]}\nderive: {x: 2 * k}";
    run(study).succeeded();
    String grown = study.replace("k: [1, 2], factor: [2, 3]", "factor: [2, 3], k: [1, 2, 2.5]");
    run(grown).succeeded();
    assertThat(Moody.CALLS).hasValue(2);
    assertSameAsUnbroken(grown);

    Files.write(
        folder
            .resolve("results/t")
            .toFile()
            .listFiles((parent, name) -> name.endsWith(".parquet"))[0]
            .toPath(),
        new byte[0]);
    assertThat(
            Invocation.of("sql", "SELECT count(*) FROM t", "--results", folder.resolve("results"))
                .refusal())
        .contains("run its study again");
    run(grown).succeeded();
    assertSameAsUnbroken(grown);
  }

  @Test
  void aRunawayPointFailsAndIsTriedAgain() throws IOException {
    Moody.stuckAt = 4;
    Invocation first = run(STUDY + "time_limit: 1s");
    assertThat(first.status()).isEqualTo(1);
    assertThat(first.out()).contains("18 ok, 2 failed", "time limit of 1 s");
    Moody.stuckAt = -1;
    run(STUDY).succeeded();
    assertThat(Moody.CALLS).hasValue(2);
    assertSameAsUnbroken(STUDY);
  }

  @Test
  void aKernelStopsWhenItsThreadIsInterrupted() throws InterruptedException {
    List<Object> statuses = Collections.synchronizedList(new ArrayList<>());
    List<String> point =
        List.of(
            "policy=ps",
            "load=0.5",
            "size={type: exponential, mean: 1}",
            "method=simulate",
            "jobs=1e10");
    Thread worker =
        new Thread(
            () ->
                statuses.add(
                    new SinglePoints(Catalogue.installed(), folder, remark -> {})
                        .fromArguments("mg1", point)
                        .get("status")));
    worker.setDaemon(true);
    worker.start();
    worker.interrupt();
    worker.join(60_000);
    assertThat(statuses).containsExactly("failed");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void afterAFullDiskTheSameCommandFinishesTheRest(boolean fresh) throws Exception {
    String results = "flaky://" + folder.resolve("results");
    String slow = STUDY.replace("to: 10", "to: 100") + "params: {millis: 50}";
    String[] flags = fresh ? new String[] {"--fresh"} : new String[0];
    System.setProperty("spark.hadoop.fs.flaky.impl", FlakyStore.class.getName());
    if (fresh) {
      run(results, STUDY).succeeded();
    }
    Thread filler =
        new Thread(
            () -> {
              Processes.await(
                  () ->
                      Processes.hasCommittedRows(
                          folder.resolve(fresh ? "results/t/_fresh" : "results/t")));
              FlakyStore.WRITES_LEFT.set(0);
            });
    filler.start();
    Invocation broken = run(results, slow, flags);
    filler.join();
    assertThat(broken.status()).isEqualTo(1);
    assertThat(broken.err()).contains("No space left on device").doesNotContain("\tat ");
    FlakyStore.WRITES_LEFT.set(Integer.MAX_VALUE);
    Invocation query =
        Invocation.of("sql", "SELECT count(*) FROM t", "--results", folder.resolve("results"));
    assertThat(fresh ? query.out() : query.err())
        .containsPattern(fresh ? "\\b20\\b" : "incomplete");

    Files.deleteIfExists(
        folder.resolve("results/t/_lock")); // Spares the wait for a dead run's lease.
    run(results, slow, flags).succeeded();
    assertThat(Moody.CALLS.get()).isBetween(1, 199);
    assertSameAsUnbroken(slow.replace("millis: 50", "millis: 0"));
  }

  @Test
  void aFolderOfFormatOneIsQueriedAndResumed() throws IOException {
    Path fixture = Path.of("src/test/resources/format-1");
    Path stored = Files.createDirectories(folder.resolve("results/stored"));
    try (Stream<Path> files = Files.list(fixture.resolve("stored"))) {
      for (Path file : files.toList()) {
        Files.copy(file, stored.resolve(file.getFileName()));
      }
    }
    String query =
        "SELECT load, class, round(class_sojourn, 6) AS t FROM stored_by_class WHERE weights = 3"
            + " AND status = 'ok' ORDER BY load";
    String old = "{\"load\":0.5,\"class\":\"near\",\"t\":1.666667}";
    assertThat(Invocation.query(stored.getParent(), query))
        .extracting(JsonNode::toString)
        .containsExactly(old);
    String grown =
        Files.readString(fixture.resolve("study.yaml")).replace("[0.5, 1]", "[0.5, 1, 0.8]");
    assertThat(run(grown).succeeded().out()).contains("stored: 6 rows");
    assertThat(Invocation.query(stored.getParent(), query))
        .extracting(JsonNode::toString)
        .containsExactly(old, "{\"load\":0.8,\"class\":\"near\",\"t\":3.333333}");
  }
}
