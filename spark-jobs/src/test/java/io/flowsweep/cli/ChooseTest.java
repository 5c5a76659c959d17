package io.flowsweep.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.flowsweep.decision.Change;
import io.flowsweep.decision.ChoiceText;
import io.flowsweep.decision.Decisions;
import io.flowsweep.results.Manifest;
import io.flowsweep.spark.SparkEngine;
import io.flowsweep.units.Decimals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.apache.commons.io.FileUtils;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the three views and the summary to tables that are small enough to work out on paper. */
class ChooseTest {
  @TempDir Path folder;

  private String run(String study) throws IOException {
    Path file = Files.writeString(folder.resolve("s.yaml"), study);
    return Invocation.of("run", file, "--results", folder, "--no-report").succeeded().out();
  }

  /** Returns each row as its cells with spaces between, and numbers to six decimals. */
  private List<String> rows(String query) {
    return Invocation.query(folder, query).stream().map(ChooseTest::text).toList();
  }

  private static String text(JsonNode node) {
    if (node.isContainerNode()) {
      String cells =
          StreamSupport.stream(node.spliterator(), false)
              .map(ChooseTest::text)
              .collect(joining(" "));
      return node.isArray() ? "[" + cells + "]" : cells;
    }
    return node.isNumber()
        ? Decimals.brief(Math.round(node.asDouble() * 1e6) / 1e6)
        : node.asText();
  }

  @Test
  void theChoiceIsTheFeasibleCandidateOfLeastWorstRegret() throws IOException {
    // At the two loads: 0 B has 10 and 20, 1 kB 4 and 15, 2 kB 5 and 11, 3 kB 4.4 and 10.
    String summary =
        run(
            """
            model: given
            sweep: {knob: [0, 1kB, 2kB, 3kB], load: [1, 2]}
            derive:
              y: array(array(10, 20), array(4, 15), array(5, 11), array(4.4, 10))[int(knob / 1kB)][int(load) - 1] * 1ms
              ys: array(y, load * (100ms + knob * 4e-6))
              twice: 2 * knob
            baseline: {knob: 0kB}
            choose:
              among: [knob]
              minimize: time
              subject_to: ["times[1] <= 1.08 * baseline", "times < 300ms"]
            """);
    assertThat(rows("SELECT * FROM s_choice ORDER BY choice_rank"))
        .containsExactly(
            "2000 4000 true 0.25 0.175 true 1 0.008 1 null null",
            "1000 2000 true 0.5 0.25 false 2 0.0095 2 null null",
            "0 0 true 1.5 1.25 false 3 0.015 1 null null",
            "3000 6000 false 0.1 0.05 false 4 0.0072 1 it misses times[1] <= 1.08 * baseline 1");
    assertThat(summary)
        .contains(
            "Choose knob = 2 kB, twice = 4000.",
            "Against the baseline, time changes by -50% to -45%.",
            "Worst regret: time lies 25% from the best candidate's (feasible or not), at load = 1.",
            "Feasible: 3 of 4 candidates.")
        .containsPattern("2 +11 ms +20 ms +-45%\n")
        .doesNotContain("Note");
  }

  @Test
  void seedsArePairedEntryByEntryAndOnlyWhereBothSidesHaveThem() throws IOException {
    String study =
        """
        model: given
        sweep: {load: [1, 2], seed: [1, 2, 3, 4]}
        scenarios:
          "it's ${a} \\\\ now":
            where: seed < 4
            derive: {y: load * 10 * seed, ys: "array(y, 5, null)"}
          other: {model: reciprocal, params: {top: 1, bottom: 2}}
          new:
            sweep: {knobs: [[1kB], [1kB, 2kB]]}
            derive:
              y: load * (array(9, 18, 24, 1000)[int(seed) - 1] + size(knobs) - 1)
              ys: array(y, if(seed = 2, null, 1), 7)
        baseline: {scenario: "it's ${a} \\\\ now", load: 1}
        choose: {among: [knobs], minimize: time}
        """;
    String summary = run(study);
    // The differences are -1, -2 and -6: a mean of -3 and a variance of 7, on a baseline of 20.
    String reach = Decimals.rounded(4.302653 * Math.sqrt(7.0 / 3) / 20, 6);
    assertThat(
            rows(
                "SELECT seeds, time, time_baseline, time_change, time_change_ci, times,"
                    + " times_baseline, times_change, times_change_ci FROM s_vs_baseline"
                    + " WHERE load = 1 AND size(knobs) = 1"))
        .containsExactly(
            "3 17 20 -0.15 %1$s [17 null 7] [20 5 null] [-0.15 null null] [%1$s null null]"
                .formatted(reach));
    assertThat(summary)
        .contains("Choose knobs = [1000].", "-15% +/- 32.9%", "Scenario other")
        .contains("It is worse than the baseline at 1 of 2 settings.", "+70% +/- 65.7%")
        .doesNotContain("runner-up");
  }

  @Test
  void theIntervalHasStudentsQuantileForAnyNumberOfSeeds() throws IOException {
    run(
        """
        model: given
        sweep: {knob: [0, 1], load: {from: 2, to: 40, step: 1}, seed: {from: 1, to: 40, step: 1}}
        where: seed <= load
        derive: {y: 1 + knob * seed, ys: array(y)}
        baseline: {knob: 0}
        """);
    assertThat(Invocation.query(folder, "SELECT * FROM s_vs_baseline WHERE knob = 1"))
        .hasSize(39)
        .allSatisfy(
            row -> {
              int n = row.get("seeds").asInt();
              // The variance of 1, ..., n is n (n + 1) / 12.
              double expected =
                  new TDistribution(n - 1).inverseCumulativeProbability(0.975)
                      * Math.sqrt((n + 1) / 12.0);
              assertThat(n).isEqualTo(row.get("load").asInt());
              assertThat(row.get("time_change_ci").asDouble()).isCloseTo(expected, within(1e-6));
              assertThat(row.at("/times_change_ci/0").asDouble()).isCloseTo(expected, within(1e-6));
            });
  }

  @Test
  void noGapInItsRowsMakesACandidateLookGood() throws IOException {
    // Each of the knobs 1 to 6 would win but for one flaw. The knobs 7 and 8 tie.
    String summary =
        run(
            """
            model: given
            sweep: {knob: [8, 7, 6, 5, 4, 3, 2, 1], load: [1, 2], seed: [1, 2]}
            where: NOT (knob = 1 AND load = 2) AND NOT (knob = 2 AND seed = 2)
            derive:
              hit: load = 2 AND seed = 2
              y: CASE WHEN knob >= 7 THEN -4 WHEN hit AND knob = 3 THEN null WHEN hit AND knob = 4 THEN double('inf') WHEN knob = 2 THEN 9 ELSE -2 END
              stable: NOT (hit AND knob = 5)
              ys: array(if(hit AND knob = 6, null, 1))
            choose: {among: knob, maximize: time, subject_to: "times[0] <= 2"}
            """);
    assertThat(rows("SELECT knob, feasible, chosen, worst_regret, fault FROM s_choice ORDER BY 1"))
        .containsExactly(
            "1 false false null it has no row at 1 of 2 settings",
            "2 false false null it lacks some seeds",
            "3 false false null time is null or infinite",
            "4 false false null time is null or infinite",
            "5 false false null it is not_converged",
            "6 false false 0 times[0] is null or infinite",
            "7 true true 1 null",
            "8 true false 1 null");
    assertThat(summary).contains("It cannot be told from the runner-up, knob = 8.");
  }

  @Test
  void aBestOfZeroLeavesTheOthersAnInfiniteRegret() throws IOException {
    String summary =
        run(
            """
            model: given
            sweep: {knob: [1, 2, 3], load: [1, 2]}
            derive: {y: "if(load = 1, array(0, 3, 1), array(5, 0, 1))[int(knob) - 1]"}
            baseline: {knob: 1}
            choose: {among: [knob], minimize: time}
            """);
    assertThat(rows("SELECT knob, worst_regret, chosen FROM s_choice ORDER BY choice_rank"))
        .containsExactly("3 Infinity true", "2 Infinity false", "1 Infinity false");
    assertThat(rows("SELECT time_change FROM s_vs_baseline ORDER BY load, knob"))
        .containsExactly("0", "null", "null", "0", "-1", "-0.8");
    assertThat(summary)
        .contains("worse than the baseline at 1 of 2 settings", "edge of the grid in knob");
  }

  @Test
  void scenariosCompeteWithTheAxesThatOnlySomeHave() throws IOException {
    // The time is a + b + c: a is 6, 3, 2 or 5 by candidate, b is 0 or 2 by load, c is 0.
    String summary =
        run(
            """
            model: given
            sweep: {load: [0, 2], pair: [a, b]}
            zip: [[load, pair]]
            params: {reach: 0.8}
            scenarios:
              fifo: {derive: {y: 6 + load + 0 * length(pair)}}
              fair: {derive: {y: 3 + load + 0 * length(pair)}}
              levels:
                sweep: {knobs: [[1], [2]]}
                derive: {y: "3 * knobs[0] - 1 + load + 0 * length(pair)"}
            baseline: {scenario: fifo}
            choose: {among: [scenario, knobs], minimize: time}
            """);
    assertThat(rows("SELECT scenario, knobs, worst_regret FROM s_choice ORDER BY choice_rank"))
        .containsExactly("levels [1] 0", "fair null 0.5", "levels [2] 1.5", "fifo null 2");
    // The variances are 2.5 and 1.
    assertThat(rows("SELECT * FROM s_importance ORDER BY axis"))
        .containsExactly(
            "knobs 0.714286 0.714286 [scenario] null",
            "load 0.285714 0.285714 [pair] null",
            "pair 0.285714 0.285714 [load] null",
            "scenario 0.714286 0.714286 [knobs] null");
    assertThat(summary)
        .contains(
            "Choose scenario = levels, knobs = [1].",
            "It cannot be told from the runner-up, scenario = fair.",
            "edge of the grid in knobs");
  }

  @Test
  void importanceHoldsInteractionsAndAnUnfinishedStudySaysSo() throws IOException {
    // With x and z at -1 and 1, the terms of 3 x + z + 2 x z have the variances 9, 1 and 4.
    run(
        """
        model: given
        sweep: {knob: [-1, 1], load: [-1, 1], seed: [1, 2]}
        derive: {y: 3 * knob + load + 2 * knob * load}
        baseline: {knob: -1}
        choose: {among: [knob], minimize: time}
        """);
    Path manifest = folder.resolve("s").resolve(Manifest.FILE_NAME);
    Files.writeString(
        manifest,
        Files.readString(manifest).replace("\"complete\" : true", "\"complete\" : false"));
    try (SparkEngine engine = SparkEngine.forStudy(null)) {
      Decisions decisions =
          Decisions.of(engine, engine.store(folder.toString()).folder("s")).orElseThrow();
      assertThat(decisions.importance())
          .extracting(
              axis ->
                  axis.axis()
                      + " "
                      + Math.round(1400 * axis.alone())
                      + " "
                      + Math.round(1400 * axis.withInteractions()))
          .containsExactly("knob 900 1300", "load 100 500", "seed 0 0");
      assertThat(new ChoiceText(decisions.choice().orElseThrow(), decisions.manifest()).doubts())
          .contains(
              "The study has not finished, so the choice may change.",
              "That is the baseline: leave it as it is.");
      assertThat(decisions.comparisons(Map.of("knob", 1.0, "load", 1.0), List.of("time")))
          .extracting(point -> point.outputs().get("time"))
          .containsExactly(List.of(new Change(6.0, -4.0, -2.5, 0.0)));
    }
  }

  @Test
  void optimaAreComparedAndChosenLikeOtherRows() throws IOException {
    // Under processor sharing, the least capacity for a mean of 1 is size (rate + 1).
    String summary =
        run(
            """
            model: mg1
            params: {policy: ps, size: {type: exponential}}
            sweep: {size.mean: [2, 1, 4], arrival_rate: [1, 3]}
            optimize:
              minimize: capacity
              over: {capacity: {from: 1, to: 100}}
              subject_to: mean_sojourn <= 1
            baseline: {size: {mean: 4}}
            choose: {among: [size.mean], minimize: capacity, subject_to: size.mean >= 2}
            """);
    assertThat(summary).contains("Choose size_mean = 2.").containsPattern("3 +8 +16 +-50%\n");
  }

  @Test
  void aFolderOfAnEarlierReleaseTakesTheKeysAndKeepsItsRows() throws IOException {
    Path fixture = Path.of("src/test/resources/format-1");
    FileUtils.copyDirectory(fixture.resolve("stored").toFile(), folder.resolve("stored").toFile());
    assertThat(Invocation.of("sql", "SELECT * FROM stored_choice", "--results", folder).refusal())
        .contains("has no `choose`");
    String study =
        Files.readString(fixture.resolve("study.yaml"))
            + "baseline: {weights: [1, 1]}\n"
            + "choose: {among: [weights], minimize: 'class_sojourn[0]'}\n";
    assertThat(run(study))
        .contains(
            "Nothing can be chosen: no candidate is feasible.",
            "weights = [3, 1]: it is unstable, at load = 1.");
    assertThat(run(study.replace("{weights: [1, 1]}", "{weights: [3, 1]}")))
        .contains("4 rows, already computed");
    // Fayolle's formula gives 5/3 and 7/3 for the weights 3 and 1, where equal ones give 2.
    assertThat(rows("SELECT class_sojourn_change FROM stored_vs_baseline ORDER BY load, weights"))
        .containsExactly("[0.2 -0.142857]", "[0 0]", "null", "null");
  }
}
