package io.flowsweep.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks of the manual notice a page that is wrong. */
class HarnessTest {
  @TempDir Path folder;

  private static Page page(String text) {
    return new Page(Project.ROOT.resolve("page.md"), text);
  }

  private static String fenced(String language, String text) {
    return "```" + language + "\n" + text + "\n```\n";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          sh     @ ./flowsweep run STUDY [--frsh]                        @ --frsh
          sh     @ ./flowsweep rn STUDY                                  @ rn
          sh     @ spark-submit --master yarn flowsweep.jar plan --fresh @ flags of plan
          sh     @ benchmarks/run nonesuch                               @ nonesuch
          sh     @ ./flowsweep models | head                             @ no test can run
          sh     @ ./flowsweep eval dps weights=[1,2]                    @ no test can run
          sh     @ ls                                                    @ no test can run
          sh     @ ./flowsweep models nonesuch                           @ unknown model
          sh     @ ./flowsweep eval mmck load=-1                         @ invalid
          yaml   @ model: nonesuch                                       @ unknown model
          java   @ Tlps.nonesuch();                                      @ excerpt
          json   @ {"open": 1                                            @ end-of-input
          text   @ 42                                                    @ follows a command
          python @ print()                                               @ no test knows
          """)
  void aWrongBlockFailsWithItsLine(String language, String text, String complaint) {
    Page page = page("# Title\n\n" + fenced(language, text));
    assertThatThrownBy(() -> new Examples(page).follow(new Sandbox(folder)))
        .hasMessageStartingWith("page.md:3: ")
        .hasMessageContaining(complaint);
  }

  @Test
  void shownOutputMustBeWholeLinesOfWhatIsPrinted() throws IOException {
    Sandbox sandbox = new Sandbox(folder);
    String command = fenced("sh", "./flowsweep models \\\n  'tlps'  # a remark");
    assertThatCode(
            () ->
                new Examples(page(command + fenced("text", "tlps: ...\n...\nParameters\n...")))
                    .follow(sandbox))
        .doesNotThrowAnyException();
    for (String wrong : new String[] {"Parameters\n...", "...\nParameters", "...\nParam\n..."}) {
      assertThatThrownBy(() -> new Examples(page(command + fenced("text", wrong))).follow(sandbox))
          .hasMessageContaining("but the command printed");
    }
  }

  @Test
  void aMarkedBlockIsNotRunButItsFlagsAreChecked() {
    String mark = "<!-- not run: it needs a pipe -->\n";
    assertThat(new Examples(page(mark + fenced("sh", "./flowsweep models | head -n 1"))).isEmpty())
        .isTrue();
    assertThatThrownBy(() -> new Examples(page(mark + fenced("sh", "./flowsweep models --al"))))
        .hasMessageContaining("--al");
  }

  @Test
  void linksAndHeadingsAreThoseOutsideCode() {
    Page page =
        page("# `A_b`, 1.5\n[x](y.md#z) `[0](1)`\n## C\n## C\n" + fenced("sh", "# [d](e.md)"));
    assertThat(page.relativeLinks()).containsExactly("y.md#z");
    assertThat(page.anchors()).containsExactly("a_b-15", "c", "c-1");
  }
}
