package io.flowsweep.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.model.BadInputException;
import io.flowsweep.study.reading.SinglePoints;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MistakesTest extends StudyFixture {
  @Test
  void allMistakesAreListedAtOnceWithTheirLines() {
    String study =
        """
        name: ../up
        model: ecko
        params:
          treshold: 1
          load: 2Mbps
          load: 0.5
          shape: {type: stored, file: missing.txt}
        sweep:
          colour: [1, 2]
          seed: []
        swep: {}
        """;
    assertThatThrownBy(() -> read(study))
        .isInstanceOfSatisfying(
            BadInputException.class,
            e ->
                assertThat(e.getMessage().lines())
                    .satisfiesExactly(
                        line -> assertThat(line).contains("study.yaml:1: name"),
                        line ->
                            assertThat(line)
                                .contains(":2: unknown model 'ecko'; did you mean 'echo'?"),
                        line ->
                            assertThat(line)
                                .contains(
                                    ":4: unknown key 'treshold'", "did you mean 'threshold'?"),
                        line -> assertThat(line).contains(":5: load: '2Mbps' has the wrong unit"),
                        line ->
                            assertThat(line)
                                .contains(":6: duplicate key 'load', first given on line 5"),
                        line ->
                            assertThat(line)
                                .contains(":7: shape.file: cannot read", "no such file"),
                        line -> assertThat(line).contains(":9: nothing uses the axis 'colour'"),
                        line -> assertThat(line).contains(":10: seed: the axis is empty"),
                        line ->
                            assertThat(line)
                                .contains(":11: unknown key 'swep'", "did you mean 'sweep'?")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "sweep: {threshold: {from: 2, to: 1, step: 1}} | the axis is empty",
        "sweep: {threshold: {from: 1, to: 2, step: 0}} | must not be 0",
        "sweep: {threshold: {from: 0, to: 2, count: 3, scale: log}} | positive ends",
        "sweep: {threshold: {from: 1, to: 2}} | either 'step' or 'count'",
        "sweep: {threshold: {from: 1ms, to: 2, step: 1}} | wrong unit",
        "sweep: {threshold: [1kB, 1000]} | listed twice",
        "sweep: {threshold: 5} | a fixed value goes under params",
        "sweep: {threshold: {simplex: 2, steps: 4}} | gives vectors",
        "sweep: {weights: {simplex: 5, steps: 4}} | the axis is empty",
        "sweep: {weights: {geometric: 2, ratio: [1, 0, 2]}} | must be positive",
        "sweep: {seed: [1.5]} | whole number",
        "sweep: {seed: {from: 1, to: 10, count: 20, scale: log}} | would come twice",
        "sweep: {method: [solve, simulte]} | did you mean 'simulate'",
        "sweep: {shape: {named: {a: {type: square, side: 1}, b: {type: sqare}}}} | did you mean"
            + " 'square'",
        "sweep: {weights.0: [1]} | first give the whole list",
        "sweep: {weights: [[1]], flows: [[{rtt: 1}]]} | exclude each other",
        "sweep: {seed: [1, 2], threshold: [1]}~zip: [[seed, threshold]] | seed has 2, threshold has"
            + " 1",
        "sweep: {seed: [1, 2]}~zip: [[seed, sede]] | 'sede' is not an axis",
        "sweep: {total: [1]}~derive: {threshold: total} | 'total' is taken",
        "sweep: {threshold: [1]}~derive: {threshold: 2} | both swept and derived",
        "derive: {thresold: 2} | did you mean 'threshold'",
        "derive: {weights: 2} | the expression gives double",
        "derive: {threshold: rand()} | 'rand' is not allowed",
        "derive: {threshold: (select 1)} | 'select' is not allowed",
        "sweep: {threshold: [1]}~where: threshold < '5kB' | without quotes",
        "sweep: {shape: [{type: square, side: 1}, {side: 1.0, type: square}]} | listed twice",
        "where: load | expected a condition",
        "charts: {x: load} | expected a list",
        "scenarios: {a: {parms: {}}} | did you mean 'params'",
        "sweep: {seed: {from: 1, to: 1e12, step: 1}, threshold: {from: 1, to: 1e12, step: 1}} |"
            + " more than 10^15",
        "sweep:~\tseed: [1] | :4: YAML does not allow a tab",
        "sweep: &a {seed: *a} | aliases expanded"
      })
  void aMistakeNamesItsCause(String rest, String message) {
    assertThatThrownBy(() -> read("model: echo\nparams: {load: 0.5}\n" + rest.replace('~', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aForgottenValueDoesNotPassForTheDefault() {
    assertThatThrownBy(() -> read("model: echo\nparams:\n  load: 0.5\n  seed:\n"))
        .hasMessageContaining(":4: seed has no value");
  }

  @Test
  void aMalformedDataFileIsFoundBeforeAnyWork() {
    write("good.txt", "1");
    write("bad.txt", "1x");
    assertThatThrownBy(
            () ->
                read(
                    "model: echo\n"
                        + "params: {load: 0.5, shape: {type: stored}}\n"
                        + "sweep: {shape.file: [good.txt, bad.txt]}"))
        .hasMessageContaining("bad.txt:1: '1x' is not a number");
  }

  @Test
  void aDerivedParameterHidesNoMistakeInADataFile() {
    write("bad.txt", "1x");
    assertThatThrownBy(
            () ->
                read(
                    "model: echo\n"
                        + "params: {load: 0.5, shape: {type: stored, file: bad.txt}}\n"
                        + "derive: {shape.copies: 2}"))
        .hasMessageContaining("bad.txt:1");
  }

  @Test
  void aChangeThatAScenarioWouldOverruleIsRefused() {
    assertThatThrownBy(
            () -> read("params: {load: 0.5}\nscenarios: {a: {model: echo}}", "model=finder"))
        .hasMessageContaining("set scenarios.a.model");
  }

  @Test
  void aBadLineOfPointsIsInvalid() {
    SinglePoints points = new SinglePoints(new Catalogue(List.of(echo)), folder, remark -> {});
    for (String line :
        List.of(
            "{",
            "[]",
            "{\"model\": \"none\"}",
            "{\"model\": \"echo\", \"params\": {}}",
            "{\"model\": \"echo\", \"params\": {\"load\": NaN}}")) {
      assertThat(points.fromJson(line)).containsEntry("status", "invalid");
    }
    assertThat(points.fromJson("{\"model\": \"echo\", \"params\": {\"load\": \"25%\"}}"))
        .containsEntry("total", 0.25);
  }
}
