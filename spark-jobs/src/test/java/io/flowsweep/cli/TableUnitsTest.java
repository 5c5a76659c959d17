package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sizes are exponential, so the mean sojourn is the service time over 1 - load: 8 ms / 0.5. */
class TableUnitsTest {
  private static final String LINK =
      """
      name: link
      model: tlps
      params: {size: {type: exponential, mean: 100kB}, load: 0.5}
      sweep: {capacity: [100Mbps], threshold: [100kB]}
      """;

  private static final String BARE =
      """
      name: bare
      model: tlps
      params: {size: {type: exponential, mean: 1000}}
      sweep: {load: [0.5, 0.500000000001], threshold: [2000]}
      time_limit: 10s
      """;

  private static final String CLASSES =
      """
      name: classes
      model: dps
      sweep: {capacity: [100Mbps, 100.00001Mbps]}
      params:
        weights: [1, 1]
        classes:
          - {load: 0.25, size: {type: exponential, mean: 100kB}}
          - {load: 0.25, size: {type: exponential, mean: 10MB}}
      """;

  @TempDir static Path folder;
  private static String summary;

  @BeforeAll
  static void runStudies() throws IOException {
    summary = run("link", LINK);
    run("bare", BARE);
    run("classes", CLASSES);
  }

  private static String run(String name, String study) throws IOException {
    Path file = Files.writeString(folder.resolve(name + ".yaml"), study);
    return Invocation.of("run", file, "--results", folder.resolve("results"), "--no-report")
        .succeeded()
        .out();
  }

  private static String rows(String query, String format) {
    String out =
        Invocation.of("sql", query, "--results", folder.resolve("results"), "--format", format)
            .succeeded()
            .out();
    return out.substring(out.indexOf('\n')).strip().replaceAll("\\s+", " ");
  }

  private static String rows(String query) {
    return rows(query, "table");
  }

  @Test
  void runAndPlanShowUnits() {
    assertThat(summary).contains("100 Mbps", "100 kB", "16 ms", "0%");
    assertThat(Invocation.of("plan", folder.resolve("link.yaml")).succeeded().out())
        .contains("1 value  100 Mbps", "1 value  100 kB");
  }

  @Test
  void aColumnKeepsItsUnitThroughAnAliasAndAView() {
    assertThat(rows("SELECT capacity, threshold AS t, mean_sojourn FROM link_best"))
        .isEqualTo("100 Mbps 100 kB 16 ms");
    assertThat(rows("SELECT class_sojourn FROM classes WHERE capacity = 12500000"))
        .isEqualTo("[16 ms, 1.6 s]");
    assertThat(
            rows("SELECT class_sojourn FROM classes_by_class WHERE capacity = 12500000 ORDER BY 1"))
        .isEqualTo("16 ms 1.6 s");
  }

  @Test
  void anExpressionHasNoUnit() {
    assertThat(rows("SELECT mean_sojourn * 1000 AS mean_sojourn FROM link")).isEqualTo("16");
  }

  @Test
  void aUnionHasAUnitOnlyIfAllItsBranchesDo() {
    String union = "SELECT mean_sojourn FROM link UNION ALL SELECT %s FROM link ORDER BY 1";
    assertThat(rows(union.formatted("mean_sojourn"))).isEqualTo("16 ms 16 ms");
    assertThat(rows(union.formatted("threshold"))).isEqualTo("0.016 100000");
    assertThat(rows("WITH u AS (" + union.formatted("mean_sojourn * 1000") + ") SELECT * FROM u"))
        .isEqualTo("0.016 16");
  }

  @Test
  void bareNumbersStayBareWhateverTheyAreJoinedTo() {
    assertThat(rows("SELECT threshold, mean_sojourn FROM bare LIMIT 1")).isEqualTo("2000 2000");
    assertThat(rows("SELECT bare.threshold FROM bare, link LIMIT 1")).isEqualTo("2000");
    String files = "parquet.`" + folder.resolve("results/bare") + "/*.parquet`";
    assertThat(rows("SELECT f.threshold FROM " + files + " f, link LIMIT 1")).isEqualTo("2000");
  }

  @Test
  void closeValuesOfAnAxisAreToldApart() {
    String query = "SELECT load AS rho FROM bare ORDER BY 1";
    assertThat(rows(query)).isEqualTo("0.5 0.500000000001");
    assertThat(rows(query, "plain")).isEqualTo("0.5 0.500000000001");
    assertThat(rows("SELECT DISTINCT capacity FROM classes ORDER BY 1"))
        .isEqualTo("100 Mbps 100.00001 Mbps");
  }

  @Test
  void theOtherFormatsHaveBareNumbers() {
    String query = "SELECT capacity, threshold FROM link";
    assertThat(rows(query, "plain")).isEqualTo("12500000 100000");
    assertThat(rows(query, "csv").split(",", -1))
        .extracting(Double::valueOf)
        .containsExactly(12.5e6, 1e5);
  }
}
