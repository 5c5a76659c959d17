package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs every study in configs/, and holds the tables in resources/papers to their results. */
@Tag("slow")
class ShippedStudiesTest {
  @TempDir static Path results;
  private static final Map<Path, String> SUMMARIES = new TreeMap<>();

  @BeforeAll
  static void runAll() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../configs"))) {
      files
          .filter(file -> file.toString().endsWith(".yaml"))
          .forEach(
              study ->
                  SUMMARIES.put(
                      study, Invocation.of("run", study, "--results", results).succeeded().out()));
    }
  }

  @Test
  void everyRowIsOkOrBeyondWhatTheLinkCanDo() {
    assertThat(SUMMARIES)
        .hasSizeGreaterThan(9)
        .allSatisfy(
            (study, summary) ->
                assertThat(summary)
                    .containsPattern("^\\w+: \\d+ rows: \\d+ ok(, \\d+ (unstable|infeasible))*\n")
                    .doesNotContain("is left at its default"));
  }

  @Test
  void theLeastCapacityUnderProcessorSharingIsItsClosedForm() {
    // The sojourn is size / (capacity - rate size), so the capacity is size (rate + 1 / target).
    List<JsonNode> rows =
        Invocation.query(
            results,
            "SELECT capacity / (5e5 * (arrival_rate + 50)) AS ratio FROM least_capacity WHERE"
                + " scenario = 'shared'");
    assertThat(rows)
        .hasSize(4)
        .allSatisfy(row -> assertThat(row.get("ratio").asDouble()).isBetween(1 - 1e-12, 1 + 1e-7));
  }

  @TestFactory
  Stream<DynamicTest> thePapersTablesShowWhatTheStudiesGive() throws IOException {
    return DynamicTest.stream(
        paperTables().stream(), PaperTable::heading, ShippedStudiesTest::assertUpToDate);
  }

  @Test
  void weAgreeWithEveryPrintedValueButThoseThatAreExplained() throws IOException {
    assertThat(paperTables().stream().flatMap(table -> table.cells().stream()))
        .filteredOn(cell -> cell.printed() != null)
        .isNotEmpty()
        .filteredOn(cell -> cell.agrees() == cell.explained())
        .as("values that differ and are not bold, or are bold and agree")
        .isEmpty();
  }

  private static List<PaperTable> paperTables() throws IOException {
    List<PaperTable> tables = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/papers"))) {
      for (Path paper : files.sorted().toList()) {
        tables.addAll(PaperTable.allIn(Files.readString(paper)));
      }
    }
    return tables;
  }

  private static void assertUpToDate(PaperTable table) {
    List<Double> numbers =
        Invocation.query(results, table.query()).stream()
            .flatMap(ShippedStudiesTest::numbersIn)
            .toList();
    assertThat(numbers)
        .as(table.heading())
        .isNotEmpty()
        .hasSize(table.cells().stream().mapToInt(cell -> cell.simulated() ? 2 : 1).sum());
    Iterator<Double> computed = numbers.iterator();
    SoftAssertions softly = new SoftAssertions();
    for (PaperTable.Cell cell : table.cells()) {
      double halfWidth = cell.halfWidth().doubleValue();
      double rounding = cell.ours().ulp().doubleValue() / 2;
      softly
          .assertThat(computed.next())
          .as("%s: %s", table.heading(), cell.place())
          .isCloseTo(cell.ours().doubleValue(), within(halfWidth + rounding));
      if (cell.simulated()) {
        softly
            .assertThat(computed.next())
            .as("%s: the half-width of %s", table.heading(), cell.place())
            .isCloseTo(halfWidth, within(halfWidth / 4 + rounding));
      }
    }
    softly.assertAll();
  }

  private static Stream<Double> numbersIn(JsonNode node) {
    return node.isNumber()
        ? Stream.of(node.asDouble())
        : StreamSupport.stream(node.spliterator(), false).flatMap(ShippedStudiesTest::numbersIn);
  }
}
