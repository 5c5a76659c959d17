package io.flowsweep.cli;

import io.flowsweep.results.Column;
import io.flowsweep.results.Unit;
import io.flowsweep.spark.ColumnMeaning;
import io.flowsweep.study.Scenario;
import io.flowsweep.study.Study;
import io.flowsweep.study.reading.KnownUnits;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cells in aligned columns: numbers to the right, all else to the left. */
final class TextTable {
  private final List<ColumnMeaning> columns;
  private final int digits;
  private final List<List<? extends @Nullable Object>> rows = new ArrayList<>();

  /**
   * Starts a table that rounds doubles without a unit to so many digits. With all names empty, it
   * has no headings.
   */
  TextTable(List<ColumnMeaning> columns, int digits) {
    this.columns = columns;
    this.digits = digits;
  }

  /** Starts a table of some of a study's columns, in the units that the study fixes. */
  static TextTable of(Study study, Scenario scenario, List<String> names, int digits) {
    Set<Unit> known = KnownUnits.of(study.document());
    List<String> keys =
        scenario.inputColumns().stream()
            .filter(column -> !scenario.searchedColumns().contains(column))
            .map(Column::name)
            .toList();
    return new TextTable(
        names.stream()
            .map(name -> study.columns().get(study.columnIndex(name)))
            .map(column -> ColumnMeaning.of(column, known, keys.contains(column.name())))
            .toList(),
        digits);
  }

  static TextTable withHeadings(List<String> headings) {
    return new TextTable(headings.stream().map(ColumnMeaning::unknown).toList(), 6);
  }

  static TextTable withoutHeadings(int columns) {
    return withHeadings(Collections.nCopies(columns, ""));
  }

  void add(List<? extends @Nullable Object> cells) {
    rows.add(cells);
  }

  void print(String indent, PrintWriter out) {
    List<List<String>> padded = IntStream.range(0, columns.size()).mapToObj(this::padded).toList();
    for (int line = 0; line < rows.size() + (hasHeadings() ? 1 : 0); line++) {
      StringJoiner joined = new StringJoiner("  ", indent, "");
      for (List<String> column : padded) {
        joined.add(column.get(line));
      }
      out.println(joined.toString().stripTrailing());
    }
  }

  private boolean hasHeadings() {
    return columns.stream().anyMatch(column -> !column.name().isEmpty());
  }

  /** Returns a column's lines, all of one width. */
  private List<String> padded(int column) {
    List<@Nullable Object> cells = new ArrayList<>();
    rows.forEach(row -> cells.add(row.get(column)));
    List<String> lines = new ArrayList<>(CellTexts.of(columns.get(column), cells, digits));
    if (hasHeadings()) {
      lines.add(0, columns.get(column).name());
    }
    int width = lines.stream().mapToInt(String::length).max().orElse(0);
    boolean numeric = cells.stream().anyMatch(Number.class::isInstance);
    lines.replaceAll(
        line -> {
          String text = line.replaceAll("\\p{Cntrl}", " ");
          String padding = " ".repeat(width - text.length());
          return numeric ? padding + text : text + padding;
        });
    return lines;
  }
}
