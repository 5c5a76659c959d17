package io.flowsweep.cli;

import io.flowsweep.document.JsonWriter;
import io.flowsweep.units.Decimals;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Cells in aligned columns: numbers to the right, all else to the left. */
final class TextTable {
  private final List<String> headings;
  private final int digits;
  private final List<List<String>> lines = new ArrayList<>();
  private final int[] widths;
  private final boolean[] numeric;

  /** Starts a table that rounds doubles to so many digits. With all headings empty, it has none. */
  TextTable(List<String> headings, int digits) {
    this.headings = headings;
    this.digits = digits;
    this.widths = new int[headings.size()];
    this.numeric = new boolean[headings.size()];
    if (!headings.stream().allMatch(String::isEmpty)) {
      add(headings);
    }
  }

  static TextTable withoutHeadings(int columns) {
    return new TextTable(Collections.nCopies(columns, ""), 6);
  }

  void add(List<? extends @Nullable Object> cells) {
    List<String> line = new ArrayList<>();
    for (Object cell : cells) {
      int column = line.size();
      line.add(
          text(GainColumns.withoutRounding(headings.get(column), cell), digits)
              .replaceAll("\\p{Cntrl}", " "));
      widths[column] = Math.max(widths[column], line.get(column).length());
      numeric[column] |= cell instanceof Number;
    }
    lines.add(line);
  }

  void print(String indent, PrintWriter out) {
    for (List<String> line : lines) {
      StringJoiner joined = new StringJoiner("  ", indent, "");
      for (int column = 0; column < widths.length; column++) {
        String padding = " ".repeat(widths[column] - line.get(column).length());
        joined.add(numeric[column] ? padding + line.get(column) : line.get(column) + padding);
      }
      out.println(joined.toString().stripTrailing());
    }
  }

  static String text(@Nullable Object cell, int digits) {
    if (cell instanceof Double number) {
      return Decimals.rounded(number, digits);
    }
    if (cell instanceof List<?> list) {
      return list.stream()
          .map(entry -> text(entry, digits))
          .collect(Collectors.joining(", ", "[", "]"));
    }
    return cell instanceof Map<?, ?> ? JsonWriter.line(cell) : String.valueOf(cell);
  }
}
