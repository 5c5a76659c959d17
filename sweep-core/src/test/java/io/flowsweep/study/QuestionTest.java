package io.flowsweep.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flowsweep.results.Question;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuestionTest extends StudyFixture {
  private static final String GRID =
      """
      model: echo
      sweep: {threshold: [0, 100kB, 1MB], load: [0.5, 0.7], seed: [1, 2]}
      """;

  private static final String SCENARIOS =
      """
      model: echo
      sweep: {load: [0.5, 0.7]}
      scenarios:
        now: {params: {threshold: 0}}
        new: {sweep: {threshold: [1kB, 2kB]}}
        best: {model: finder}
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          baseline: {treshold: 0}      | did you mean 'threshold'?
          baseline: {threshold: 90kB}  | the nearest is 100000B
          baseline: {threshold: 5ms}   | has the wrong unit
          baseline: {seed: 1}          | seeds are merged
          baseline: {scenario: now}    | there is no scenario 'now'
          baseline: fifo               | expected values of axes
          choose: {minimize: total}    | 'among' must list
          choose: {among: [lod], minimize: total}     | did you mean 'load'?
          choose: {among: [load], minimize: totl}     | did you mean 'total'?
          choose: {among: [load], minimize: shares}   | must be a number
          choose: {among: [load], minimize: status}   | must be a number
          choose: {among: [load]}                     | give either 'minimize' or 'maximize'
          choose: {among: [load], minimize: total, subjectto: x}   | did you mean 'subject_to'?
          choose: {among: [load], minimize: total, subject_to: total < baseline}  | has no `baseline`
          choose: {among: [load], minimize: total, subject_to: total < 2 * basline}  | is no limit
          choose: {among: [load], minimize: total, subject_to: threshold < 2ms}   | has the wrong unit
          choose: {among: [load], minimize: total, subject_to: total < 1 OR true}  | expected a plain number
          choose: {among: [load], minimize: 'total`) --'}   | is no output or axis
          """)
  void aMistakeIsRefusedWithItsLine(String keys, String complaint) {
    assertThatThrownBy(() -> read(GRID + keys))
        .hasMessageContaining("study.yaml:3")
        .hasMessageContaining(complaint);
  }

  @Test
  void aLimitIsAFactorOfTheBaselineAndAnOffset() {
    Study study =
        read(
            GRID
                + """
                baseline: {threshold: 0.1MB}
                choose:
                  among: [load]
                  maximize: shares[1]
                  subject_to: [total <= 110% * baseline, total > baseline * 2 - 3, threshold < 1kB]
                """);
    assertThat(study.question().choose().constraints())
        .extracting(c -> c.upper() + " " + c.strict() + " " + c.factor() + " " + c.offset())
        .containsExactly("true false 1.1 0.0", "false true 2.0 -3.0", "true true 0.0 1000.0");
    assertThat(study.question().baseline().values())
        .containsExactly(Question.Pin.of("threshold", 1e5));
  }

  @Test
  void aScenarioThatFixesTheValueIsTheBaselineOfAllAndNoCandidate() {
    Question question =
        read(SCENARIOS + "baseline: {threshold: 0}\nchoose: {among: threshold, minimize: total}")
            .question();
    assertThat(question.baseline().links())
        .extracting(link -> link.scenario() + " " + link.source() + " " + link.shared())
        .containsExactly("now now [load]", "new now [load]", "best now [load]");
    assertThat(question.choose().scenarios()).containsExactly("new");
    assertThat(question.choose().settings()).containsExactly("load");
  }

  @Test
  void rowsThatCannotBeMatchedAreNamed() {
    assertThat(read(SCENARIOS + "baseline: {scenario: new}").remarks())
        .anyMatch(remark -> remark.contains("new sweeps threshold and best does not"));
    assertThatThrownBy(
            () -> read(SCENARIOS.replaceFirst("  now.*\n", "") + "baseline: {scenario: new}"))
        .hasMessageContaining("new sweeps threshold and best does not");
    assertThatThrownBy(() -> read(SCENARIOS + "choose: {among: scenario, minimize: load}"))
        .hasMessageContaining("best does not sweep threshold");
    assertThatThrownBy(
            () -> read(SCENARIOS + "choose: {among: [scenario, threshold], minimize: total}"))
        .hasMessageContaining("best has no total");
    assertThatThrownBy(() -> read(GRID + "sample: {count: 4}\nbaseline: {load: 0.5}"))
        .hasMessageContaining("is sampled");
  }

  @Test
  void zippedAxesMoveTogether() {
    String study =
        """
        model: echo
        sweep: {threshold: [0, 0, 5], load: [0.5, 0.7, 0.7], method: [solve, simulate]}
        zip: [[threshold, load]]
        """;
    assertThat(shared(study + "baseline: {threshold: 5}")).containsExactly("method");
    assertThat(shared(study + "baseline: {threshold: 0}")).containsExactly("load", "method");
    assertThatThrownBy(() -> read(study + "baseline: {threshold: 5, load: 0.5}"))
        .hasMessageContaining("never have these values together");
    assertThat(read(study + "choose: {among: load, minimize: total}").question().choose().among())
        .containsExactly("load", "threshold");
  }

  private List<String> shared(String study) {
    return read(study).question().baseline().links().get(0).shared();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          threshold: {from: 1e9, to: 0, step: -1}         | threshold: 7kB     | 7000.0
          threshold: {from: 1, to: 10, count: 3, scale: log} | threshold: 3.16227766 | 3.162277660168
          threshold: [1, Infinity]                        | threshold: .inf    | '"Infinity"'
          weights: {simplex: 2, steps: 4}                 | weights: [0.25, 0.75] | [0.25,0.75]
          weights: {geometric: 2, ratio: [1, 3]}          | weights_ratio: 3   | 3.0
          shape: {named: {a: {type: square, side: 1}}}    | shape: a           | '"a"'
          """)
  void aValueIsFoundOnEveryFormOfAxis(String axis, String value, String json) {
    Study study =
        read(
            "{model: echo, params: {load: 1}, sweep: {%s}, baseline: {%s}}".formatted(axis, value));
    assertThat(study.question().baseline().values().get(0).json()).isEqualTo(json);
  }

  @Test
  void aDerivedValuePointsToItsAxis() {
    assertThatThrownBy(
            () ->
                read(
                    "{model: echo, sweep: {k: [1]}, derive: {load: k / 2}, baseline: {load: 0.5}}"))
        .hasMessageContaining("'load' is derived; name the axis that sets it: k");
  }
}
