package io.flowsweep.distribution.measured;

import io.flowsweep.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a table are the size and the CDF. Among more than two columns of numbers they
 * must be named exactly: an index, a count or a share of bytes rises just as they do.
 *
 * <p>Columns of labels do not count. The first rule that applies decides: the study's {@code
 * size_column} and {@code cdf_column}; the headings size and cdf; two columns in that order, unless
 * only the first is headed like a CDF; three of which the first counts the rows under a heading
 * such as index, or under none, as R saves them; three with ones in the middle, as for ns-2.
 */
record CdfColumns(int size, int cdf) {
  private static final String UNIT = "( ?[(\\[].*[)\\]]|[ _](in )?(%|[kmg]?i?b|bytes|packets))?";
  private static final Pattern SIZE = Pattern.compile("(?i)(flow[ _]?)?size" + UNIT);
  private static final Pattern CDF = Pattern.compile("(?i)cdf( ?[(\\[]?%[)\\]]?)?");
  private static final Pattern LIKE_SIZE = Pattern.compile("(?i)size|bytes|length");
  private static final Pattern LIKE_CDF = Pattern.compile("(?i)(?<!c)cdf|cumul");
  private static final Pattern OF_BYTES = Pattern.compile("(?i)byte|volume|traffic");
  private static final Pattern INDEX = Pattern.compile("(?i)|#|index|idx|id|row|n[or]\\.?");

  /** Takes the user's choice of each column, by heading or by number; null leaves it open. */
  static CdfColumns of(
      Table table,
      @Nullable String sizeColumn,
      @Nullable String cdfColumn,
      Consumer<String> doubts) {
    table.columns(); // Refuses cells that may have moved.
    List<String> found = names(table);
    List<String> names = isTitleOverOnes(table, found) ? List.of() : found;
    int size = sizeColumn != null ? table.column(sizeColumn) : only(table, names, SIZE, "size");
    int cdf = cdfColumn != null ? table.column(cdfColumn) : only(table, names, CDF, "cdf");
    if (size >= 0 && size == cdf) {
      throw table.mistake(
          0, "one column cannot be both size and CDF; give `size_column` and `cdf_column`");
    }
    if (size >= 0 && cdf >= 0) {
      return new CdfColumns(size, cdf);
    }
    List<Integer> two = candidates(table, names, size, cdf);
    int left = two.get(0);
    int right = two.get(1);
    boolean cdfFirst =
        Math.max(size, cdf) >= 0
            ? (size == right || cdf == left)
            : (!names.isEmpty() && isLikeCdf(names.get(left)) && !isLikeCdf(names.get(right)));
    CdfColumns columns = cdfFirst ? new CdfColumns(right, left) : new CdfColumns(left, right);
    if (left > 0 && sizeColumn == null && hasRowNames(table)) {
      doubts.accept(
          "the first column was taken for row numbers, and the next two for the size and the CDF;"
              + " give `size_column` and `cdf_column` as numbers from 0 to choose");
    }
    if (cdf < 0
        && !names.isEmpty()
        && OF_BYTES.matcher(names.get(columns.cdf)).find()
        && (table.isDelimited() || isLikeCdf(names.get(columns.cdf)))) {
      doubts.accept(
          "'%s' was taken for the share of flows, not of bytes; give `cdf_column` to confirm it"
              .formatted(names.get(columns.cdf)));
    }
    return columns;
  }

  /** Returns a heading for each column, or none. */
  private static List<String> names(Table table) {
    List<String> aligned = table.alignedHeadings();
    List<String> commented = table.commentedHeadings();
    if (!namesBoth(aligned) && namesBoth(commented)) {
      return commented;
    }
    if (hasRowNames(table)) {
      table.checkNotSplit(0);
      return Stream.concat(Stream.of(""), table.headings().stream()).toList();
    }
    // A comment whose first cell is the mark alone heads an index.
    return aligned.isEmpty() && commented.indexOf("") == 0 ? commented : aligned;
  }

  /** Recognises a title such as "flow size cdf" whose second word stands over ns-2's ones. */
  private static boolean isTitleOverOnes(Table table, List<String> names) {
    return names.size() == 3
        && (SIZE.matcher(names.get(1)).matches() || CDF.matcher(names.get(1)).matches())
        && table.rows() > 1
        && table.isAlways(1, "1");
  }

  /** Recognises R's write.table, which numbers the rows and writes no heading above the numbers. */
  private static boolean hasRowNames(Table table) {
    int count = table.headings().size();
    return count > 1
        && count == table.columns() - 1
        && table.alignedHeadings().isEmpty()
        && table.countsRows(0)
        && !table.isAlways(1, "1");
  }

  /** Returns the two columns that may hold the size and the CDF, of which one may be known. */
  private static List<Integer> candidates(Table table, List<String> names, int size, int cdf) {
    List<Integer> filled = table.filledColumns();
    List<Integer> columns = new ArrayList<>(filled.size() == 2 ? filled : table.numberColumns());
    if (columns.size() == 3) {
      int first = columns.get(0);
      table.checkNotSplit(first);
      if (!names.isEmpty()
          && INDEX.matcher(names.get(first)).matches()
          && table.countsRows(first)) {
        columns.remove(0);
      } else if (table.isAlways(columns.get(1), "1")) {
        // The form that ns-2 reads, in which the pFabric workloads were published.
        columns.remove(1);
      }
    }
    int known = Math.max(size, cdf);
    if (columns.size() == 2 && (known < 0 || columns.contains(known))) {
      return columns;
    }
    if (columns.size() < 2) {
      throw table.mistake(
          0, "expected 2 columns of numbers, size and CDF, but found " + columns.size());
    }
    if (names.isEmpty()
        && namesBoth(table.headings())
        && table.headings().size() < table.columns()) {
      throw table.mistake(
          0,
          "it has %s cells under %s headings; check the separators, or give each column a heading"
              .formatted(table.columns(), table.headings().size()));
    }
    String missing = known < 0 ? "size and the CDF" : size < 0 ? "size" : "CDF";
    String keys =
        known < 0 ? "`size_column` and `cdf_column`" : size < 0 ? "`size_column`" : "`cdf_column`";
    throw table.mistake(
        0,
        "nothing says which of its columns to take for the %s; give %s, by heading or by number from 0, or use the headings `size` and `cdf`"
            .formatted(missing, keys));
  }

  private static boolean isLikeCdf(String heading) {
    return LIKE_CDF.matcher(heading).find();
  }

  private static boolean namesBoth(List<String> headings) {
    return headings.stream().anyMatch(CdfColumns::isLikeCdf)
        && headings.stream().anyMatch(name -> LIKE_SIZE.matcher(name).find() && !isLikeCdf(name));
  }

  /** Returns the one column with a plain name; -1 if none has it. */
  private static int only(Table table, List<String> names, Pattern plain, String role) {
    int[] named =
        IntStream.range(0, names.size())
            .filter(i -> plain.matcher(names.get(i)).matches())
            .toArray();
    if (named.length > 1) {
      throw table.mistake(
          0,
          "both '%s' and '%s' may be the %s; give `%s_column`"
              .formatted(names.get(named[0]), names.get(named[1]), role, role));
    }
    return named.length == 0 ? -1 : named[0];
  }
}
