package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SearchOnSpareCoresTest {
  private static final String VALLEY =
      "model: valley\noptimize: {minimize: height, over: {x: {from: 0, to: 1}}}\n";

  @TempDir Path folder;

  @AfterEach
  void letStuckTrialsGo() {
    Valley.released = true;
  }

  private List<JsonNode> rows(int cores, String study) throws IOException {
    Valley.MOST_AT_ONCE.set(0);
    Valley.released = false;
    Path file = Files.writeString(folder.resolve("t.yaml"), "name: t\n" + study);
    Path results = folder.resolve("results" + cores);
    String master = "local[" + cores + "]";
    Invocation run =
        Invocation.of("run", file, "--results", results, "--master", master, "--no-report");
    assertThat(run.out()).as(run.err()).startsWith("t: ");
    return Invocation.query(results, "SELECT * FROM t ORDER BY 1");
  }

  @Test
  void oneSearchUsesEveryCoreAndFindsTheSameRow() throws IOException {
    List<JsonNode> alone = rows(1, VALLEY);
    assertThat(Valley.MOST_AT_ONCE).hasValue(1);
    assertThat(alone.get(0).get("x").asDouble()).isCloseTo(0.3, within(1e-8));
    assertThat(rows(4, VALLEY)).isEqualTo(alone);
    assertThat(Valley.MOST_AT_ONCE).hasValue(4);
    assertThat(Valley.AT_WORK).isEmpty();
  }

  @Test
  void searchesShareTheCoresAndEachKeepsItsOwnPoint() throws IOException {
    assertThat(rows(5, VALLEY + "sweep: {bottom: [0.3, 0.7]}"))
        .hasSize(2)
        .allSatisfy(
            row ->
                assertThat(row.get("x").asDouble())
                    .isCloseTo(row.get("bottom").asDouble(), within(1e-8)));
    assertThat(Valley.MOST_AT_ONCE).hasValue(5);
  }

  @Test
  void theFailureThatIsReportedIsTheFirstOfTheScan() throws IOException {
    JsonNode row = rows(4, VALLEY + "params: {fails_above: 0.75}").get(0);
    assertThat(row.get("status").asText()).isEqualTo("failed");
    assertThat(row.get("message").asText()).endsWith("a cliff at " + 49 / 64.0);
  }

  @Test
  void theTimeLimitEndsEveryThreadOfASearch() throws IOException, InterruptedException {
    JsonNode row = rows(3, VALLEY + "params: {stuck_above: 0.75}\ntime_limit: 3s").get(0);
    assertThat(row.get("message").asText()).startsWith("stopped at the time limit");
    assertThat(Valley.MOST_AT_ONCE).hasValue(3);
    if (Runtime.version().feature() < 20) { // Later ones cannot stop a thread.
      for (Thread thread : Valley.AT_WORK) {
        thread.join(10_000);
      }
      assertThat(Valley.AT_WORK).isEmpty();
    }
  }

  @Test
  void aSimulatedSearchIsTheSameToTheLastBit() throws IOException {
    String study =
        """
        model: tlps
        params:
          size: {type: hyperexp2, mean: 4, scv: 10}
          load: 0.7
          method: simulate
          jobs: 100000
        optimize: {minimize: mean_sojourn, over: {threshold: {from: 1, to: 40, integer: true}}}
        """;
    List<JsonNode> alone = rows(1, study);
    assertThat(alone.get(0).get("status").asText()).isEqualTo("ok");
    assertThat(rows(3, study)).isEqualTo(alone);
  }
}
