package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.flowsweep.units.Decimals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ViewsTest {
  @TempDir static Path folder;
  private static String summary;

  @BeforeAll
  static void runStudies() throws IOException {
    summary =
        run(
            """
            name: links
            params: {size: {type: hyperexp2, mean: 1, scv: 10}}
            sweep: {load: [0.5, 0.9, 1.5]}
            scenarios:
              "it's ${a} \\\\ curve": {model: tlps, sweep: {threshold: [8, -1, 0.5, 2, 4]}}
              tied:
                model: tlps
                params: {size: {type: deterministic, mean: 1}}
                sweep: {threshold: [4, 2, 3]}
              vectors: {model: mlps, sweep: {thresholds: [[50, 90], [1, 4], [0.001, 0.002]]}}
              optimum: {model: tlps-optimal}
            """);
    run(
        """
        name: queues
        model: mg1
        params: {size: {type: exponential, mean: 1}, policy: ps, jobs: 20000}
        sweep: {load: [0.5, 0.8]}
        scenarios:
          axis:
            params: {capacity: 2}
            sweep: {method: [solve, simulate], seed: [1, 2], job_size: [null, 3]}
            where: method = 'simulate' OR seed = 1 OR load = 0.5
          exact: {}
          measured: {params: {method: simulate, load: 0.5}, sweep: {seed: [7, 8]}}
          slower: {params: {method: simulate, capacity: 0.5}}
        """);
    run("{name: Queues_Best, model: moody, sweep: {x: [42]}}");
    run("{name: other_best, model: moody, sweep: {x: [43]}}");
    run(
        """
        name: other
        model: mg1
        params: {size: {type: exponential, mean: 1}, policy: ps, load: 0.5, jobs: 5000}
        scenarios: {formula: {}, run: {params: {method: simulate}}}
        """);
  }

  private static String run(String study) throws IOException {
    Path file = Files.writeString(folder.resolve("study.yaml"), study);
    return Invocation.of("run", file, "--results", folder).succeeded().out();
  }

  private static Invocation sql(String query) {
    return Invocation.of("sql", query, "--results", folder);
  }

  private static Stream<JsonNode> of(List<JsonNode> rows, String scenario) {
    return rows.stream().filter(row -> row.get("scenario").asText().endsWith(scenario));
  }

  @Test
  void theBestRowsAreThoseOfTheSummary() {
    List<JsonNode> best = Invocation.query(folder, "SELECT * FROM links_best ORDER BY load");
    List<JsonNode> all = Invocation.query(folder, "SELECT * FROM links WHERE status = 'ok'");
    assertThat(best).hasSize(12);
    assertThat(of(best, "optimum")).hasSize(3);
    for (String scenario : List.of("curve", "tied", "vectors")) {
      assertThat(of(best, scenario).limit(2))
          .hasSize(2)
          .allSatisfy(
              row -> {
                double sojourn = row.get("mean_sojourn").asDouble();
                assertThat(
                        of(all, scenario)
                            .filter(rival -> rival.get("load").equals(row.get("load")))
                            .mapToDouble(rival -> rival.get("mean_sojourn").asDouble())
                            .min())
                    .hasValue(sojourn);
                assertThat(summary).contains(Decimals.rounded(sojourn, 6));
              });
    }
    // A threshold above the one size is processor sharing, whatever its value.
    assertThat(of(best, "tied").map(row -> row.get("threshold") + " " + row.get("status").asText()))
        .containsExactly("null ok", "null ok", "2.0 unstable");
  }

  @Test
  void eachSimulatedRowMeetsTheSolutionOfItsOwnSystem() {
    List<JsonNode> rows = Invocation.query(folder, "SELECT * FROM queues_by_method");
    assertThat(rows).hasSize(8 + 2 + 2);
    assertThat(Stream.concat(of(rows, "axis"), of(rows, "measured")))
        .hasSize(10)
        .allSatisfy(
            row -> {
              double capacity = row.get("scenario").asText().equals("axis") ? 2 : 1;
              double exact = 1 / capacity / (1 - row.get("load").asDouble());
              assertThat(row.get("mean_sojourn_solved").asDouble()).isCloseTo(exact, within(1e-12));
              double error = Math.abs(row.get("mean_sojourn_simulated").asDouble() - exact);
              assertThat(error).isPositive();
              assertThat(row.get("mean_sojourn_covered").toString())
                  .isEqualTo(String.valueOf(error <= row.get("mean_sojourn_ci").asDouble()));
              assertThat(row.get("class_sojourn_covered"))
                  .containsExactly(row.get("mean_sojourn_covered"));
              assertThat(row.get("sojourn_p99_covered").isNull()).isTrue();
              assertThat(row.get("status_solved").asText()).isEqualTo("ok");
            });
    assertThat(of(rows, "slower"))
        .hasSize(2)
        .allSatisfy(
            row ->
                assertThat(List.of("mean_sojourn_solved", "mean_sojourn_covered", "status_solved"))
                    .allMatch(column -> row.get(column).isNull()));
    assertThat(sql("DESCRIBE queues_by_method").succeeded().out())
        .containsPattern("mean_sojourn_solved +double +Solved: .* \\[s]");
  }

  @Test
  void scenariosPairWithoutAMethodColumn() {
    assertThat(
            Invocation.query(folder, "SELECT scenario, mean_sojourn_solved FROM other_by_method"))
        .extracting(JsonNode::toString)
        .containsExactly("{\"scenario\":\"run\",\"mean_sojourn_solved\":2.0}");
  }

  @Test
  void theLabelsOfANamedMethodCountAsWhatTheyStandFor() throws IOException {
    run(
        """
        name: labelled
        model: mg1
        params: {size: {type: exponential, mean: 1}, policy: ps, jobs: 5000}
        sweep: {method: {named: {formula: solve, "it's run": simulate}}}
        scenarios:
          inherited: {params: {load: 0.5}}
          swapped:
            params: {load: 0.75}
            sweep: {method: {named: {simulate: solve, solve: simulate}}}
        """);
    List<JsonNode> rows =
        Invocation.query(folder, "SELECT * FROM labelled_by_method ORDER BY scenario");
    assertThat(rows)
        .extracting(row -> row.get("mean_sojourn_solved").asDouble())
        .containsExactly(2.0, 4.0);
    assertThat(rows).allMatch(row -> row.get("mean_sojourn_ci").asDouble() > 0);
  }

  @Test
  void aStudyWinsOverAViewOfItsName() {
    // One of the two sorts before the study that it shadows a view of, and the other after.
    assertThat(
            Invocation.query(
                folder,
                "SELECT DISTINCT a.x + b.x AS x FROM queues_best a, other_best b, queues, other"))
        .extracting(JsonNode::toString)
        .containsExactly("{\"x\":85}");
  }

  @Test
  void aViewThatDoesNotApplySaysWhy() {
    assertThat(sql("SELECT * FROM links_by_method").refusal()).contains("has the method simulate");
    assertThat(sql("SELECT * FROM other_best_by_class").refusal()).contains("value per class");
    assertThat(sql("SELECT * FROM other_best_best").succeeded().err()).contains("all the rows");
    assertThat(sql("/* all */ SHOW TABLES").succeeded().out())
        .contains("links_best", "queues_by_method")
        .doesNotContain("links_by_method");
  }
}
