package io.flowsweep.logs.rows;

import io.flowsweep.logs.flow.Clock;
import io.flowsweep.logs.flow.Damage;
import io.flowsweep.logs.flow.Field;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Flow;
import io.flowsweep.logs.flow.Format;
import io.flowsweep.logs.flow.Route;
import io.flowsweep.logs.flow.Tally;
import io.flowsweep.logs.flow.Traits;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The flow file of HPCC's simulator: a count, then rows of {@code src dst priority dport bytes
 * start}. ConWeave's fork of it has no {@code dport}.
 */
final class HpccParser implements LineParser {
  private static final Pattern COUNT = Pattern.compile("\\s*(\\d{1,18})\\s*");
  private static final Pattern ROW =
      Pattern.compile("\\s*(\\d+\\s+){2}\\d+(\\s+\\d+(\\.\\d*)?([eE][-+]?\\d{1,2})?){2,9}\\s*");
  private static final int WIDTH_WITH_PORT = 6;
  private static final int PRIORITIES = 8;

  /** Simulations start within seconds, and few flows are of fewer bytes. */
  private static final int LATEST_USUAL_START = 10;

  private final int width;
  private final Cells row = new Cells();
  private long count = -1;
  private long rows;
  private boolean countMayHaveStaleDigit;

  private HpccParser(int width) {
    this.width = width;
  }

  static @Nullable HpccParser recognise(Head head, Hints hints) {
    List<double[]> rows = hints.allow(Format.HPCC) ? numbers(head) : List.of();
    if (rows.isEmpty()) {
      return null;
    }
    boolean known = 2 * rows.stream().filter(HpccParser::isInKnownOrder).count() > rows.size();
    return known ? new HpccParser(rows.get(0).length) : null;
  }

  /** Returns whether a file has a count and then rows of numbers, whatever they mean. */
  static boolean resembles(Head head) {
    return !numbers(head).isEmpty();
  }

  /** Returns those of the first rows that have the commonest width. */
  private static List<double[]> numbers(Head head) {
    if (!COUNT.matcher(head.line(0)).matches()
        || head.lines().stream().limit(4).noneMatch(ROW.asMatchPredicate())) {
      return List.of();
    }
    return head.lines().stream()
        .filter(ROW.asMatchPredicate())
        .map(line -> Stream.of(line.strip().split("\\s+")).mapToDouble(Double::parseDouble))
        .map(DoubleStream::toArray)
        .collect(Collectors.groupingBy(row -> row.length, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .max(Comparator.comparingInt(List::size))
        .orElseThrow();
  }

  /**
   * The simulator that HPCC's grew from has six columns too, {@code src dst priority packets start
   * stop}, and some forks have {@code src dst priority bytes start tag}.
   */
  private static boolean isInKnownOrder(double[] row) {
    if (row.length != WIDTH_WITH_PORT) {
      return row.length == WIDTH_WITH_PORT - 1 && row[2] < PRIORITIES;
    }
    return row[3] <= Routes.HIGHEST_PORT
        && row[4] == Math.rint(row[4])
        && row[4] > Math.max(row[5], LATEST_USUAL_START);
  }

  @Override
  public Traits traits(boolean splittable) {
    Set<Field> fields =
        width == WIDTH_WITH_PORT
            ? Set.of(Field.SRC, Field.DST, Field.DST_PORT)
            : Set.of(Field.SRC, Field.DST);
    return new Traits(Format.HPCC, Schema.PAYLOAD, Clock.RELATIVE, fields, false, List.of());
  }

  @Override
  public boolean read(Lines line, Consumer<Flow> flows, Tally tally) throws Damage {
    row.split(line.bytes(), line.start(), line.end(), (byte) ' ', false);
    if (row.count() == 0) {
      return false;
    }
    if (count < 0) {
      count = Math.max(0, row.digits(0, 0));
      countMayHaveStaleDigit = line.text().endsWith(" ");
      return false;
    }
    if (rows == count) {
      tally.add(Finding.PAST_COUNT);
      return false;
    }
    rows++;
    if (row.count() != width) {
      throw new Damage(Finding.WRONG_WIDTH);
    }
    long size = Numbers.size(row, width - 2, false, tally);
    long time = Numbers.nanos(row, width - 1, StartUnit.S.nanoDigits(), false, Finding.BAD_TIME);
    if (size == 0) {
      tally.add(Finding.NO_BYTES);
    } else {
      int port = width == WIDTH_WITH_PORT ? Routes.port(row.text(3), tally) : Route.NO_PORT;
      Route route = new Route("", row.text(0), Route.NO_PORT, row.text(1), port);
      flows.accept(Flow.whole(time, Flow.UNKNOWN_DURATION, size, route));
    }
    return true;
  }

  @Override
  public void finish(Tally tally) {
    // The generator writes an estimate and a blank, and at last the count over them: 998 over 1002
    // leaves 9982.
    boolean whole = countMayHaveStaleDigit && count / 10 == rows;
    tally.add(Finding.MISSING_ROWS, whole ? 0 : Math.max(0, count - rows));
  }
}
