package io.flowsweep.table;

import io.flowsweep.model.BadInputException;
import io.flowsweep.text.Location;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where the rows of a table lie in its text, and how wide they are. It keeps 8 bytes a row. */
final class RowLayout {
  final String name;
  final String text;
  final Dialect dialect;
  final List<String> headings;

  /** The cells of the row of units below the headings; none if there is none. */
  final List<String> units;

  /** The first rows of the data. */
  final List<TableRow> sample;

  private final int[] starts;
  private final int[] widths;
  private final BitSet filled = new BitSet();
  private final CommentLikeRows markedRows;
  private final @Nullable TableRow headed;
  private int overfull = -1;
  private boolean evenlyDivided = true;

  RowLayout(
      String name, String text, Dialect dialect, List<String> wanted, Consumer<String> doubts) {
    this.name = name;
    this.text = text;
    this.dialect = dialect;
    Preamble preamble =
        new Preamble(new RowScanner(name, text, dialect, 0).sample(), dialect, wanted);
    this.sample = preamble.data();
    if (sample.isEmpty()) {
      throw new BadInputException(
          name
              + ": there is no row of numbers in it"
              + (text.contains("#") ? ", outside comments; quote a cell that has a #" : ""));
    }
    TableRow title = preamble.doubtfulTitle();
    if (title != null) {
      doubts.accept(
          Location.of(name, text, title.start())
              + ": "
              + NumberColumn.quote(title.text().strip())
              + " was taken for a title, not for data; begin it with # to say so");
    }
    this.headed = preamble.headings();
    TableRow unitRow = preamble.units();
    this.units = unitRow == null ? List.of() : unitRow.cells();
    this.markedRows = new CommentLikeRows(preamble, dialect);
    IntStream.Builder rowStarts = IntStream.builder();
    IntStream.Builder rowWidths = IntStream.builder();
    TableRow above = preamble.last();
    RowScanner rows =
        new RowScanner(name, text, dialect, above == null ? 0 : above.start(), markedRows);
    if (above != null) {
      rows.next();
    }
    TableRow marked = null;
    int index = 0;
    for (TableRow row = rows.next(); row != null; row = rows.next(), index++) {
      rowStarts.add(row.start());
      rowWidths.add(row.width());
      measure(row, index);
      if (marked == null && CommentLikeRows.isMarked(row) && markedRows.test(row.text())) {
        marked = row;
      }
    }
    if (marked != null) {
      doubts.accept(
          Location.of(name, text, marked.start())
              + ": "
              + NumberColumn.quote(marked.text().strip())
              + " and any lines like it were taken for data, not for comments; quote the first cell"
              + " of a row, or put a blank after the mark of a comment");
    }
    this.starts = rowStarts.build().toArray();
    this.widths = rowWidths.build().toArray();
    boolean oneHeading = dialect == Dialect.SPACES && IntStream.of(widths).allMatch(w -> w == 1);
    this.headings =
        headed == null
            ? List.of()
            : oneHeading ? List.of(String.join(" ", headed.cells())) : headed.cells();
  }

  private void measure(TableRow row, int index) {
    evenlyDivided &= row.written() == sample.get(0).written();
    for (int column = filled.nextClearBit(0); column < row.width(); column++) {
      if (!row.cell(column).isEmpty()) {
        filled.set(column);
      }
    }
    if (overfull < 0
        && headed != null
        && row.written() > headed.written()
        && row.written() != sample.get(0).written()) {
      overfull = index;
    }
    if (overfull < 0
        && headed != null
        && sample.get(0).written() > Math.max(headed.written(), row.written())) {
      overfull = 0;
    }
    if (row.text().indexOf('\n') >= 0 && swallowsRows(row)) {
      throw mistake(
          row.start(),
          "a quoted cell begins here and takes in other rows; check its quotation marks");
    }
  }

  /** Two stray quotation marks make valid CSV, in which the rows between them are lost. */
  private boolean swallowsRows(TableRow row) {
    return row.text()
            .lines()
            .map(line -> dialect.tidy(dialect.split(line.replace('"', '_'))))
            .filter(cells -> cells.size() >= row.written())
            .filter(cells -> cells.stream().anyMatch(Numerals::isNumber))
            .count()
        > 1;
  }

  int rows() {
    return starts.length;
  }

  int width(int row) {
    return widths[row];
  }

  List<Integer> filledColumns() {
    return filled.stream().boxed().toList();
  }

  /** Returns a row with more separators than both the headings and another row, or -1. */
  int overfull() {
    return overfull;
  }

  /** Returns whether all rows have as many separators, so that no cell can have moved. */
  boolean evenlyDivided() {
    return evenlyDivided && dialect != Dialect.SPACES;
  }

  /** Returns whether the headings have as many separators as every row. */
  boolean evenlyHeaded() {
    return evenlyDivided() && headed != null && headed.written() == sample.get(0).written();
  }

  /** Returns the lines above a row, with the comments. */
  List<String> linesAbove(int row) {
    return text.substring(0, starts[row]).lines().toList();
  }

  RowScanner from(int row) {
    return new RowScanner(name, text, dialect, starts[row], markedRows);
  }

  Location at(int row) {
    return Location.of(name, text, starts[row]);
  }

  private BadInputException mistake(int offset, String cause) {
    return new BadInputException(Location.of(name, text, offset) + ": " + cause);
  }
}
