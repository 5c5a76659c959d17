package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.results.Manifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code run} does with the rows of an earlier version of a model or of the engine. */
class UpgradeTest {
  @TempDir Path folder;

  @AfterEach
  void reset() {
    Moody.release = 1;
  }

  private Invocation run(String study) throws IOException {
    Moody.CALLS.set(0);
    Path file = Files.writeString(folder.resolve("study.yaml"), study);
    return Invocation.of("run", file, "--master", "local[2]", "--no-report", "--results", folder);
  }

  /** In each, the largest x is 9. The search tries it, though its optimum is 1. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "sweep: {x: [1, 9, 2]}",
        "sweep: {k: [1, 3, 4]}\nderive: {x: k * k}\nwhere: k < 4",
        "sweep: {x: {from: 2, to: 9}}\nsample: {count: 8}",
        "optimize: {minimize: product, over: {x: {from: 1, to: 9}}}",
        "scenarios: {a: {params: {x: 1}}, b: {params: {x: 9}}}"
      })
  void aNewVersionOfAModelOutdatesOnlyAFolderWithAChangedPoint(String points) throws IOException {
    String study = "name: t\nmodel: moody\n" + points;
    run(study).succeeded();
    Moody.release = 2;
    Moody.changedFrom = 9;
    assertThat(run(study).refusal())
        .contains("the version of the model moody: was 1, now 2", "--fresh");
    Moody.changedFrom = 10;
    run(study).succeeded();
    assertThat(Moody.CALLS).hasValue(0);
    assertThat(Manifest.parse(Files.readAllBytes(folder.resolve("t/_manifest.json"))).models())
        .isEqualTo(Map.of("moody", 2));
  }

  /** Runs the study of a folder that version 1 of the engine wrote. */
  private Invocation resume(String name) throws IOException {
    Path fixture = Path.of("src/test/resources/engine-1");
    FileUtils.copyDirectory(fixture.resolve(name).toFile(), folder.resolve(name).toFile());
    return run(Files.readString(fixture.resolve(name + ".yaml")));
  }

  @Test
  void soundRowsOfAnEarlierEngineAreKeptAndThePointsThatItMissedAreAdded() throws IOException {
    Invocation run = resume("sound").succeeded();
    assertThat(run.out()).startsWith("sound: 5 rows, 1 of them new");
    assertThat(run.err())
        .containsPattern("total: was (0.30000000000000004, now 0.3|0.7999999999999999, now 0.8)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "floored | x: was 2, now 3 (at k = 0.3)",
        "dropped | `where` no longer keeps the point (at k = 0.7)",
        "flat | `optimize` no longer finds this optimum"
      })
  void wrongRowsOfAnEarlierEngineAreRefused(String name, String difference) throws IOException {
    assertThat(resume(name).refusal()).contains(difference, "--fresh");
  }

  @Test
  void aStudyMayGrowByChangedPointsAndIsThenRefusedToTheOlderModel() throws IOException {
    run("name: t\nmodel: moody\nsweep: {x: [1, 2]}").succeeded();
    Moody.release = 2;
    Moody.changedFrom = 3;
    String grown = "name: t\nmodel: moody\nsweep: {x: [1, 2, 3]}";
    assertThat(run(grown).succeeded().out()).startsWith("t: 3 rows, 1 of them new");
    run(grown).succeeded();
    Moody.release = 1;
    assertThat(run(grown).refusal()).contains("the version of the model moody: was 2, now 1");
  }
}
