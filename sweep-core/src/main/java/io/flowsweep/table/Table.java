package io.flowsweep.table;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.BadInputException;
import io.flowsweep.model.DataFile;
import io.flowsweep.results.Unit;
import io.flowsweep.text.TextFiles;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table of numbers as people save it, under an optional title and headings. Whatever could be
 * read in two ways is a {@link BadInputException} that names the line. Cells stay in the file's
 * text until a column is asked for, so millions of rows take little more memory than that text.
 */
public final class Table {
  private static final Set<String> GAPS = Set.of("", "-", "NA", "NaN", "nan", "null", "NULL");
  private static final Pattern BEGINS_AS_NUMBER = Pattern.compile("\\P{L}*\\d");

  final RowLayout layout;
  final int first;
  private final @Nullable DecimalMark mark;
  private final Consumer<String> doubts;

  private Table(RowLayout layout, int first, @Nullable DecimalMark mark, Consumer<String> doubts) {
    this.layout = layout;
    this.first = first;
    this.mark = mark;
    this.doubts = doubts;
  }

  /** Reads a table, and refuses it at the least doubt. */
  public static Table read(DataFile file) {
    return read(
        file,
        null,
        doubt -> {
          throw new BadInputException(doubt);
        });
  }

  /**
   * Reads a table.
   *
   * @param mark the decimal mark; null to find it from the cells
   * @param doubts is told of each reading that is by far the likeliest, but not certain
   * @param columns what will be asked of {@link #column}
   */
  public static Table read(
      DataFile file,
      @Nullable DecimalMark mark,
      Consumer<String> doubts,
      @Nullable String... columns) {
    if (FlowTable.isPacked(file)) {
      throw new BadInputException(
          file.name() + " is a flow table, which only `flows` and the type `samples` read");
    }
    String text = TextFiles.decode(file.name(), file.content());
    Dialect dialect = Separators.detect(file.name(), text);
    return new Table(
        new RowLayout(file.name(), text, dialect, wanted(columns), doubts), 0, mark, doubts);
  }

  private static List<String> wanted(@Nullable String... columns) {
    return Stream.of(columns).filter(Objects::nonNull).toList();
  }

  public int rows() {
    return layout.rows() - first;
  }

  int width(int row) {
    return layout.width(first + row);
  }

  /** Returns the headings, of which there may be fewer or more than columns if they are a title. */
  public List<String> headings() {
    return layout.headings;
  }

  /** Returns a heading for each column, perhaps empty; none if the headings do not line up. */
  public List<String> alignedHeadings() {
    return new Headings(this).aligned();
  }

  /**
   * Returns a word for each column from a comment above the data, or none. Only what the words say
   * can show that they are headings.
   */
  public List<String> commentedHeadings() {
    return new Headings(this).commented();
  }

  /** Returns the unit, other than bytes or seconds, that the file states for a column, or null. */
  public @Nullable String statedUnit(int column) {
    return new Headings(this).statedUnit(column);
  }

  /** Returns whether a mark divides the cells. Mere blanks also divide the words of a title. */
  public boolean isDelimited() {
    return layout.dialect != Dialect.SPACES;
  }

  /** Returns the columns that hold anything below the headings. */
  public List<Integer> filledColumns() {
    return layout.filledColumns();
  }

  /** Returns the columns with anything like a number in the first rows: not labels or notes. */
  public List<Integer> numberColumns() {
    return filledColumns().stream()
        .filter(
            column ->
                layout.sample.stream()
                    .anyMatch(row -> BEGINS_AS_NUMBER.matcher(row.cell(column)).lookingAt()))
        .toList();
  }

  /** Returns whether a column counts the rows, from 0 or from 1. */
  public boolean countsRows(int column) {
    int start = row(0).cell(column).equals("0") ? 0 : 1;
    RowScanner rows = layout.from(first);
    return IntStream.range(start, start + rows())
        .allMatch(count -> requireNonNull(rows.next()).cell(column).equals(String.valueOf(count)));
  }

  /** Returns whether a column has the same text in every row. */
  public boolean isAlways(int column, String text) {
    RowScanner rows = layout.from(first);
    return IntStream.range(0, rows())
        .allMatch(row -> requireNonNull(rows.next()).cell(column).equals(text));
  }

  /** Returns whether the first row is one number on a line of its own, and not a row with a gap. */
  public boolean beginsWithLoneNumber() {
    return rows() > 1 && row(0).written() == 1 && width(1) > 1 && headings().size() != width(1);
  }

  public Table withoutFirstRow() {
    return new Table(layout, first + 1, mark, doubts);
  }

  /**
   * Returns this table, or, if its commas or blanks are inside the numbers of a single column, that
   * column. A spreadsheet writes such a file with no separator to tell by.
   *
   * @param wanted what will be asked of {@link #column}
   */
  public Table rejoinedFor(@Nullable String wanted) {
    return new SplitNumbers(this).isOneColumn(wanted, mark, doubts)
        ? new Table(
            new RowLayout(layout.name, layout.text, Dialect.UNDIVIDED, wanted(wanted), doubts),
            first,
            mark,
            doubts)
        : this;
  }

  /**
   * Refuses a column that reads, with the next, as numbers cut at their thousands separators,
   * unless headings tell them apart.
   */
  public void checkNotSplit(int column) {
    new SplitNumbers(this).check(column);
  }

  /** Returns the number of cells that every row has. */
  public int commonWidth() {
    int row = firstRagged();
    if (row >= 0) {
      throw mistake(
          row,
          "it has %s cell%s, but line %s has %s"
              .formatted(
                  width(row), width(row) == 1 ? "" : "s", layout.at(first).line(), width(0)));
    }
    return width(0);
  }

  int firstRagged() {
    return IntStream.range(1, rows()).filter(row -> width(row) != width(0)).findFirst().orElse(-1);
  }

  int widest() {
    return IntStream.range(0, rows()).map(this::width).max().orElseThrow();
  }

  /** Returns the number of columns. Rows may end early, unless their cells may have moved. */
  public int columns() {
    int width = widest();
    if (layout.evenlyDivided()) {
      return width;
    }
    if (width > headings().size() || layout.dialect == Dialect.SPACES) {
      // With no headings or separators to go by, the cells of a ragged table may have moved.
      commonWidth();
    } else if (layout.overfull() >= first && firstRagged() >= 0) {
      throw mistake(layout.overfull() - first, "it has more cells than there are headings");
    }
    return width;
  }

  /** Returns the column with a heading or a number from 0; for null, the only column. */
  public int column(@Nullable String wanted) {
    return ColumnChoice.find(this, wanted, doubts);
  }

  /**
   * Returns a column's numbers. A {@link Unit#RATIO} may have percent signs, on all rows or none.
   */
  public double[] numbers(int column, Unit unit) {
    new SummaryRows(layout, first, column).checkLabels();
    return read(0, rows(), column, unit, /* gaps= */ false);
  }

  /** Returns a column's numbers, with NaN where a cell is empty or says that it has none. */
  double[] numbersWithGaps(int column) {
    return read(0, rows(), column, Unit.NONE, /* gaps= */ true);
  }

  /** Passes on each cell of a column, with its row. */
  void forEachCell(int column, ObjIntConsumer<String> action) {
    RowScanner rows = layout.from(first);
    for (int row = 0; row < rows(); row++) {
      action.accept(requireNonNull(rows.next()).cell(column), row);
    }
  }

  /**
   * Returns a column in which each row is one observation. A row that may be a total or a heading
   * instead is refused or doubted.
   */
  public double[] measurements(int column) {
    double[] values = numbers(column, Unit.NONE);
    new SummaryRows(layout, first, column).checkValues(values, doubts);
    if (headings().isEmpty() && rows() > 2 && widest() == 1) {
      List<TableRow> sample = layout.sample;
      boolean standsApart =
          sample.size() > 2 && sample.get(1).afterBlank() && !sample.get(2).afterBlank();
      // The heading that pandas gives to a column with no name is 0.
      boolean loneZero =
          row(0).cell(0).equals("0") && DoubleStream.of(values).skip(1).noneMatch(x -> x == 0);
      if (standsApart || loneZero) {
        doubts.accept(
            "%s: %s was taken for a measurement, but may be a heading; remove it, or put a heading above it"
                .formatted(layout.at(first), NumberColumn.quote(row(0).cell(0))));
      }
    }
    return values;
  }

  public double number(int row, int column, Unit unit) {
    return read(row, 1, column, unit, /* gaps= */ false)[0];
  }

  private double[] read(int from, int count, int column, Unit unit, boolean gaps) {
    double[] values = new double[count];
    NumberColumn reader = new NumberColumn(unit == Unit.RATIO, mark, this::mistake);
    fill(values, from, column, reader, gaps);
    if (mark == null
        && new DecimalMarks(layout, first, doubts).settle(reader) == DecimalMark.COMMA) {
      fill(
          values,
          from,
          column,
          new NumberColumn(unit == Unit.RATIO, DecimalMark.COMMA, this::mistake),
          gaps);
    }
    return values;
  }

  private void fill(double[] values, int from, int column, NumberColumn reader, boolean gaps) {
    RowScanner rows = layout.from(first + from);
    for (int index = 0; index < values.length; index++) {
      String cell = requireNonNull(rows.next()).cell(column);
      values[index] = gaps && GAPS.contains(cell) ? Double.NaN : reader.read(from + index, cell);
    }
  }

  TableRow row(int row) {
    return requireNonNull(layout.from(first + row).next());
  }

  /** Returns an exception that names a row's line. */
  public BadInputException mistake(int row, String cause) {
    return new BadInputException(layout.at(first + row) + ": " + cause);
  }
}
