package io.flowsweep.table;

import io.flowsweep.model.BadInputException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides what 1,234 and 1.234 mean: by their own column, or else by the other columns.
 *
 * <p>A column that may hold dates or times shows nothing. If no cell settles it the file is
 * refused, unless every such mark is a point, the separator is no semicolon and no cell is like
 * 980: then they are decimal points, with a warning. In a column with both 1.500 and 980, a decimal
 * point in another column is no proof.
 */
final class DecimalMarks {
  /** A day and a month, a month and a year, or a time of day, with a point between them. */
  private static final Pattern DATE_OR_TIME =
      Pattern.compile(
          "(0\\d|[1-9]|[12]\\d|3[01])\\.([0-5]?\\d|(19|20)\\d\\d)|(19|20)\\d\\d\\.[01]?\\d");

  private final RowLayout layout;
  private final int first;
  private final Consumer<String> doubts;
  private @Nullable Set<DecimalMark> inTable;

  /** Takes the index in the layout of the row that columns count as 0. */
  DecimalMarks(RowLayout layout, int first, Consumer<String> doubts) {
    this.layout = layout;
    this.first = first;
    this.doubts = doubts;
  }

  /**
   * Returns the mark for a column's ambiguous cells: a point, as they were read, if it has none.
   */
  DecimalMark settle(NumberColumn column) {
    NumberColumn.Cell cell = column.ambiguous();
    DecimalMark shown = column.shown();
    if (cell == null || shown != null) {
      return cell == null || shown == null ? DecimalMark.POINT : shown;
    }
    Set<DecimalMark> elsewhere = inTable();
    // Beside 980, the point of 1.500 may group digits whatever wrote the other columns.
    boolean contested =
        elsewhere.contains(DecimalMark.POINT)
            && cell.text().contains(".")
            && column.hasSmallWholeNumber();
    if (elsewhere.size() == 1 && !contested) {
      return elsewhere.iterator().next();
    }
    String subject = layout.at(first + cell.row()) + ": " + NumberColumn.quote(cell.text());
    boolean likelyPoint =
        elsewhere.isEmpty()
            ? !cell.text().contains(",") && !column.hasSmallWholeNumber()
            : elsewhere.size() == 1;
    if (!likelyPoint || layout.dialect == Dialect.SEMICOLONS) {
      throw new BadInputException(
          subject
              + " may have a decimal mark or a thousands separator; give `decimal_mark` as point or"
              + " comma");
    }
    doubts.accept(
        subject
            + " was read with a decimal point; if that separates thousands, give `decimal_mark:"
            + " comma`");
    return DecimalMark.POINT;
  }

  private Set<DecimalMark> inTable() {
    if (inTable == null) {
      Set<DecimalMark> found = EnumSet.noneOf(DecimalMark.class);
      int width = layout.sample.stream().mapToInt(TableRow::width).max().orElse(0);
      for (DecimalMark mark : DecimalMark.values()) {
        if (IntStream.range(0, width).anyMatch(column -> proves(column, mark))) {
          found.add(mark);
        }
      }
      inTable = found;
    }
    return inTable;
  }

  /** Several points prove nothing: 10.100.100.100 may be an address. Nor does 01.02, a date. */
  private boolean proves(int column, DecimalMark mark) {
    List<String> cells =
        layout.sample.stream()
            .map(row -> row.cell(column))
            .filter(cell -> !cell.isEmpty())
            .toList();
    return cells.stream().allMatch(cell -> Numerals.fits(cell, mark))
        && !cells.stream().allMatch(DATE_OR_TIME.asMatchPredicate())
        && cells.stream()
            .anyMatch(
                cell ->
                    !Numerals.fits(cell, mark.other())
                        && (mark == DecimalMark.POINT || cell.contains(",")));
  }
}
