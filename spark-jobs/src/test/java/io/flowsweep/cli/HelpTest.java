package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HelpTest {
  @Test
  void helpIsACommandAsWellAsAFlag() {
    assertThat(Invocation.of("help", "run").succeeded().out())
        .contains("--fresh")
        .isEqualTo(Invocation.of("run", "--help").out());
    assertThat(Invocation.of("help").succeeded().out()).contains("Commands:");
    assertThat(Invocation.of().refusal()).contains("Commands:");
  }

  @Test
  void aMistakenCommandLineGetsItsMendInAFewLines() {
    assertThat(Invocation.of("modles").refusal()).contains("did you mean 'models'");
    assertThat(Invocation.of("plan", "a.yaml", "load=0.5").refusal())
        .contains("--set load=0.5", "flowsweep plan --help")
        .hasLineCount(3);
    assertThat(Invocation.of("sql", "SELECT", "a", "FROM", "b").refusal()).contains("in quotes");
    assertThat(Invocation.of("eval", "tlps", "--load", "0.5").refusal()).contains("no dashes");
    assertThat(Invocation.of("run", "a.yaml", "--result", "x").refusal()).contains("--results");
    assertThat(Invocation.of("run").refusal()).contains("STUDY").hasLineCount(2);
  }

  @Test
  void aChoiceByTypeListsItsTypesInHelpAndInMistakes() {
    String types = "{type: map|mmpp|on_off|poisson|renewal, ...}";
    // This model takes a distribution only inside its arrivals.
    assertThat(Invocation.of("models", "rio").succeeded().out())
        .contains("arrivals: " + types, "Types of arrivals", "Types of distribution");
    assertThat(Invocation.of("eval", "rio", "arrivals=poisson").refusal())
        .contains("expected " + types);
  }
}
