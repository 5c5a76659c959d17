package io.flowsweep.advice;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.decision.Candidate;
import io.flowsweep.decision.Choice;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
  private static Effect effect(double gain, double ci) {
    return new Effect(
        0.1 * (1 - gain),
        gain,
        ci,
        Arrays.asList(0.05 * (1 - gain), null, 1 + gain / 2),
        Arrays.asList(1 - gain, null, 3.0));
  }

  private static Advice advice(long flows, Trial advised, double fqGain) {
    Effect fq = effect(fqGain, 0.01);
    return advice(flows, true, advised, new Trial(fq, fq, List.of(fq, fq)));
  }

  private static String text(Advice advice) {
    return String.join(" ", new AdviceText(advice).sentences());
  }

  private static Advice advice(long flows, boolean whole, Trial advised, Trial fqCodel) {
    Traffic.Settings settings = new Traffic.Settings("usual", "more", 0.8, List.of("a", "b"));
    return new Advice(
        new Link(12.5e6, 0.02, 250, 2, Link.Tcp.CUBIC),
        new Traffic(Map.of(), 0.7, flows, whole, 3, "", "", "flows", settings, List.of()),
        List.of(1e4, 1e5),
        List.of(3e5),
        effect(0, 0),
        advised,
        fqCodel,
        List.of("of the model"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          5000 | .30 | .02 | .3   | .3   | .20 | APPLY        | Set a threshold of 300 kB
          5000 | .999 | .02 | .3  | .3   | .20 | APPLY        | by over 99%
          5000 | .30 | .02 | .3   | 0    | .20 | APPLY        | 0% and 30% on the two halves
          5000 | .30 | .02 | .3   | .3   | .28 | USE_FQ_CODEL | only FIFO queues, set a threshold of 300 kB
          5000 | .05 | .02 | .3   | .3   | .20 | USE_FQ_CODEL | A threshold is not worth it
          5000 | .05 | .02 | .3   | .3   | .04 | LEAVE_AS_IS  | completion time by 5%
          5000 | -.1 | .02 | .3   | .3   | -.2 | LEAVE_AS_IS  | FQ-CoDel would raise the mean by 20%
          5000 | .30 | .35 | .3   | .3   | 0   | LEAVE_AS_IS  | cannot be told from chance
          5000 | .30 | .02 | -.01 | .3   | 0   | LEAVE_AS_IS  | gain nothing with a little more load
          5000 | .30 | .02 | .3   | -.05 | 0   | LEAVE_AS_IS  | harm on one half
          199  | .30 | .02 | .3   | .3   | .30 | LEAVE_AS_IS  | 199 flows are too few
          """)
  void aChangeIsAdvisedOnlyIfItsGainIsLargeSureAndLasting(
      long flows,
      double gain,
      double ci,
      double heavier,
      double half,
      double fqGain,
      Advice.Verdict verdict,
      String words) {
    Advice advice =
        advice(
            flows,
            new Trial(
                effect(gain, ci), effect(heavier, 0), List.of(effect(half, 0), effect(0.3, 0))),
            fqGain);
    assertThat(advice.verdict()).isEqualTo(verdict);
    assertThat(text(advice)).contains(words);
  }

  private static Trial trial(double gain, double onAHalf) {
    return new Trial(
        effect(gain, 0), effect(gain, 0), List.of(effect(onAHalf, 0), effect(gain, 0)));
  }

  @Test
  void aLargerGainThatIsPassedOverHasItsReason() {
    Trial harmful = trial(0.4, -0.1);
    String reason = " by 40%, but do harm on one half";
    assertThat(text(advice(5000, true, trial(0.2, 0.2), harmful)))
        .startsWith("Set")
        .contains(reason);
    assertThat(text(advice(5000, true, trial(0, 0), harmful))).startsWith("Leave").contains(reason);
    assertThat(text(advice(5000, true, harmful, trial(0.2, 0.2))))
        .startsWith("Use FQ-CoDel")
        .contains(reason)
        .doesNotContain("as well as");
  }

  @Test
  void anIntervalIsExplainedOnlyIfOneIsShown() {
    assertThat(text(advice(5000, trial(0.3, 0.3), 0))).endsWith("chance alone.");
    assertThat(text(advice(5000, true, trial(0.3, 0.3), trial(0, 0)))).doesNotContain("chance");
  }

  @Test
  void aSmallSampleIsNotBlamedOnTheLog() {
    assertThat(text(advice(150, false, trial(0.3, 0.3), trial(0.3, 0.3))))
        .contains("only 150 could be simulated")
        .doesNotContain("Record");
    Effect unsure = effect(0.17, 0.23);
    assertThat(text(advice(1500, false, new Trial(unsure, unsure, List.of()), trial(0, 0))))
        .contains("more seeds")
        .doesNotContain("longer log");
  }

  @Test
  void theFileHasTheWarningsOfTheImportToo() {
    assertThat(advice(5000, trial(0.3, 0.3), 0).json(List.of("both directions")))
        .containsSubsequence("warnings", "both directions", "of the model");
  }

  private static Choice choice(double runnerUp, String... edges) {
    List<Candidate> ranked =
        Stream.of(1.0, runnerUp)
            .map(
                mean ->
                    new Candidate(
                        Map.of(), true, mean == 1, mean - 1, mean - 1, mean, Map.of(), null,
                        Map.of()))
            .toList();
    return new Choice(null, true, 2, 2, 1, ranked, List.of(), null, null, List.of(edges));
  }

  @Test
  void anEndOfTheCandidatesIsDoubtedOnlyIfTheMeanStillFallsThere() {
    assertThat(StudyResults.edge(choice(1.1, "thresholds"))).get().asString().contains("beyond it");
    assertThat(StudyResults.edge(choice(1.01, "thresholds"))).isEmpty();
    assertThat(StudyResults.edge(choice(1.1))).isEmpty();
  }

  @Test
  void itSaysWhoGainsAndWhoPays() {
    Effect better = effect(0.4, 0.02);
    assertThat(new AdviceText(advice(5000, new Trial(better, better, List.of()), 0)).sentences())
        .contains(
            "Flows up to 10 kB gain most: 30 ms in place of 50 ms,"
                + " and at the 99th percentile 600 ms in place of 1 s."
                + " Flows over 100 kB pay: 1.2 s in place of 1 s on average.");
  }
}
