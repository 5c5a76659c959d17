package io.flowsweep.table;

import io.flowsweep.model.BadInputException;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Tells which lines that begin like a comment are rows, such as {@code #3,9000} or {@code
 * //host/page,9000}: those with no blank after the mark and the shape of the other rows, in a table
 * whose first column holds labels.
 */
final class CommentLikeRows implements Predicate<String> {
  private static final Pattern JOINED_MARK = Pattern.compile("\\s*(#++|//++|%++)\\S");

  private final Dialect dialect;
  private final List<Integer> numeric;
  private final Set<Integer> cellCounts;

  CommentLikeRows(Preamble preamble, Dialect dialect) {
    this.dialect = dialect;
    this.numeric = preamble.numericColumns();
    this.cellCounts = preamble.data().stream().map(TableRow::written).collect(Collectors.toSet());
  }

  static boolean isMarked(TableRow row) {
    return "#/%".indexOf(row.text().stripLeading().charAt(0)) >= 0
        && JOINED_MARK.matcher(row.text()).lookingAt();
  }

  @Override
  public boolean test(String line) {
    if (numeric.contains(0) || !JOINED_MARK.matcher(line).lookingAt()) {
      return false;
    }
    try {
      TableRow row = new RowScanner("", line, dialect, 0, any -> true).next();
      return row != null
          && cellCounts.contains(row.written())
          && numeric.stream().map(row::cell).anyMatch(Numerals::isNumber);
    } catch (BadInputException unpairedQuotes) {
      return false;
    }
  }
}
