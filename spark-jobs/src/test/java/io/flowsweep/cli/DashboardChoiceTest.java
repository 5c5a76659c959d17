package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.flowsweep.units.Decimals;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The page of a study with a baseline or a choice. Expected values are by hand, or the views'. */
class DashboardChoiceTest extends DashboardFixture {
  private static final String REPLAY =
      """
      model: tlps
      params: {flows: {file: flows.csv}, method: simulate, size_ranges: [2MB]}
      sweep: {threshold: [0, 1.5MB], capacity: [8Mbps]}
      baseline: {threshold: 0}
      """;

  DashboardChoiceTest() {
    super(
        Map.of(
            // Sharing ends these after 5 s and 2 s. The threshold ends them after 5 s and 1 s.
            "flows.csv",
            "start,size\n0,4000000\n1.5,1000000\n",
            "replay",
            REPLAY + "choose: {among: [threshold], minimize: mean_sojourn}",
            "slight",
            REPLAY.replace("1.5MB", "1kB") + "choose: {among: [threshold], minimize: mean_sojourn}",
            "hopeless",
            REPLAY
                + "choose: {among: [threshold], minimize: mean_sojourn, subject_to: [mean_sojourn"
                + " <= 1s]}",
            "seeded",
            """
            model: dps
            params:
              classes:
                - {name: '<b>web', size: {type: exponential, mean: 1}, load: 0.3}
                - {name: bulk, size: {type: exponential, mean: 10}, load: 0.3}
              method: simulate
              jobs: 20000
            sweep: {weights: [[1, 1], [9, 1]], seed: [1, 2, 3, 4, 5, 6]}
            baseline: {weights: [1, 1]}
            """));
  }

  @Test
  void thePageLeadsWithTheChoiceAndItsChange() {
    assertThat(browser.text("#study-replay .verdict"))
        .isEqualTo(
            "Set threshold to 1.5 MB. Against the baseline (threshold 0), the mean completion time"
                + " falls by 14.3%, from 3.5 s to 3 s.");
    assertThat(browser.text("#study-replay .lead")).contains("Nobody pays");
    assertThat(browser.legend("#study-replay .completion .plot"))
        .isEqualTo(List.of("threshold 0 (baseline)", "threshold 1.5 MB (chosen)"));
    assertThat(browser.text("#study-replay .workload figcaption")).contains("up to 1.5 MB");
  }

  @Test
  void aGainOfUnderOnePercentIsNoOrder() {
    assertThat(browser.text("#study-slight .verdict"))
        .startsWith("It hardly matters: the best is threshold 1 kB.");
  }

  @Test
  void eachCandidateHasABarForItsRegret() throws IOException {
    JsonNode bars = browser.option("#study-replay .regret .plot").at("/series/0/data");
    assertThat(bars.at("/0/value").asDouble()).isCloseTo(0.5 / 3, within(1e-9));
    assertThat(bars.at("/1/value").asDouble(-1)).isZero();
  }

  @Test
  void withNoFeasibleCandidateThePageSaysWhatEachBreaks() {
    assertThat(browser.text("#study-hopeless .verdict")).startsWith("Nothing can be chosen");
    assertThat(browser.text("#study-hopeless .candidates tbody").lines())
        .hasSize(2)
        .allMatch(row -> row.contains("mean_sojourn <= 1s"));
  }

  @Test
  void theChangesAndTheirIntervalsAreThoseOfTheView() {
    JsonNode row =
        Invocation.query(results, "SELECT * FROM seeded_vs_baseline WHERE weights[0] = 9").get(0);
    assertThat(browser.text("#study-seeded .verdict"))
        .contains(
            "falls by %s ± %s"
                .formatted(
                    percent(row.at("/mean_sojourn_change"), 3),
                    percent(row.at("/mean_sojourn_change_ci"), 2)));
    assertThat(browser.text("#study-seeded .verdict"))
        .contains(
            "(weights <b>web: 1 and bulk: 1)",
            "Who pays: class bulk",
            "rises by %s ± %s"
                .formatted(
                    percent(row.at("/class_sojourn_change/1"), 2),
                    percent(row.at("/class_sojourn_change_ci/1"), 2)));
  }

  private static String percent(JsonNode share, int digits) {
    return Decimals.rounded(100 * Math.abs(share.asDouble()), digits) + "%";
  }
}
