package io.flowsweep.study;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.flowsweep.model.BadInputException;
import io.flowsweep.study.evaluation.RowComputer;
import io.flowsweep.study.evaluation.RowLocator;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SampleAndOptimizeTest extends StudyFixture {
  private static final String SAMPLED =
      "model: echo\n"
          + "sweep: {load: {from: 0, to: 0.8}, threshold: {from: 1, to: 1e4, scale: log}, method:"
          + " [solve, simulate]}\n"
          + "sample: {method: %s, count: %d, seed: %d}";

  @ParameterizedTest
  @CsvSource({"sobol, 64", "lhs, 50"})
  void aStratifiedSampleHasOnePointInEachStratumOfEachAxis(String method, int count) {
    Study study = read(SAMPLED.formatted(method, count, 7));
    assertThat(
            rows(study, "load").stream()
                .map(load -> (int) (Double.parseDouble(load) / 0.8 * count))
                .distinct())
        .hasSize(count);
    assertThat(
            rows(study, "threshold").stream()
                .map(size -> (int) (Math.log10(Double.parseDouble(size)) / 4 * count))
                .distinct())
        .hasSize(count);
    assertThat(Collections.frequency(rows(study, "method"), "solve")).isEqualTo(count / 2);
  }

  @ParameterizedTest
  @CsvSource({"<, false", "<=, true", ">, false", ">=, true"})
  void roundingDoesNotDecideWhetherAWholeChoiceMeetsALimit(String comparison, boolean met) {
    Optimization search =
        requireNonNull(
            read("model: echo\nparams: {load: 0.5}\noptimize: {minimize: total, over: {seed: {from: 1, to: 9}}, subject_to: seed %s 3}"
                    .formatted(comparison))
                .scenarios()
                .get(0)
                .optimization());
    for (double rounded : new double[] {3 - 1e-15, 3 + 1e-15}) {
      assertThat(search.violation(search.constraints().get(0), List.of(rounded)) == 0)
          .isEqualTo(met);
    }
  }

  /** An even sample is off by a point at each edge; a random one gets four standard deviations. */
  @ParameterizedTest
  @CsvSource({"sobol, 2", "lhs, 2", "random, 64"})
  void theEndsOfAWholeNumberRangeGetTheirFullShare(String method, double slack) {
    String study =
        "model: echo\nparams: {load: 0.5}\nsweep: {seed: {from: 1, to: 4, scale: %s}}\n"
            + "sample: {method: %s, count: 1024}";
    List<String> linear = rows(read(study.formatted("linear", method)), "seed");
    List<String> logarithmic = rows(read(study.formatted("log", method)), "seed");
    for (int k = 1; k <= 4; k++) {
      assertThat((double) Collections.frequency(linear, String.valueOf(k)))
          .isCloseTo(256, within(slack));
      assertThat((double) Collections.frequency(logarithmic, String.valueOf(k)))
          .isCloseTo(1024 * Math.log(1 + 1.0 / k) / Math.log(5), within(slack));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sobol", "random"})
  void aLongerSampleBeginsWithTheShorterOneOfItsSeed(String method) {
    List<String> shorter =
        rows(read(SAMPLED.formatted(method, 5, 1)), "sample", "load", "threshold");
    assertThat(rows(read(SAMPLED.formatted(method, 9, 1)), "sample", "load", "threshold"))
        .hasSize(9)
        .startsWith(shorter.toArray(String[]::new));
    assertThat(rows(read(SAMPLED.formatted(method, 5, 2)), "sample", "load", "threshold"))
        .doesNotContainAnyElementsOf(shorter);
  }

  @Test
  void theRowIsTheBestPointOrInfeasible() {
    Study study =
        read(
            "model: echo\n"
                + "sweep: {load: [0.5, 1, 2, 99]}\n"
                + "optimize: {maximize: threshold, over: {threshold: {from: 0, to: 1kB, integer:"
                + " true}}, subject_to: [total <= 21]}");
    assertThat(rows(study, "load", "threshold", "total", "status"))
        .containsExactly(
            "0.5 10.0 20.5 ok",
            "1.0 null null infeasible",
            "2.0 null null failed",
            "99.0 null null infeasible");
  }

  @Test
  void aLimitOnAListHoldsForEveryEntryAndAVariableWithoutEffectIsNoted() {
    Study study =
        read(
            "model: echo\n"
                + "params: {load: 0, weights: [1, 1]}\n"
                + "optimize: {minimize: 'shares[1]', over: {weights.1: {from: 0, to: 9, integer:"
                + " true}, seed: {from: 4, to: 5}}, subject_to: [shares > 0]}");
    assertThat(rows(study, "weights_1", "seed", "message"))
        .containsExactly(
            "1.0 4 the best seed is one of many: shares[1] is the same at values from 4 to 5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "optimize: {minimize: totl, over: {threshold: {from: 0, to: 1}}} | did you mean 'total'",
        "optimize: {minimize: shares, over: {threshold: {from: 0, to: 1}}} | must be a number",
        "optimize: {minimize: total, over: {weights: {from: 0, to: 1}}} | only a number can be"
            + " searched",
        "optimize: {minimize: total, over: {threshold: {from: 0, to: 1}}, subject_to: [threshold <="
            + " 2ms]} | wrong unit",
        "optimize: {minimize: total, over: {threshold: {from: 0, to: 1}}}~sweep: {threshold: [1]} |"
            + " already swept",
        "optimize: {minimize: total} | 'over' must give",
        "sample: {count: 4} | draws from the axes",
        "sample: {method: sobel, count: 4}~sweep: {threshold: [1]} | did you mean 'sobol'",
        "time_limit: 3kB | wrong unit"
      })
  void aMistakeNamesItsCause(String rest, String message) {
    assertThatThrownBy(() -> read("model: echo\nparams: {load: 0.5}\n" + rest.replace('~', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aStoredRowIsFoundAgainOnShortAndLongAxes() {
    Study study =
        read(
            "model: echo\n"
                + "sweep: {load: {from: 0.9, to: 0, step: -1e-6}, weights: {simplex: 3, steps:"
                + " 1000}, method: [solve, simulate], seed: [1, 2]}\n"
                + "zip: [[method, seed]]");
    Scenario scenario = study.scenarios().get(0);
    RowLocator locator = new RowLocator(study, scenario);
    RowComputer computer = new RowComputer(study, scenario);
    new SplittableRandom(51)
        .longs(300, 0, study.gridPoints())
        .forEach(
            index -> assertThat(locator.indexOf(computer.row(index, List.of()))).isEqualTo(index));
    Object[] between = computer.row(0, List.of());
    between[0] = 0.12345678;
    assertThat(locator.indexOf(between)).isEqualTo(-1);
  }
}
