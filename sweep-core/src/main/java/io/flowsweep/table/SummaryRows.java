package io.flowsweep.table;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.BadInputException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds totals, averages and the like among a table's rows, by their labels and their values.
 *
 * <p>A row labelled just Total, Mean or the like is refused. So is one that is the sum of three or
 * more others and alone has a label like "All", or is last and alone has none. A row with only such
 * a value or only such a label is read, with a warning.
 */
final class SummaryRows {
  private static final String TOTALS =
      "((grand|sub) ?)?(totals?|sum|mean|average|avg|summe|gesamt(ergebnis)?|mittelwert|somme"
          + "|moyenne|suma|totale)";
  private static final Pattern SURE_LABEL = Pattern.compile("(?i)" + TOTALS + " ?:?");

  /** Words that a row's name may have too. */
  private static final Pattern LIKELY_LABEL =
      Pattern.compile(
          "(?iu)(.* )?("
              + TOTALS
              + "|all|overall|result|ergebnis|totaal|median[ae]?|médiane|promedio|max(imum)?"
              + "|min(imum)?|count|anzahl|std|std?dev|variance|итого|合计|总计|合計)([ :(.].*)?");

  /** How many rows at each end of a table may be summaries. */
  private static final int EDGE = 10;

  /** A sum of two is too often chance, as in 1, 2, 3. */
  private static final int FEWEST_TERMS = 3;

  /** Fractions are saved rounded, and their total is not that of the rounded ones. */
  private static final double ROUNDING = 1e-4;

  private final RowLayout layout;
  private final int first;
  private final int lastRead;
  private final Map<Integer, TableRow> edges = new TreeMap<>();

  /** Takes the index in the layout of the row that columns count as 0, and the last column read. */
  SummaryRows(RowLayout layout, int first, int lastRead) {
    this.lastRead = lastRead;
    this.layout = layout;
    this.first = first;
    int rows = layout.rows() - first;
    IntStream.concat(
            IntStream.range(0, Math.min(EDGE, rows)),
            IntStream.range(Math.max(0, rows - EDGE), rows))
        .forEach(row -> edges.put(row, requireNonNull(layout.from(first + row).next())));
  }

  /** Refuses a row whose label leaves no doubt. */
  void checkLabels() {
    edges.forEach(
        (index, row) -> {
          if (IntStream.range(0, row.width())
              .anyMatch(
                  column ->
                      SURE_LABEL.matcher(row.cell(column)).matches() && !isAside(row, column))) {
            throw refusal(index);
          }
        });
  }

  /** Refuses a row that both its label and its value give away, and doubts one that either does. */
  void checkValues(double[] values, Consumer<String> doubts) {
    Set<Integer> sums = sums(values);
    Set<Integer> suspects = new TreeSet<>(sums);
    for (int row : edges.keySet()) {
      if (hasOddLabel(row)) {
        if (sums.contains(row)) {
          throw refusal(row);
        }
        suspects.add(row);
      }
    }
    for (int row : suspects) {
      doubts.accept(
          "%s: %s was taken for a measurement, but %s; if it is a summary, remove it"
              .formatted(
                  layout.at(first + row),
                  NumberColumn.quote(
                      requireNonNull(layout.from(first + row).next()).text().strip()),
                  sums.contains(row)
                      ? "it is the sum of the other rows"
                      : "its label is unlike those of the other rows"));
    }
  }

  /** Returns whether a row alone has a label such as Max, or alone at the very end has none. */
  private boolean hasOddLabel(int index) {
    TableRow row = requireNonNull(edges.get(index));
    for (int column = 0; column < row.width(); column++) {
      int at = column;
      String label = row.cell(column);
      boolean unnamed =
          label.isEmpty()
              && column == layout.filledColumns().get(0)
              && first + index == layout.rows() - 1;
      if ((unnamed || LIKELY_LABEL.matcher(label).matches())
          && !isAside(row, column)
          && edges.values().stream().filter(each -> each.cell(at).equals(label)).count() == 1) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a label belongs to a figure beside the table, and not to its row. */
  private boolean isAside(TableRow row, int column) {
    return column > lastRead
        && Numerals.isNumber(row.cell(column + 1))
        && edges.values().stream().anyMatch(each -> each.width() <= column);
  }

  /** Returns the rows that are the sum of all others, or of all but some more summaries. */
  private static Set<Integer> sums(double[] values) {
    Set<Integer> sums = new HashSet<>();
    int count = values.length;
    double total = Arrays.stream(values).sum();
    long terms = Arrays.stream(values).filter(value -> value != 0).count();
    double slack =
        Arrays.stream(values).allMatch(value -> value == Math.rint(value)) ? 0 : ROUNDING;
    for (int row = 0; row < count && terms > FEWEST_TERMS; row++) {
      if (isNear(values[row], total - values[row], slack)) {
        sums.add(row);
      }
    }
    // A block of summaries is no longer than the data that it sums up.
    for (int block = 2;
        block <= Math.min(EDGE, count / 2) && terms - block >= FEWEST_TERMS;
        block++) {
      for (int start : new int[] {0, count - block}) {
        double rest = total - Arrays.stream(values, start, start + block).sum();
        IntStream.range(start, start + block)
            .filter(row -> isNear(values[row], rest, slack))
            .forEach(sums::add);
      }
    }
    return sums;
  }

  private static boolean isNear(double value, double sum, double slack) {
    return sum > 0 && Math.abs(value - sum) <= slack * sum;
  }

  private BadInputException refusal(int row) {
    return new BadInputException(
        layout.at(first + row)
            + ": this looks like a total or an average, not a measurement; remove it");
  }
}
