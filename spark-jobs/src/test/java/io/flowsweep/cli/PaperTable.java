package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A table in resources/papers. The comment above it holds a query whose numbers, nulls apart, are
 * our values and their half-widths in reading order. Its last row has each column's closeness.
 */
record PaperTable(String heading, String query, List<Cell> cells) {
  private static final Pattern PART =
      Pattern.compile(
          "^#+ (?<heading>[^\\n]+)|(?:^<!--(?<query>.*?)-->\\s*)?(?<rows>(?:^\\|[^\\n]*\\n)+)",
          Pattern.MULTILINE | Pattern.DOTALL);
  private static final Pattern CELL =
      Pattern.compile(
          "(?:–|(?<bold>\\*\\*)?(?<printed>[\\d.]+)(?:\\*\\*)?(?: ± (?<printedHalfWidth>[\\d.]+))?)"
              + " / (?<ours>[\\d.]+)(?: ± (?<halfWidth>[\\d.]+))?");

  /**
   * A printed value, or null, beside ours. A half-width is zero where there is no interval.
   *
   * @param explained whether the page marks the two values as differing
   */
  record Cell(
      String place,
      BigDecimal printed,
      BigDecimal printedHalfWidth,
      BigDecimal ours,
      BigDecimal halfWidth,
      String closeness,
      boolean explained) {

    boolean simulated() {
      return halfWidth.signum() > 0;
    }

    boolean agrees() {
      BigDecimal gap = printed.subtract(ours).abs().subtract(halfWidth).subtract(printedHalfWidth);
      if (closeness.equals("digits")) {
        return gap.compareTo(printed.ulp()) < 0;
      }
      BigDecimal amount = new BigDecimal(closeness.replace("%", ""));
      BigDecimal allowed =
          closeness.endsWith("%") ? printed.multiply(amount).movePointLeft(2) : amount;
      return gap.compareTo(allowed) <= 0;
    }
  }

  /** The tables that have a query or a value of ours. */
  static List<PaperTable> allIn(String page) {
    List<PaperTable> tables = new ArrayList<>();
    String heading = "";
    for (Matcher part = PART.matcher(page.replace("\r", "")); part.find(); ) {
      if (part.group("heading") != null) {
        heading = part.group("heading");
        continue;
      }
      List<Cell> cells = cellsOf(part.group("rows"));
      if (part.group("query") != null || !cells.isEmpty()) {
        assertThat(part.group("query")).as("the query of a table under %s", heading).isNotNull();
        tables.add(new PaperTable(heading, part.group("query").strip(), cells));
      }
    }
    return tables;
  }

  private static List<Cell> cellsOf(String table) {
    List<String[]> rows = table.lines().map(row -> row.split(" *\\| *", -1)).toList();
    List<Cell> cells = new ArrayList<>();
    for (String[] row : rows) {
      for (int column = 0; column < row.length; column++) {
        Matcher cell = CELL.matcher(row[column]);
        if (cell.matches()) {
          cells.add(
              new Cell(
                  "'%s' in %s".formatted(rows.get(0)[column], String.join("|", row)),
                  cell.group("printed") == null ? null : new BigDecimal(cell.group("printed")),
                  orZero(cell.group("printedHalfWidth")),
                  new BigDecimal(cell.group("ours")),
                  orZero(cell.group("halfWidth")),
                  rows.get(rows.size() - 1)[column],
                  cell.group("bold") != null));
        }
      }
    }
    return cells;
  }

  private static BigDecimal orZero(String number) {
    return number == null ? BigDecimal.ZERO : new BigDecimal(number);
  }
}
