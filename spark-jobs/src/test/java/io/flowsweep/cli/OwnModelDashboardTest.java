package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The dashboard of examples/mm1-model, which declares no headline and asks for no chart. */
@Tag("slow")
class OwnModelDashboardTest {
  private static final String EXAMPLE = "../examples/mm1-model";

  @TempDir Path folder;

  private static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  @Test
  void theDefaultChartDrawsItsOutputAlongItsAxisWithNoNeedOfTheJar() throws IOException {
    try (Browser browser = new Browser(folder)) {
      String classes = folder.resolve("classes").toString();
      String jar = folder.resolve("mm1.jar").toString();
      Path results = folder.resolve("results");
      run(
          "javac",
          "-cp",
          System.getProperty("java.class.path"),
          "-d",
          classes,
          EXAMPLE + "/Mm1.java");
      run("jar", "-cf", jar, "-C", classes, ".", "-C", EXAMPLE, "META-INF/services");
      Invocation.of(
              "run", EXAMPLE + "/study.yaml", "--jars", jar, "--results", results, "--no-report")
          .succeeded();
      Invocation.of("report", "--results", results).succeeded();

      browser.open(results.resolve("report.html"), 1300);
      JsonNode chart = browser.chart("mm1");
      assertThat(chart.at("/xAxis/0/name").asText()).startsWith("load");
      assertThat(chart.at("/yAxis/0/name").asText()).startsWith("mean sojourn");
      assertThat(chart.at("/series/0/data"))
          .hasSize(9)
          .allSatisfy(
              point ->
                  assertThat(point.at("/1").asDouble())
                      .as(point.toString())
                      .isCloseTo(0.01 / (1 - point.at("/0").asDouble()), within(1e-12)));
      assertThat(browser.console()).isEmpty();
    }
  }
}
