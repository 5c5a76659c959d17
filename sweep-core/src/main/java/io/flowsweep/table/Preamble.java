package io.flowsweep.table;

import io.flowsweep.units.Quantity;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells the title and headings of a table from its data. Whatever stands above the headings is
 * title. In doubt any other row is data, so that a damaged first row is reported and not dropped.
 */
final class Preamble {
  private static final Pattern UNIT =
      Pattern.compile("%|\\[.*]|\\(.*\\)|[kKMG]?i?B|[mun]?s|:?[-=_]+:?");
  private static final Pattern NO_VALUE =
      Pattern.compile("(?i)n/?a|nan|null|none|[-+]?inf(inity)?|[-?]|#(n/.|nv|.+[!?])|err:\\d+");
  private static final Pattern DAMAGED_NUMBER =
      Pattern.compile("[-+]?[.,]?\\d\\S*( \\S+)?|[OolI][\\d.,]{2,}|\\P{L}*\\d\\P{L}*");
  private static final Pattern WORD = Pattern.compile("\\p{L}{2,}[.,:;]?");

  private final List<TableRow> sample;
  private final Dialect dialect;
  private final int width;
  private final int[] numeric;
  private final int namedRow;
  private @Nullable TableRow headings;
  private @Nullable TableRow units;
  private @Nullable TableRow doubtfulTitle;
  private int firstData;

  /** Takes the headings that the user names, since one such as 2024 looks like data. */
  Preamble(List<TableRow> sample, Dialect dialect, List<String> wanted) {
    this.sample = sample;
    this.dialect = dialect;
    List<TableRow> data = Separators.surelyData(sample);
    this.width = data.stream().mapToInt(TableRow::width).max().orElse(0);
    this.numeric =
        IntStream.range(0, width)
            .filter(
                column ->
                    2 * data.stream().filter(row -> Numerals.isNumber(row.cell(column))).count()
                        >= data.size())
            .toArray();
    this.namedRow = width == 0 ? -1 : namedRow(wanted);
    divide();
  }

  /** Returns the first full row if it has a wanted number that is no column's index; or else -1. */
  private int namedRow(List<String> wanted) {
    return IntStream.range(0, sample.size())
        .filter(
            index ->
                sample.get(index).width() >= width && !sample.get(index).cell(width - 1).isEmpty())
        .limit(1)
        .filter(
            index ->
                wanted.stream()
                    .filter(name -> Numerals.isNumber(name) && !ColumnChoice.isIndex(name, width))
                    .anyMatch(sample.get(index).cells()::contains))
        .findFirst()
        .orElse(-1);
  }

  private void divide() {
    int sound = 0;
    while (sound < sample.size() && !isSound(sound)) {
      sound++;
    }
    for (int i = 0; i < sound; i++) {
      TableRow row = sample.get(i);
      if (headings != null && i == firstData && givesUnits(row)) {
        units = row;
        firstData = i + 1;
      } else if ((mayBeHeadings(row) && !isDamagedFirstRow(i))
          || isIndexHeading(i)
          || i == namedRow) {
        headings = row;
        units = null;
        firstData = i + 1;
      }
    }
    while (firstData < sound && isTitle(firstData)) {
      firstData++;
    }
  }

  private boolean isSound(int index) {
    TableRow row = sample.get(index);
    return index > namedRow
        && (numeric.length == 0
            ? row.hasDigit() && mayBeData(row)
            : hasAllNumbers(row)
                && (row.width() <= width || words(row) < 2)
                && !isIndexHeading(index));
  }

  private boolean hasAllNumbers(TableRow row) {
    return IntStream.of(numeric).allMatch(column -> Numerals.isNumber(row.cell(column)));
  }

  /** Returns whether a row has something like a value, or the lack of one, where numbers belong. */
  private boolean mayBeData(TableRow row) {
    return (numeric.length == 0 ? IntStream.range(0, row.width()) : IntStream.of(numeric))
        .mapToObj(row::cell)
        .anyMatch(
            cell ->
                Numerals.isNumber(cell)
                    || DAMAGED_NUMBER.matcher(cell).matches()
                    || NO_VALUE.matcher(cell).matches());
  }

  private boolean mayBeHeadings(TableRow row) {
    long named = IntStream.of(numeric).filter(column -> !row.cell(column).isEmpty()).count();
    return !mayBeData(row) && !row.hasNumber() && (named > 0 || numeric.length == 0);
  }

  /** Recognises "web,about 1200" between full headings and the data. */
  private boolean isDamagedFirstRow(int index) {
    TableRow row = sample.get(index);
    return headings != null
        && dialect != Dialect.SPACES
        && width > 1
        && headings.width() == width
        && index == firstData
        && !row.afterBlank()
        && numeric.length > 0
        && IntStream.of(numeric)
            .allMatch(
                column -> Stream.of(row.cell(column).split(" ")).anyMatch(Numerals::isNumber));
  }

  /** Recognises what pandas writes above unnamed columns: nothing over the index, then 0, 1, 2. */
  private boolean isIndexHeading(int index) {
    TableRow row = sample.get(index);
    return index == 0
        && sample.size() > 1
        && row.cell(0).isEmpty()
        && !sample.get(1).cell(0).isEmpty()
        && IntStream.range(1, row.width()).allMatch(i -> row.cell(i).equals(String.valueOf(i - 1)));
  }

  private static boolean givesUnits(TableRow row) {
    return row.cells().stream().allMatch(cell -> cell.isEmpty() || UNIT.matcher(cell).matches());
  }

  /** Judges a row that has no headings between it and the data. */
  private boolean isTitle(int index) {
    TableRow row = sample.get(index);
    if (headings != null && dialect != Dialect.SPACES && width > 1 && headings.width() >= width) {
      return false;
    }
    if (!mayBeData(row) && !row.hasNumber()) {
      boolean shapedLikeData = width > 1 && row.width() == width && dialect != Dialect.SPACES;
      return !shapedLikeData;
    }
    boolean standsApart = index + 1 < sample.size() && sample.get(index + 1).afterBlank();
    long extraWords = words(row) - (width - numeric.length);
    boolean oneWordWillDo = standsApart || (headings == null && !mayBeData(row));
    boolean prose = extraWords >= (oneWordWillDo ? 1 : 2) && (standsApart || !hasAllNumbers(row));
    if (prose) {
      doubtfulTitle = row;
    }
    return prose;
  }

  private static long words(TableRow row) {
    return row.cells().stream()
        .filter(NO_VALUE.asMatchPredicate().negate())
        .flatMap(Pattern.compile(" ")::splitAsStream)
        .filter(word -> WORD.matcher(word).matches() && !Quantity.isUnit(word))
        .count();
  }

  /** Returns the last line of words above the data, not counting one that only gives units. */
  @Nullable TableRow headings() {
    return headings;
  }

  /** Returns the row of units below the headings. */
  @Nullable TableRow units() {
    return units;
  }

  /** Returns the last row that is no data. */
  @Nullable TableRow last() {
    return firstData == 0 ? null : sample.get(firstData - 1);
  }

  List<Integer> numericColumns() {
    return IntStream.of(numeric).boxed().toList();
  }

  /** Returns a row that was taken for a title although it has a number and no headings follow. */
  @Nullable TableRow doubtfulTitle() {
    return doubtfulTitle;
  }

  /** Returns the rows of the sample that are data. */
  List<TableRow> data() {
    return sample.subList(firstData, sample.size());
  }
}
