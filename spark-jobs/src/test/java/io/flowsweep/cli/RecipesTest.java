package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.parquet.DuckDb;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the recipes of docs/sql.md, and reads results and exports with DuckDB alone. */
class RecipesTest {
  @TempDir static Path folder;
  private static Path results;
  private static String page;

  @BeforeAll
  static void runTheStudiesOfThePage() throws IOException {
    results = folder.resolve("results");
    page = Files.readString(Path.of("../docs/sql.md"));
    found("(?m)^./flowsweep run (\\S+)", page)
        .forEach(study -> Invocation.of("run", "../" + study, "--results", results).succeeded());
  }

  private static Stream<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1));
  }

  private static Stream<String> recipes(String heading) {
    return found("(?s)\n## " + heading + "\n(.*?)\n## ", page)
        .flatMap(section -> found("(?s)```sql\n(.*?)```", section));
  }

  /** Returns the rows, with commas between their cells. */
  private static List<String> spark(String query) {
    Invocation sql = Invocation.of("sql", query, "--results", results, "--format", "csv");
    return sql.succeeded().out().lines().skip(1).toList();
  }

  private static List<String> duck(String query) {
    return DuckDb.rows(query.replace("'results/", "'" + results + "/")).stream()
        .map(row -> row.stream().map(String::valueOf).collect(Collectors.joining(",")))
        .toList();
  }

  private static Stream<Double> thresholds(List<String> rows) {
    return rows.stream().map(row -> Double.valueOf(row.split(",", -1)[1]));
  }

  @Test
  void bothEnginesGiveTheSameAnswersToTheRecipes() {
    List<List<String>> spark = recipes("Spark SQL").map(RecipesTest::spark).toList();
    List<List<String>> duck = recipes("DuckDB").map(RecipesTest::duck).toList();
    assertThat(spark).hasSize(4);
    assertThat(duck).hasSize(4);
    // Osipova (2009), Table 3.2.
    assertThat(thresholds(spark.get(0))).containsExactly(5.0, 12.0, 21.0, 26.0);
    assertThat(thresholds(spark.get(1))).containsExactly(5.0, 12.0, 20.0, 20.0);
    assertThat(spark.get(2)).hasSize(10).allMatch(row -> row.matches(".*,(true|false)"));
    // Of ten 95% intervals, fewer than seven hold their value once in 1000 times.
    assertThat(spark.get(2)).filteredOn(row -> row.endsWith("true")).hasSizeGreaterThan(6);
    assertThat(duck.get(0)).containsExactly("true");
    assertThat(duck.get(1)).isEqualTo(spark.get(0));
    assertThat(duck.get(2)).hasSize(20).isEqualTo(spark.get(3));
    assertThat(duck.get(3)).anyMatch(row -> row.startsWith("rtts,s,The round-trip time"));
  }

  private static String export(String query) {
    Path file = folder.resolve("export.parquet");
    Invocation.of("sql", query, "--results", results, "--out", file).succeeded();
    return "'" + file + "'";
  }

  @Test
  void aParquetExportKeepsValuesTypesAndUnits() {
    String order = " ORDER BY load DESC, rtt_ratio";
    String stored = "FROM 'results/rtt_bias/*.parquet'";
    String file = export("SELECT * FROM rtt_bias" + order);
    assertThat(duck("FROM " + file)).hasSize(40).isEqualTo(duck(stored + order));
    assertThat(duck("DESCRIBE FROM " + file)).isEqualTo(duck("DESCRIBE " + stored));
    assertThat(duck("SELECT decode(value) FROM parquet_kv_metadata(" + file + ")"))
        .anyMatch(json -> json.contains("\"unit\":\"s\"") && json.contains("The round-trip time"));

    export("SELECT * FROM rtt_bias WHERE false");
    assertThat(duck("SELECT count(load) FROM " + file)).containsExactly("0");

    export("SELECT id FROM range(0, 900000, 1, 12) ORDER BY id DESC");
    assertThat(
            duck(
                "SELECT count(*) FROM read_parquet(%s, file_row_number = true) WHERE id + file_row_number = 899999"
                    .formatted(file)))
        .containsExactly("900000");
  }
}
