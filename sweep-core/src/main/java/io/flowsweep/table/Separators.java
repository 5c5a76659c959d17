package io.flowsweep.table;

import io.flowsweep.model.BadInputException;
import io.flowsweep.text.Location;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the {@link Dialect} of a table, by trying each on its first rows. */
final class Separators {
  /** A spreadsheet's note of its separator. */
  private static final Pattern DECLARED = Pattern.compile("(?i)\\s*\"?sep=([;|,\t])\"?\n");

  private static final List<Dialect> CANDIDATES =
      List.of(Dialect.SEMICOLONS, Dialect.BARS, Dialect.TABS, Dialect.COMMAS);

  private Separators() {}

  static Dialect detect(String name, String text) {
    Matcher declared = DECLARED.matcher(text);
    if (declared.lookingAt()) {
      char separator = declared.group(1).charAt(0);
      return CANDIDATES.stream().filter(each -> each.dividesAt(separator)).findAny().orElseThrow();
    }
    // A separator that cuts quoted cells, or sets no number apart, is only the second choice.
    Predicate<TableRow> clean =
        row -> row.hasNumber() && row.cells().stream().noneMatch(Separators::hasLoneQuote);
    for (Predicate<TableRow> sound : List.<Predicate<TableRow>>of(clean, TableRow::hasNumber)) {
      for (Dialect dialect : CANDIDATES) {
        List<TableRow> sample = sample(name, text, dialect);
        List<TableRow> data = surelyData(sample);
        long divided = data.stream().filter(row -> row.written() > 1 && sound.test(row)).count();
        if (divided > 0 && 2 * divided >= data.size()) {
          return switch (dialect) {
            case TABS -> tabsOnlyAlign(sample, data) ? Dialect.SPACES : dialect;
            case COMMAS -> commasOrBlanks(name, text, sample, data);
            default -> dialect;
          };
        }
      }
    }
    return Dialect.SPACES;
  }

  private static List<TableRow> sample(String name, String text, Dialect dialect) {
    try {
      return new RowScanner(name, text, dialect, 0).sample();
    } catch (BadInputException quotesDoNotSuitIt) {
      return List.of();
    }
  }

  private static boolean hasLoneQuote(String cell) {
    return cell.chars().filter(c -> c == '"').count() % 2 == 1;
  }

  /** Returns the later half of the last run of rows with digits, where no title can mislead. */
  static List<TableRow> surelyData(List<TableRow> sample) {
    int end = sample.size();
    while (end > 0 && !sample.get(end - 1).hasDigit()) {
      end--;
    }
    int start = end;
    while (start > 0 && sample.get(start - 1).hasDigit()) {
      start--;
    }
    return sample.subList((start + end) / 2, end);
  }

  /** Tabs between numbers count as blanks if rows differ in how many they have. */
  private static boolean tabsOnlyAlign(List<TableRow> sample, List<TableRow> data) {
    Predicate<TableRow> numeric = row -> words(row).stream().allMatch(Numerals::isNumber);
    List<TableRow> rows =
        sample.stream().filter(numeric.and(row -> words(row).size() > 1)).toList();
    Stream<TableRow> headings = headings(sample).filter(row -> row.width() > 1).stream();
    return data.stream().allMatch(numeric)
        && Stream.concat(headings, rows.stream()).map(TableRow::width).distinct().count() > 1
        && rows.stream().anyMatch(row -> row.width() == 1 || row.cells().contains(""));
  }

  private static Optional<TableRow> headings(List<TableRow> sample) {
    return sample.stream().filter(row -> !row.hasDigit()).reduce((earlier, later) -> later);
  }

  /** Tells {@code 100 0,5} from {@code web 1,1500}. */
  private static Dialect commasOrBlanks(
      String name, String text, List<TableRow> sample, List<TableRow> data) {
    boolean blanksMayDivide =
        data.stream().map(Separators::words).allMatch(Separators::hasCommasInNumbersOnly)
            && sample.stream()
                .noneMatch(row -> row.width() > 1 && row.hasNumber() && words(row).size() == 1);
    if (!blanksMayDivide) {
      return Dialect.COMMAS;
    }
    TableRow last = data.get(data.size() - 1);
    Optional<TableRow> headings = headings(sample);
    Optional<TableRow> byCommas =
        headings.filter(row -> row.width() > 1 && row.width() == last.width());
    if (words(last).stream().allMatch(Numerals::isNumber)) {
      // A title may have a comma too, but then a blank after it.
      return byCommas.filter(row -> !row.text().contains(", ")).isPresent()
          ? Dialect.COMMAS
          : Dialect.SPACES;
    }
    if (byCommas.isPresent()) {
      return Dialect.COMMAS;
    }
    if (headings.filter(row -> words(row).size() == words(last).size()).isPresent()) {
      return Dialect.SPACES;
    }
    throw new BadInputException(
        Location.of(name, text, last.start())
            + ": either blanks or commas may divide its cells; add a line of headings");
  }

  private static boolean hasCommasInNumbersOnly(List<String> words) {
    return words.size() > 1
        && words.stream()
            .filter(word -> word.contains(","))
            .allMatch(
                word -> Numerals.isNumber(word) && !word.startsWith(",") && !word.endsWith(","));
  }

  /** Returns the cells that a row would have if blanks divided it. */
  private static List<String> words(TableRow row) {
    List<TableRow> reread = sample("", row.text(), Dialect.SPACES);
    return reread.size() == 1 ? reread.get(0).cells() : List.of(row.text());
  }
}
