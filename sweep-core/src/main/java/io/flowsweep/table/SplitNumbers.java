package io.flowsweep.table;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells cells from the parts of a number that has a separator inside, as 1,500 and 0,5 have. */
final class SplitNumbers {
  private static final Pattern LEADING_GROUP = Pattern.compile("[1-9]\\d{0,2}");
  private static final Pattern LATER_GROUP = Pattern.compile("\\d{3}([.,]\\d*)?");

  private final Table table;
  private final RowLayout layout;

  SplitNumbers(Table table) {
    this.table = table;
    this.layout = table.layout;
  }

  /** Returns whether each line is to be read as one number, given the column that is wanted. */
  boolean isOneColumn(
      @Nullable String wanted, @Nullable DecimalMark mark, Consumer<String> doubts) {
    if (!linesAreNumbers()) {
      return false;
    }
    boolean named = wanted != null && Headings.isSame(String.join(" ", table.headings()), wanted);
    boolean stated =
        mark != null && (wanted == null || (mark == DecimalMark.COMMA && wanted.equals("0")));
    boolean likely =
        wanted == null
            && (table.headings().size() == 1 || table.firstRagged() >= 0)
            && table.headings().size() != table.widest();
    if (!named && !likely && !(stated && table.headings().size() != table.widest())) {
      return false;
    }
    if (!named && !stated) {
      int row =
          IntStream.range(0, table.rows())
              .filter(i -> table.width(i) > 1)
              .findFirst()
              .orElseThrow();
      doubts.accept(
          layout.at(table.first + row)
              + ": "
              + NumberColumn.quote(table.row(row).text().strip())
              + " was taken for one number; if it is several cells, say which with `column`");
    }
    return true;
  }

  boolean linesAreNumbers() {
    return layout.dialect.maySplitNumbers()
        && table.widest() > 1
        && table.filledColumns().get(0) == 0
        && layout.sample.stream()
            .map(row -> Dialect.UNDIVIDED.tidy(List.of(row.text())).get(0))
            .allMatch(line -> !line.endsWith(",") && Numerals.isNumber(line));
  }

  void check(int column) {
    if (layout.dialect.maySplitNumbers()
        && table.headings().size() != table.widest()
        && layout.sample.stream()
            .skip(table.first)
            .allMatch(
                row ->
                    LEADING_GROUP.matcher(row.cell(column)).matches()
                        && LATER_GROUP.matcher(row.cell(column + 1)).matches())) {
      throw table.mistake(
          0,
          "'%s' and '%s' may be one number with a thousands separator; remove it, or give each column a heading"
              .formatted(table.row(0).cell(column), table.row(0).cell(column + 1)));
    }
  }
}
