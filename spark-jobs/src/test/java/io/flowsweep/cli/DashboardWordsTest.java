package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;

import java.util.Map;
import org.junit.jupiter.api.Test;

/** How the page writes numbers, lists and tables. Expected values are those of M/M/1 queues. */
class DashboardWordsTest extends DashboardFixture {
  DashboardWordsTest() {
    super(
        Map.of(
            "traffic",
            """
            model: tlps
            params: {size: {type: hyperexp2, mean: 1, scv: 4}, load: 0.5, method: simulate, jobs: 20000}
            sweep: {threshold: [0, 2]}
            scenarios:
              smooth: {}
              bursts: {params: {arrivals: &b {type: renewal, interarrival: {type: hyperexp2, mean: 1, scv: 10}}}}
              alike: {params: {size_correlation: 50%}}
              either: {sweep: {arrivals: {named: {calm: {type: poisson}, wild: *b}}}}
            """,
            "flows.csv",
            "start,size\n0,4000000\n1,1000000\n",
            "replay",
            """
            model: tlps
            params: {flows: {file: flows.csv}, capacity: 8Mbps, method: simulate}
            sweep: {threshold: [0, 1MB]}
            """,
            "weights",
            """
            model: dps
            params:
              capacity: 8Mbps
              classes:
                - {name: web, size: {type: exponential, mean: 10kB}, load: 0.25}
                - {name: bulk, size: {type: exponential, mean: 1MB}, load: 0.25}
            sweep: {weights: [[1, 1], [9, 1]]}
            """,
            "laws",
            """
            model: mg1
            params: {policy: ps, capacity: 8Mbps}
            sweep:
              size: [{type: exponential, mean: 1MB}, {type: deterministic, mean: 2MB}, {type: exponential, mean: 3MB}]
              load: {from: 0.2, to: 0.8, step: 0.1}
            """,
            "losses",
            """
            model: impatience
            params: {patience: 10, load: 1}
            sweep: {limit: [3, 9]}
            charts: [{y: loss}, {x: limit, y: loss}]
            """));
  }

  @Test
  void aGainIsShownOnlyWhereItsFormulaHolds() {
    assertThat(
            browser.text("#study-traffic .best").lines().skip(1).filter(row -> row.contains("%")))
        .map(row -> row.replaceAll(" \\d.*", ""))
        .containsExactly("smooth", "either calm");
    assertThat(browser.text("#study-traffic")).contains("No gain over PS is shown");
  }

  @Test
  void aReplayKeepsItsGainOverTheSameFlows() {
    // Sharing ends the flows after 5 s and 2 s; with the threshold the second takes 1 s.
    assertThat(browser.text("#study-replay"))
        .contains("The gain over PS is 14.29%")
        .doesNotContain("formula for PS");
  }

  @Test
  void weightsBearTheNamesOfTheirClasses() throws Exception {
    assertThat(browser.text("#study-weights .answer"))
        .startsWith("The best weights are web: 9 and bulk: 1.");
    assertThat(browser.text("#study-weights .best"))
        .contains("best weight of web", "sojourn of bulk")
        .doesNotContain("[");
    assertThat(browser.chart("weights").at("/xAxis/0/name").asText())
        .isEqualTo("weights (web : bulk)");
  }

  @Test
  void aTableOfTwentyOneRowsIsWholeAndHasNoRawJson() {
    assertThat(browser.text("#study-laws .best tbody").lines())
        .hasSize(21)
        .contains("deterministic (mean 2MB) 0.5 4 s 0%");
    assertThat(
            browser.script(
                "return arguments[0].scrollHeight - arguments[0].clientHeight",
                browser.find("#study-laws .scroll")))
        .isEqualTo(0L);
  }

  @Test
  void aLossIsAPercentage() {
    // With room for 9 at load 1, each of the 10 states is as likely.
    assertThat(browser.text("#study-losses .answer")).contains("The loss is 10%.");
  }

  @Test
  void noChartIsDrawnTwice() {
    assertThat(browser.script("return document.querySelectorAll('#study-losses .card').length"))
        .isEqualTo(1L);
    assertThat(
            browser.script(
                "return [...document.querySelectorAll('#study-laws [name=y]')].map((y) =>"
                    + " y.value)"))
        .asInstanceOf(LIST)
        .contains("mean_sojourn")
        .doesNotContain("class_sojourn");
  }
}
