package io.flowsweep.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.document.JsonWriter;
import io.flowsweep.study.evaluation.RowComputer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyTest extends StudyFixture {
  private static final String ECHO = "model: echo\nparams: {load: 0.5}\n";

  @Test
  void stepsAreDecimalAndIncludeTheEnd() {
    assertThat(rows(read("model: echo\nsweep: {load: {from: 10%, to: 0.4, step: 0.1}}"), "load"))
        .containsExactly("0.1", "0.2", "0.3", "0.4");
    assertThat(
            rows(read(ECHO + "sweep: {threshold: {from: 2kB, to: 0, step: -0.9kB}}"), "threshold"))
        .containsExactly("2000.0", "1100.0", "200.0");
  }

  @Test
  void methodAndSeedAreAxesAndSimulatedOutputsHaveIntervals() {
    Study study =
        read(
            ECHO
                + "sweep: {method: [solve, simulate], seed: [9007199254740993], weights: [[1,"
                + " 2]]}");
    assertThat(rows(study, "method", "draw", "total_ci", "shares", "shares_ci"))
        .containsExactly(
            "solve 9007199254740993 null [1.0, 2.0] null",
            "simulate 9007199254740993 0.5 [1.0, 2.0] [0.5, 0.5]");
  }

  @Test
  void vectorAxesFillArrayColumns() {
    assertThat(rows(read(ECHO + "sweep: {weights: {simplex: 2, steps: 4}}"), "shares"))
        .containsExactly("[0.25, 0.75]", "[0.5, 0.5]", "[0.75, 0.25]");
    assertThat(
            rows(
                read(ECHO + "sweep: {weights: {geometric: 2, ratio: [3]}}"),
                "weights",
                "weights_ratio"))
        .containsExactly("[0.75, 0.25] 3.0");
  }

  @Test
  void aPathReachesIntoListsByIndexOrName() {
    Study study =
        read(
            """
            model: echo
            params: {load: 0.5, flows: [{rtt: 1}, {name: far, rtt: 1}]}
            sweep:
              flows[0].rtt: [10ms]
              flows.far.rtt: [2s, 3s]
            """);
    assertThat(rows(study, "flows_0_rtt", "flows_far_rtt", "shares"))
        .containsExactly("0.01 2.0 [0.01, 2.0]", "0.01 3.0 [0.01, 3.0]");
    assertThat(study.columns().get(0).unit()).isEqualTo("s");
  }

  @Test
  void anAxisReachesInsideNamedValues() {
    write("five.txt", "5");
    write("seven.txt", "7");
    Study study =
        read(
            ECHO
                + """
                sweep:
                  shape.copies: [1, 2]
                  shape: {named: {no: {type: stored, file: five.txt}, 1e5: {type: stored, file: seven.txt}}}
                """);
    assertThat(rows(study, "shape", "shape_copies", "area"))
        .containsExactly("no 1 5.0", "no 2 10.0", "1e5 1 7.0", "1e5 2 14.0");
    assertThat(study.remarks()).containsExactly("read five.txt", "read seven.txt");
  }

  @Test
  void anExecutorGetsTheSameRowsWithoutTheFiles() throws IOException {
    Path data = write("five.txt", "5");
    Study study =
        read(
            "model: echo\n"
                + "params: {shape: {type: stored, file: five.txt}}\n"
                + "sweep: {load: [.5, 60%], seed: {from: 1, to: 2, step: 1}}");
    Files.delete(data);
    Study restored = reader().restore(JsonWriter.line(study.document()), study.files().all());
    assertThat(restored.columns()).isEqualTo(study.columns());
    assertThat(rows(restored, "load", "seed", "area"))
        .containsExactly("0.5 1 5.0", "0.6 1 5.0", "0.5 2 5.0", "0.6 2 5.0");
  }

  @Test
  void zippedAxesAdvanceTogether() {
    Study study =
        read(
            "model: echo\n"
                + "sweep: {load: [0.1, 0.1, 0.3], threshold: {from: 1, to: 3, step: 1}}\n"
                + "zip: [[load, threshold]]");
    assertThat(rows(study, "load", "threshold")).containsExactly("0.1 1.0", "0.1 2.0", "0.3 3.0");
  }

  @Test
  void loadsShareTheWorkOfTheirThresholdInWhateverOrderTheyAreWritten() {
    assertThat(
            rows(
                read(
                    "model: echo\n"
                        + "sweep: {load: {from: 0, to: 0.99, step: 0.01}, threshold: [1, 2, 3]}"),
                "total"))
        .hasSize(300);
    assertThat(echo.computations).hasValue(3);
  }

  @Test
  void aRowDoesNotDependOnThePointsBeforeIt() {
    Study study =
        read(
            "model: echo\n"
                + "params: {shape: {type: square}}\n"
                + "sweep: {load: [0.1, 1], shape.side: [2, -1, 3], method: [solve, simulate]}");
    Scenario scenario = study.scenarios().get(0);
    RowComputer wandering = new RowComputer(study, scenario);
    new SplittableRandom(4)
        .longs(200, 0, 12)
        .forEach(
            index ->
                assertThat(wandering.row(index, List.of()))
                    .isEqualTo(new RowComputer(study, scenario).row(index, List.of())));
  }

  @Test
  void aBadPointIsARowWithItsStatus() {
    assertThat(rows(read("model: echo\nsweep: {load: [0, 1, 2, 3]}"), "total", "status", "message"))
        .containsExactly(
            "0.0 ok null",
            "null unstable full",
            "null failed java.lang.IllegalStateException: broken",
            "null failed java.lang.ArithmeticException: total came out as NaN");
    assertThat(
            rows(
                read(ECHO + "sweep: {shape.type: [square], shape.side: [-1]}"),
                "status",
                "message"))
        .containsExactly("invalid shape: side is negative");
  }

  @Test
  void aFixedParameterLeavesAnotherScenariosOutputNullAndSaysHowToFillIt() {
    String study =
        """
        params: {load: 0.1}
        scenarios:
          given: {model: echo, %s}
          best: {model: finder}
        """;
    Study fixed = read(study.formatted("params: {threshold: 5}"));
    assertThat(rows(fixed, "threshold")).containsExactly("null", "1.0");
    assertThat(fixed.remarks())
        .singleElement()
        .asString()
        .contains("'threshold' is null in the rows of given", "sweep it");

    Study swept = read(study.formatted("sweep: {threshold: [5]}"));
    assertThat(rows(swept, "threshold")).containsExactly("5.0", "1.0");
    assertThat(swept.remarks()).isEmpty();
  }

  @Test
  void scenariosShareOneTable() {
    Study study =
        read(
            """
            model: echo
            sweep: {load: [0.1, 0.2], threshold: [5]}
            scenarios:
              base:
              pinned: {params: {load: 0.7}, sweep: {seed: [3]}}
              best: {model: finder}
            """);
    assertThat(rows(study, "scenario", "load", "threshold", "seed", "total"))
        .containsExactly(
            "base 0.1 5.0 null 10.1",
            "base 0.2 5.0 null 10.2",
            "pinned 0.7 5.0 3 10.7",
            "best 0.1 1.0 null null",
            "best 0.2 2.0 null null");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "threshold=1kB | [0.1 2000.1 4.0, 0.2 2000.2 4.0]",
        "params.shape.side=3 | [0.1 0.1 9.0, 0.2 0.2 9.0]",
        "load=0.9 | [0.9 0.9 4.0]",
        "params.load=0.9 | [0.9 0.9 4.0]",
        "load=[0.3, 0.4] | [0.3 0.3 4.0, 0.4 0.4 4.0]",
        "sweep.load.to=0.1 | [0.1 0.1 4.0]",
        "sweep.shape.side=[1] | [0.1 0.1 1.0, 0.2 0.2 1.0]"
      })
  void setChangesAParameterOrAnAxis(String change, String expected) {
    Study study =
        read(
            "model: echo\n"
                + "params: {shape: {type: square, side: 2}}\n"
                + "sweep: {load: {from: 0.1, to: 0.2, step: 0.1}}",
            change);
    assertThat(rows(study, "load", "total", "area")).hasToString(expected);
  }

  @Test
  void setIsNotOverruledByAScenario() {
    Study study =
        read(
            ECHO + "scenarios: {a: {}, b: {params: {load: 0.6}}, c: {sweep: {load: [0.7, 0.8]}}}",
            "load=0.25");
    assertThat(rows(study, "scenario", "total")).containsExactly("a 0.25", "b 0.25", "c 0.25");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "scenarios: {a: {}, b: {sweep: {threshold: [1, 2]}}} | threshold=3 | total | [6.5, 6.5]",
        "scenarios: {a: {params: {threshold: 9}}, b: {sweep: {threshold: [1]}}} |"
            + " sweep.threshold=[2, 3] | total | [4.5, 6.5, 4.5, 6.5]",
        "scenarios: {a: {}, b: {sweep: {threshold: {from: 1, to: 9, step: 1}}}} |"
            + " sweep.threshold.to=1 | total | [0.5, 2.5]",
        "scenarios: {a: {sweep: {shape: {named: {x: {type: square, side: 1}}}}}} | shape.side=3 |"
            + " area | [9.0]",
        "scenarios: {a: {params: {flows: [{name: f, rtt: 1}]}, sweep: {flows.f.rtt: [1, 2]}}} |"
            + " flows.0.rtt=7 | shares | [[7.0]]",
        "scenarios: {a: {}, b: {}} | scenarios.b.threshold=1 | total | [0.5, 2.5]"
      })
  void setReachesEveryScenarioThatItNames(
      String scenarios, String change, String column, String expected) {
    assertThat(rows(read(ECHO + scenarios, change), column)).hasToString(expected);
  }

  @Test
  void aScenarioCanClearZipAndWhere() {
    Study study =
        read(
            ECHO
                + "sweep: {seed: [1, 2], threshold: [1, 2]}\n"
                + "zip: [[seed, threshold]]\n"
                + "where: seed < 2\n"
                + "scenarios: {all: {zip: [], where: null}}");
    assertThat(study.gridPoints()).isEqualTo(4);
    assertThat(study.scenarios().get(0).where()).isNull();
  }

  @Test
  void quantitiesInExpressionsAreConverted() {
    Study study =
        read(
            ECHO + "sweep: {k: [1]}\nderive: {threshold: k * 10 kB + 8Gbit/s * 250ms + 2 * k % 3}");
    assertThat(study.scenarios().get(0).derived().get(0).expression().sql())
        .isEqualTo("k * 10000.0D + 1.0E9D * 0.25D + 2 * k % 3");
  }

  @Test
  void anAccidentalNullDoesNotSwitchAParameterOff() {
    Study study = read(ECHO + "sweep: {k: [1]}\nderive: {threshold: k}");
    assertThat(
            new RowComputer(study, study.scenarios().get(0))
                .row(0, Collections.singletonList(null)))
        .contains("invalid", "threshold: its derived value is null or not a number");
  }

  @Test
  void aTrillionPointsAreNeverListed() {
    Study study =
        read(
            "model: echo\n"
                + "sweep: {load: {from: 0, to: 0.999999, step: 1e-6}, threshold: {from: 1, to: 1e6,"
                + " count: 1e6}}");
    assertThat(study.gridPoints()).isEqualTo(1_000_000_000_000L);
    assertThat(new RowComputer(study, study.scenarios().get(0)).row(999_999_999_999L, List.of()))
        .startsWith(0.999999, 1e6);
  }

  @Test
  void expressionsSeePathsAsColumnsAndKeepTheirDigits() {
    Study study =
        read(
            "model: echo\n"
                + "params: {shape: {type: square}}\n"
                + "sweep: {shape.side: [1]}\n"
                + "derive: {load: 2.0 / 3 * shape.side * 100000 * 1.5e-3}");
    assertThat(study.scenarios().get(0).derived().get(0).expression().sql())
        .isEqualTo("2.0D / 3 * `shape_side` * 100000L * 1.5e-3");
  }
}
