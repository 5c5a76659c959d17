package io.flowsweep.text;

import io.flowsweep.model.BadInputException;
import org.jspecify.annotations.Nullable;

/** Finds the column that a user means by a heading, by a number from 0, or by saying nothing. */
final class ColumnChoice {
  private ColumnChoice() {}

  static int find(Table table, @Nullable String wanted) {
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
    if (wanted.matches("\\d{1,9}") && Integer.parseInt(wanted) < width) {
      int column = Integer.parseInt(wanted);
      split.check(column);
      if (column == 0 && table.headings().size() == 1 && split.linesAreNumbers()) {
        throw table.mistake(
            0,
            "it may be one number or several cells; give `column` as a heading, and each column"
                + " one");
      }
      return column;
    }
    String hint =
        table.headings().isEmpty()
            ? "give a number from 0 to " + (width - 1)
            : Names.suggest(wanted, table.headings());
    throw new BadInputException(
        "%s: there is no column '%s'; %s".formatted(table.layout.name, wanted, hint));
  }
}
