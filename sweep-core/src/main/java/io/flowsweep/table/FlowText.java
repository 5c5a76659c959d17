package io.flowsweep.table;

import io.flowsweep.model.BadInputException;
import io.flowsweep.model.DataFile;
import io.flowsweep.results.Unit;
import io.flowsweep.text.TextFiles;
import java.nio.ByteBuffer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads flows from a saved table, by its headings. */
public final class FlowText {
  private static final String MEND =
      "`flowsweep import` makes a flow table of a log, or of other columns with --start and --size";

  private FlowText() {}

  static FlowTable read(DataFile file, @Nullable DecimalMark mark) {
    Set<String> doubts = new LinkedHashSet<>();
    try {
      byte[] packed = rows(file, mark, doubts::add).pack();
      return new FlowTable(file.name(), ByteBuffer.wrap(packed), List.copyOf(doubts));
    } catch (OutOfMemoryError e) {
      throw TextFiles.tooLargeForHeap(file.name());
    }
  }

  /** Stands apart so that the text is let go before the flows are packed. */
  private static FlowRows rows(DataFile file, @Nullable DecimalMark mark, Consumer<String> doubts) {
    Table table = Table.read(file, mark, doubts, FlowTable.START, FlowTable.SIZE);
    FlowRows.checkedCount(file.name(), table.rows());
    int start = needed(table, FlowTable.START);
    int size = needed(table, FlowTable.SIZE);
    FlowRows rows =
        new FlowRows(file.name(), table.numbers(start, Unit.NONE), table.numbers(size, Unit.NONE));
    int rtt = find(table, FlowTable.RTT);
    if (rtt >= 0) {
      double[] rtts = table.numbersWithGaps(rtt);
      IntStream.range(0, rtts.length).forEach(row -> rows.setRtt(row, rtts[row]));
    }
    int duration = find(table, FlowTable.DURATION);
    if (duration >= 0) {
      try {
        double[] durations = table.numbersWithGaps(duration);
        IntStream.range(0, durations.length).forEach(row -> rows.setDuration(row, durations[row]));
      } catch (BadInputException noNumbers) { // It only serves a warning.
        doubts.accept("the column duration was passed over: " + noNumbers.getMessage());
      }
    }
    int label = find(table, FlowTable.CLASS);
    if (label >= 0) {
      table.forEachCell(label, (cell, row) -> rows.setClass(row, cell));
    }
    rows.check(table::mistake);
    return rows;
  }

  /** Returns the column of sizes if a table has the headings of a flow table, and else -1. */
  public static int sizeColumn(Table table) {
    return headed(table, FlowTable.START) < 0 ? -1 : headed(table, FlowTable.SIZE);
  }

  private static int needed(Table table, String heading) {
    int column = find(table, heading);
    if (column < 0) {
      throw new BadInputException(
          "%s: no column of values is headed '%s'%s; %s"
              .formatted(
                  table.layout.name,
                  heading,
                  table.headings().isEmpty()
                      ? ""
                      : " in " + NumberColumn.quote(String.join(", ", table.headings())),
                  MEND));
    }
    return column;
  }

  /** Returns -1 for a column that is absent, and refuses one in another unit. */
  private static int find(Table table, String heading) {
    int column = headed(table, heading);
    String unit = column < 0 || heading.equals(FlowTable.CLASS) ? null : table.statedUnit(column);
    if (unit != null) {
      throw new BadInputException(
          "%s: it states the unit '%s' for %s, but a flow table is in seconds and bytes; convert that column"
              .formatted(table.layout.name, unit, heading));
    }
    return column;
  }

  /** A unit may follow the name, as in {@code start (s)} or {@code size_kb}. */
  private static int headed(Table table, String heading) {
    List<String> headings =
        table.alignedHeadings().isEmpty() ? table.commentedHeadings() : table.alignedHeadings();
    Pattern withUnit =
        Pattern.compile(
            "(?i)" + heading + "\\s*(?:[(\\[].*[)\\]]|_(?:[mun]?s|sec|seconds|[kmg]?i?b|bytes))");
    List<String> named =
        headings.stream().anyMatch(each -> Headings.isSame(each, heading))
            ? List.of(heading)
            : headings.stream().filter(withUnit.asMatchPredicate()).toList();
    return named.size() == 1 ? new Headings(table).named(named.get(0), table.columns()) : -1;
  }
}
