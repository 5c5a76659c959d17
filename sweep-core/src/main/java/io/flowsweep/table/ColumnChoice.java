package io.flowsweep.table;

import io.flowsweep.model.BadInputException;
import io.flowsweep.text.Spelling;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the column that a user means by a heading, by a number from 0, or by saying nothing. */
final class ColumnChoice {
  private ColumnChoice() {}

  static boolean isIndex(String wanted, int width) {
    return wanted.matches("\\d{1,9}") && Integer.parseInt(wanted) < width;
  }

  /**
   * Returns whether a row ends in 0, 1, 2 or 1, 2, 3 or the like, with the wanted one among them.
   */
  private static boolean countsColumns(List<String> cells, String wanted) {
    List<String> numbers = cells.stream().dropWhile(cell -> !Numerals.isNumber(cell)).toList();
    int start = numbers.contains("0") ? 0 : 1;
    return numbers.size() > 1
        && numbers.contains(wanted)
        && IntStream.range(0, numbers.size())
            .allMatch(i -> numbers.get(i).equals(String.valueOf(start + i)));
  }

  static int find(Table table, @Nullable String wanted, Consumer<String> doubts) {
    SplitNumbers split = new SplitNumbers(table);
    int width = table.columns();
    if (wanted == null) {
      if (table.filledColumns().size() > 1) {
        String orElse =
            split.linesAreNumbers() ? ", or give `decimal_mark` if each line is one number" : "";
        throw table.mistake(0, "there are " + width + " columns; say which with `column`" + orElse);
      }
      return table.filledColumns().get(0);
    }
    int named = new Headings(table).named(wanted, width);
    if (named >= 0) {
      return named;
    }
    if (isIndex(wanted, width)) {
      int column = Integer.parseInt(wanted);
      split.check(column);
      if (column == 0 && table.headings().size() == 1 && split.linesAreNumbers()) {
        throw table.mistake(
            0,
            "it may be one number or several cells; give `column` as a heading, and each column"
                + " one");
      }
      if (table.headings().isEmpty() && countsColumns(table.row(0).cells(), wanted)) {
        doubts.accept(
            table
                .mistake(
                    0,
                    "it was taken for data, and `column` for a number from 0; if it has the"
                        + " headings, begin them with a letter")
                .getMessage());
      }
      return column;
    }
    String hint =
        table.headings().isEmpty()
            ? "give a number from 0 to " + (width - 1)
            : Spelling.suggest(wanted, table.headings());
    throw new BadInputException(
        "%s: there is no column '%s'; %s".formatted(table.layout.name, wanted, hint));
  }
}
