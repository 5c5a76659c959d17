package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SummaryTest {
  private static final String STUDY =
      """
      model: tlps
      params: {size: {type: hyperexp2, mean: 1, scv: 10}, load: 0.7}
      sweep: {threshold: [0, 2]}
      """;

  @TempDir Path folder;

  private String summary(String study) throws IOException {
    Path file = Files.writeString(folder.resolve("study.yaml"), study);
    return Invocation.of("run", file, "--results", folder.resolve("results"), "--no-report")
        .succeeded()
        .out();
  }

  @Test
  void theBestRowSaysHowManyItStandsFor() throws IOException {
    assertThat(summary(STUDY)).contains("Shown: 1 of 2 rows").doesNotContain("Poisson", "caveat");
  }

  @Test
  void aShortSimulationHasACaveatAndNamesTheBaselineOfItsGain() throws IOException {
    assertThat(
            summary(STUDY.replace("0.7", "0.7, method: simulate, jobs: 200").replace("0, 2", "2")))
        .contains("1 ok\n  a caveat in the column message: ", "\ngain_over_ps: ", "Poisson")
        .doesNotContain("Shown:");
  }

  @Test
  void roundingInAGainIsShownAsZeroButATinyLossIsKept() {
    TextTable table = TextTable.withHeadings(List.of("gain_over_ps", "loss"));
    table.add(List.of(Math.ulp(0.5), 1e-16));
    table.add(List.of(-Math.ulp(1.0), 0.0));
    table.add(List.of(1e-9, 0.5));
    StringWriter out = new StringWriter();
    table.print("", new PrintWriter(out));
    assertThat(out.toString())
        .isEqualToNormalizingWhitespace("gain_over_ps loss 0 1e-16 0 0 1e-9 0.5");
  }
}
