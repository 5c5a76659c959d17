package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The sizes of the flows, their completion times by size, and charts of several outputs. */
class DashboardPicturesTest extends DashboardFixture {
  DashboardPicturesTest() {
    super(
        Map.of(
            "law",
            """
            model: tlps
            params: {capacity: 8Mbps, load: 0.5, threshold: 1MB, size: {type: exponential}}
            sweep: {megabytes: [1, 2]}
            derive: {size.mean: megabytes * 1e6}
            charts: [{x: megabytes, y: [mean_sojourn, upper_bound]}]
            """,
            "cdf.csv",
            "size,cdf\n0,0\n1000,0.5\n3000,1\n",
            "measured",
            """
            model: tlps
            params: {capacity: 8Mbps, threshold: 1kB, size: {type: empirical, file: cdf.csv, unit: 1B}}
            sweep: {load: [0.5, 0.6]}
            """,
            "classes",
            """
            model: tcp-link
            params:
              classes:
                - {size: {type: deterministic, mean: 10kB}, arrival_rate: 9}
                - {size: {type: deterministic, mean: 210kB}, arrival_rate: 1}
              capacity: 8Mbps
              buffer: 100
              rtt: 10ms
              duration: 2s
              queue: priority
              thresholds: [50kB]
            """,
            "flows.csv",
            "start,size\n0,4000000\n1,1000000\n",
            "replay",
            """
            model: tlps
            params: {flows: {file: flows.csv}, capacity: 8Mbps, method: simulate, size_ranges: [2MB]}
            sweep: {threshold: [0, 1MB]}
            """));
  }

  private String caption(String study) {
    return browser.text("#study-" + study + " .workload figcaption");
  }

  @Test
  void aLawsSharesAreItsClosedForms() throws IOException {
    JsonNode chart = browser.option("#study-law .workload .plot");
    assertThat(chart.at("/series/0/data")).hasSizeGreaterThan(100);
    for (int k = 0; k < chart.at("/series/0/data").size(); k++) {
      double x = chart.at("/series/0/data/" + k + "/0").asDouble() / 1e6;
      assertThat(chart.at("/series/0/data/" + k + "/1").asDouble())
          .isCloseTo(1 - Math.exp(-x), within(1e-6));
      assertThat(chart.at("/series/1/data/" + k + "/1").asDouble())
          .isCloseTo(1 - (1 + x) * Math.exp(-x), within(1e-6));
    }
    assertThat(chart.at("/series/0/markLine/data/0/xAxis").asDouble()).isEqualTo(1e6);
    assertThat(browser.text("#study-law .workload select")).contains("size mean 2 MB");
  }

  @Test
  void filesThatHaveGoneAndMixesOfClassesAreDrawn() {
    // Half of the flows have a mean of 500 B, and the others one of 2000 B.
    assertThat(caption("measured"))
        .contains("1 kB are 50% of the flows and carry 20% of the bytes");
    assertThat(caption("replay")).contains("1 MB are 50% of the flows and carry 20% of the bytes");
    assertThat(caption("classes"))
        .contains("50 kB are 90% of the flows and carry 30% of the bytes");
  }

  @Test
  void eachPolicyHasItsCompletionTimesOnLogarithmicAxes() throws IOException {
    String plot = "#study-replay .completion .plot";
    JsonNode chart = browser.option(plot);
    assertThat(browser.legend(plot)).isEqualTo(List.of("threshold 0", "threshold 1 MB (best)"));
    assertThat(chart.at("/xAxis/0/type").asText()).isEqualTo("log");
    assertThat(chart.at("/yAxis/0/type").asText()).isEqualTo("log");
    // The large flow ends at 5 s either way; the small one shares the link, or has it alone.
    assertThat(chart.at("/series/0/data/0/1").asDouble()).isCloseTo(2, within(1e-9));
    assertThat(chart.at("/series/1/data/0/1").asDouble()).isCloseTo(1, within(1e-9));
    assertThat(chart.at("/series/1/data/1/1").asDouble()).isCloseTo(5, within(1e-9));
  }

  @Test
  void aChartDrawsSeveralOutputs() throws IOException {
    JsonNode row = Invocation.query(results, "SELECT * FROM law WHERE megabytes = 1").get(0);
    assertThat(browser.legend("#study-law .plot"))
        .isEqualTo(List.of("mean sojourn", "upper bound"));
    assertThat(series(browser.chart("law"), "line"))
        .map(line -> line.at("/data/0/1").asDouble())
        .containsExactly(row.get("mean_sojourn").asDouble(), row.get("upper_bound").asDouble());
    browser.choose("law", "also", "none");
    assertThat(series(browser.chart("law"), "line")).hasSize(1);
  }
}
