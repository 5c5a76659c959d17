package io.flowsweep.table;

import io.flowsweep.model.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds headings that look like a comment: {@code # index size cdf}, or {@code #,size,cdf}. */
final class CommentedHeadings {
  private static final Pattern COMMENT = Pattern.compile("\\s*(#+|//+|%+) *(.*\\p{L}.*)");
  private static final Pattern BRACKETED = Pattern.compile("\\(.*\\)|\\[.*]");

  private CommentedHeadings() {}

  /** Returns the cells of the last comment that has a word for each column; none if none has. */
  static List<String> among(List<String> lines, Dialect dialect, int width) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      Matcher comment = COMMENT.matcher(lines.get(i));
      if (!comment.matches()) {
        continue;
      }
      // NumPy divides its header as it was typed, whatever divides the data.
      for (Dialect tried : List.of(dialect, Dialect.COMMAS, Dialect.SPACES)) {
        List<String> cells = cells(comment.group(2), tried);
        if (cells.size() == width && cells.stream().noneMatch(Numerals::isNumber)) {
          return cells;
        }
      }
    }
    return List.of();
  }

  private static List<String> cells(String line, Dialect dialect) {
    TableRow row;
    try {
      row = new RowScanner("", line, dialect, 0, any -> true).next();
    } catch (BadInputException unpairedQuotes) {
      return List.of();
    }
    List<String> cells = new ArrayList<>();
    for (String cell : row == null ? List.<String>of() : row.cells()) {
      int last = cells.size() - 1;
      if (dialect == Dialect.SPACES && last >= 0 && BRACKETED.matcher(cell).matches()) {
        cells.set(last, cells.get(last) + " " + cell);
      } else {
        cells.add(cell);
      }
    }
    return cells;
  }
}
