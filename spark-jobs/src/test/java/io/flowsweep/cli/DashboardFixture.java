package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs some studies once, and opens their page before each test. The page is written after the
 * studies' files and data have been deleted.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class DashboardFixture {
  private final Map<String, String> files;
  Path results;
  Browser browser;

  /** Takes each study by its name, and each data file by a name with an ending. */
  DashboardFixture(Map<String, String> files) {
    this.files = files;
  }

  @BeforeAll
  void runAll(@TempDir Path folder) throws IOException {
    browser = new Browser(Files.createDirectory(folder.resolve("downloads")));
    results = folder.resolve("results");
    List<Path> written = new ArrayList<>();
    for (Map.Entry<String, String> file : files.entrySet()) {
      String name = file.getKey().contains(".") ? file.getKey() : file.getKey() + ".yaml";
      written.add(Files.writeString(folder.resolve(name), file.getValue()));
    }
    written.stream()
        .filter(file -> file.toString().endsWith(".yaml"))
        .forEach(
            study -> Invocation.of("run", study, "--results", results, "--no-report").succeeded());
    for (Path file : written) {
      Files.delete(file);
    }
    Invocation.of("report", "--results", results).succeeded();
  }

  @AfterAll
  void quit() {
    if (browser != null) {
      browser.close();
    }
  }

  @BeforeEach
  void open() {
    browser.open(results.resolve("report.html"), 1300);
  }

  @AfterEach
  void thePageAskedForNothingButItselfAndReportedNoError() {
    assertThat(browser.console()).isEmpty();
    assertThat(browser.requests())
        .containsExactly(results.resolve("report.html").toUri().toString());
  }

  static List<JsonNode> series(JsonNode chart, String type) {
    List<JsonNode> found = new ArrayList<>();
    chart.get("series").forEach(found::add);
    return found.stream().filter(series -> series.get("type").asText().equals(type)).toList();
  }
}
