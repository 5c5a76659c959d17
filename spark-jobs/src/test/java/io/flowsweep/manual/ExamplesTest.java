package io.flowsweep.manual;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Follows each page of the manual from its top, in a folder of its own. */
@Tag("slow")
class ExamplesTest {

  /** {@code -Dpage=REGEX} keeps the pages in whose path that is found. */
  static Stream<Page> pagesWithExamples() {
    Pattern wanted = Pattern.compile(System.getProperty("page", ""));
    return Page.all().stream()
        .filter(page -> wanted.matcher(page.toString()).find())
        .filter(page -> !new Examples(page).isEmpty());
  }

  @ParameterizedTest
  @MethodSource("pagesWithExamples")
  void theExamplesRunAndPrintWhatThePageShows(Page page, @TempDir Path folder) throws IOException {
    new Examples(page).follow(new Sandbox(folder));
  }
}
