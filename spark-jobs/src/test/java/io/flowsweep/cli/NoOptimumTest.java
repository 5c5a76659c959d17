package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Searches and sweeps whose best is none, or doubtful. With exponential sizes every threshold gives
 * the sojourn of M/M/1, and under FCFS an infinite variance gives an infinite one at any capacity.
 */
class NoOptimumTest {
  private static final String STUDY =
      """
      name: optima
      model: tlps
      params: {load: 0.5, size: {type: exponential, mean: 1}}
      scenarios:
        infinite:
          model: mg1
          params: &heavy {policy: fcfs, load: null, arrival_rate: 100, size: {type: pareto, shape: 1.5, mean: 500kB}}
          optimize: {minimize: mean_sojourn, over: &speeds {capacity: {from: 100Mbps, to: 10Gbps, scale: log}}}
        infinite_maximum: {model: mg1, params: *heavy, optimize: {maximize: mean_sojourn, over: *speeds}}
        unbounded:
          model: mg1
          params: {policy: fcfs, size: {type: pareto, mean: 1}}
          optimize: {maximize: mean_sojourn, over: {size.shape: {from: 1.5, to: 3}}}
        partly_infinite:
          model: mg1
          params: {policy: fcfs, size: {type: pareto, mean: 1}}
          optimize: {minimize: mean_sojourn, over: {size.shape: {from: 1.5, to: 3}}}
        absent: {optimize: {minimize: conditional_sojourn, over: &any {threshold: {from: 0, to: 10}}}}
        flat: {optimize: {minimize: mean_sojourn, over: *any}}
        flat_gain: {optimize: {maximize: gain_over_ps, over: *any}}
        flat_whole: {optimize: {minimize: mean_sojourn, over: {threshold: {from: 0, to: 5, integer: true}}}}
        flat_pair: {optimize: {minimize: mean_sojourn, over: {threshold: {from: 0, to: 10}, job_size: {from: 1, to: 2}}}}
        idle_limit: {optimize: {minimize: mean_sojourn, over: *any, subject_to: [mean_sojourn <= 3]}}
        feasibility: {optimize: {minimize: mean_sojourn, over: *any, subject_to: [threshold >= 5]}}
        plateau:
          params: {size: {type: deterministic, mean: 4}}
          optimize: {minimize: mean_sojourn, over: {threshold: {from: 1, to: 10}}}
        chance:
          params: {method: simulate, jobs: 20000}
          optimize: {minimize: mean_sojourn, over: {threshold: {from: 3, to: 6, integer: true}}}
        sound: {params: &varied {size: {type: hyperexp2, mean: 1, scv: 10}}, optimize: {minimize: mean_sojourn, over: *any}}
        swept_flat: {sweep: {threshold: [1, 2, 3]}}
        swept_infinite: {model: reciprocal, params: {top: .inf}, sweep: {bottom: [-1, -2]}}
        swept_unbounded: {model: reciprocal, params: {top: 1}, sweep: {bottom: [0, 1]}}
        swept_partly: {model: reciprocal, params: {top: -1}, sweep: {bottom: [0, -1, -2]}}
        swept_absent:
          model: tcp-link
          params: {size: null, load: null, capacity: 1Mbps, buffer: 10, rtts: [20ms], duration: 1s, queue: tlps}
          sweep: {threshold: [1kB, 2kB]}
        swept_chance: {params: {method: simulate, jobs: 20000}, sweep: {threshold: [3, 4, 5]}}
        swept_end: {params: *varied, sweep: {threshold: [0.1, 0.2, 0.3]}}
        swept_sound: {params: *varied, sweep: {threshold: [0.1, 2, 90]}}
      """;

  @TempDir static Path folder;
  private static String summary;
  private static Map<String, JsonNode> best;

  @BeforeAll
  static void run() throws IOException {
    Path file = Files.writeString(folder.resolve("study.yaml"), STUDY);
    summary = Invocation.of("run", file, "--results", folder).succeeded().out();
    best =
        Invocation.query(folder, "SELECT * FROM optima_best").stream()
            .collect(Collectors.toMap(row -> row.get("scenario").asText(), row -> row));
  }

  private static String summaryOf(String scenario) {
    return summary.split("Scenario " + scenario + ",", -1)[1].split("\n\n", -1)[0];
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          infinite         | infeasible | capacity   | mean_sojourn is infinite at every value
          infinite_maximum | infeasible | capacity   | mean_sojourn is infinite at every value
          unbounded        | infeasible | size_shape | mean_sojourn has no bound
          absent           | invalid    | threshold  | conditional_sojourn is null
          flat             | infeasible | threshold  | mean_sojourn is the same
          flat_gain        | infeasible | threshold  | gain_over_ps is the same
          flat_whole       | infeasible | threshold  | mean_sojourn is the same
          flat_pair        | infeasible | job_size   | mean_sojourn is the same
          swept_flat       | ok         | threshold  | mean_sojourn is the same
          swept_infinite   | ok         | bottom     | quotient is infinite at every value
          swept_unbounded  | ok         | bottom     | quotient has no bound
          swept_absent     | ok         | threshold  | mean_sojourn is null
          """)
  void anOptimumOfNothingIsNone(String scenario, String status, String choice, String reason) {
    JsonNode row = best.get(scenario);
    assertThat(row.get("status").asText()).isEqualTo(status);
    assertThat(row.hasNonNull(choice)).isFalse();
    assertThat(row.get("message").asText()).startsWith("no best ").contains(choice, reason);
    if (scenario.startsWith("swept")) {
      assertThat(summaryOf(scenario)).contains("Note: no best " + choice + ": " + reason);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          partly_infinite | size_shape | 3   | 3   | is at an end of its range
          feasibility     | threshold  | 5   | 10  | is the same at values from 5 to 10
          idle_limit      | threshold  | 0   | 10  | is the same at values from 0 to 10
          plateau         | threshold  | 4   | 10  | is one of many
          chance          | threshold  | 3   | 6   | may be chance
          swept_chance    | threshold  | 3   | 5   | may be chance
          swept_end       | threshold  | 0.3 | 0.3 | is at an end of the sweep
          """)
  void aDoubtfulOptimumStandsWithItsDoubt(
      String scenario, String choice, double least, double most, String doubt) {
    JsonNode row = best.get(scenario);
    assertThat(row.get("status").asText()).isEqualTo("ok");
    assertThat(row.get(choice).asDouble()).isBetween(least, most);
    assertThat(row.get("message").asText()).contains(doubt);
    if (scenario.startsWith("swept")) {
      assertThat(summaryOf(scenario)).contains(doubt);
    }
  }

  @Test
  void aSoundOptimumHasNoMessage() {
    assertThat(List.of(best.get("sound"), best.get("swept_sound")))
        .allMatch(row -> row.hasNonNull("threshold") && !row.hasNonNull("message"));
    assertThat(best.get("swept_partly").get("bottom").asDouble()).isEqualTo(-1);
    assertThat(summaryOf("swept_sound")).doesNotContain("Note");
  }
}
