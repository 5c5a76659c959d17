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
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the rows under one heading into flows. */
public final class Layout implements Serializable {
  private static final long serialVersionUID = 1;

  /** Zeek takes sizes from sequence numbers, which a stray packet can put gigabytes off. */
  private static final long INFLATION_BYTES = 1 << 20;

  private final Columns columns;
  private final TimeColumn times;
  private final Routes routes;
  private final int start;
  private final int end;
  private final int duration;
  private final int status;
  private final int action;
  private final int label;
  private final int exporter;
  private final int packets;
  private final int log;
  private final int tunnel;

  private Layout(Columns columns, TimeColumn times) {
    this.columns = columns;
    this.times = times;
    this.routes = new Routes(columns);
    this.start = columns.of(Role.START);
    this.end = columns.of(Role.END);
    // Beside starts in another unit, a bare "duration" may be in either.
    boolean inSeconds = !columns.named() || times.unit() == null || times.unit() == StartUnit.S;
    this.duration = inSeconds ? columns.of(Role.DURATION) : -1;
    this.status = columns.of(Role.STATUS);
    this.action = columns.of(Role.ACTION);
    this.label = columns.of(Role.CLASS);
    this.exporter = columns.of(Role.EXPORTER);
    this.packets = columns.of(Role.PACKETS);
    this.log = columns.of(Role.LOG);
    this.tunnel = columns.of(Role.TUNNEL);
  }

  /**
   * Returns the layout of a heading, or null if it is of no known format.
   *
   * @param samples the first rows, which show how times are written
   */
  public static @Nullable Layout of(
      List<String> names, Supplier<List<Cells>> samples, Hints hints, boolean decimalComma) {
    List<Columns> ways = Columns.of(List.copyOf(names), hints);
    if (ways.isEmpty()) {
      return null;
    }
    List<Cells> rows = samples.get();
    Columns columns = ways.get(0);
    // Argus prints 0 for the payload unless it was set to count it.
    if (columns.schema().format() == Format.ARGUS && ways.size() > 1 && hasNoBytes(columns, rows)) {
      columns = ways.get(1);
    }
    int start = columns.of(Role.START);
    List<String> starts =
        rows.stream().map(row -> row.text(start)).filter(text -> !text.isEmpty()).toList();
    boolean own =
        columns.named() || (columns.schema().format() == Format.TABLE && !isFlowTable(starts));
    Clock known = own ? null : columns.schema().clock();
    // Wireshark parts its cells with commas in any language.
    boolean comma =
        decimalComma
            || (columns.schema().format() == Format.WIRESHARK
                && starts.stream().anyMatch(text -> text.matches("\\d+,\\d{4,}")));
    return new Layout(
        columns, TimeColumn.of(names.get(start), starts, known, hints.timeUnit(), comma));
  }

  /** A flow table's starts are seconds from 0, and so far from any number since 1970. */
  private static boolean isFlowTable(List<String> starts) {
    return starts.stream()
        .map(text -> Numbers.decimal(text, false))
        .allMatch(number -> number == null || StartUnit.ofEpoch(number.doubleValue()) == null);
  }

  private static boolean hasNoBytes(Columns columns, List<Cells> rows) {
    return rows.stream()
        .flatMap(row -> Stream.of(row.text(columns.forward()), row.text(columns.reverse())))
        .allMatch(text -> text.isEmpty() || text.equals("0"));
  }

  /** Returns the layout under a later heading of the same file; null if it is of another kind. */
  @Nullable Layout under(List<String> names, Hints hints) {
    return Columns.of(names, hints).stream()
        .filter(
            way ->
                way.schema().equals(columns.schema())
                    && way.meaning().equalsIgnoreCase(columns.meaning()))
        .findFirst()
        .map(way -> new Layout(way, times))
        .orElse(null);
  }

  List<String> names() {
    return columns.names();
  }

  Format format() {
    return columns.schema().format();
  }

  /** Returns the columns that are read. */
  public Set<Integer> used() {
    Set<Integer> used = new TreeSet<>(columns.roles().values());
    used.addAll(List.of(columns.forward(), columns.reverse(), columns.total()));
    used.remove(-1);
    return used;
  }

  public Traits traits(boolean splittable) {
    Set<Field> fields = routes.fields();
    if (duration >= 0 || end >= 0) {
      fields.add(Field.DURATION);
    }
    if (label >= 0) {
      fields.add(Field.CLASS);
    }
    List<String> doubts = new ArrayList<>(columns.checkNamedSize());
    doubts.addAll(times.doubts());
    doubts.addAll(Omissions.of(columns));
    String starts =
        format() == Format.TABLE && times.unit() != null ? "; starts are " + times.meaning() : "";
    return new Traits(
        format(), columns.meaning() + starts, times.clock(), fields, splittable, doubts);
  }

  /** Gives the flows of a row, or counts why it has none. */
  public void read(Cells row, Consumer<Flow> flows, Tally tally) throws Damage {
    Finding reason = reasonToLeaveOut(row);
    if (reason != null) {
      tally.add(reason);
      return;
    }
    // Such as a spreadsheet's totals, whose sum of the relative starts looks like one more.
    if (format() == Format.WIRESHARK
        && columns.of(Role.DST) >= 0
        && row.isUnset(columns.of(Role.DST))) {
      throw new Damage(Finding.MALFORMED);
    }
    long time = times.read(row, start);
    long forward = size(row, columns.forward(), tally);
    long reverse = size(row, columns.reverse(), tally);
    if (columns.total() >= 0) {
      long rest = size(row, columns.total(), tally) - forward - reverse;
      if (rest < 0) {
        throw new Damage(Finding.BAD_SIZE);
      }
      forward = columns.forward() < 0 ? rest : forward;
      reverse = columns.reverse() < 0 ? rest : reverse;
    }
    if (forward == 0 && reverse == 0) {
      tally.add(columns.meaning().equals(Schema.PAYLOAD) ? Finding.NO_PAYLOAD : Finding.NO_BYTES);
      return;
    }
    if (!row.isUnset(packets) && forward < row.digits(packets, 0)) {
      throw new Damage(Finding.BAD_SIZE);
    }
    long lasting = duration(row, time);
    Route route = routes.read(row, tally);
    if (!row.isUnset(tunnel)) {
      tally.add(Finding.TUNNELLED);
    }
    int device = row.text(exporter).hashCode();
    String name = row.isUnset(label) ? null : row.text(label);
    if (forward > 0) {
      checkBound(row, forward, Role.FORWARD_BOUND, tally);
      flows.accept(new Flow(time, lasting, forward, route, device, name, 0));
    }
    if (reverse > 0) {
      checkBound(row, reverse, Role.REVERSE_BOUND, tally);
      flows.accept(new Flow(time, lasting, reverse, route.reversed(), device, name, 0));
    }
  }

  private @Nullable Finding reasonToLeaveOut(Cells row) {
    if (row.is(status, "NODATA")) {
      return Finding.NO_DATA;
    }
    if (row.is(status, "SKIPDATA")) {
      return Finding.SKIPPED_DATA;
    }
    if (row.is(action, "REJECT")) {
      return Finding.REJECTED;
    }
    // The rows of conn_long are early accounts of connections that conn has too.
    if (!row.isUnset(log) && (!row.text(log).startsWith("conn") || row.is(log, "conn_long"))) {
      return Finding.OTHER_TABLE;
    }
    return format() == Format.ARGUS && row.is(columns.of(Role.PROTO), "man")
        ? Finding.MANAGEMENT
        : null;
  }

  private long size(Cells row, int column, Tally tally) throws Damage {
    return format() == Format.WIRESHARK && !row.isUnset(column)
        ? Numbers.wiresharkSize(row.text(column), times.decimalComma(), tally)
        : Numbers.size(row, column, times.decimalComma(), tally);
  }

  private void checkBound(Cells row, long size, Role role, Tally tally) {
    if (size > INFLATION_BYTES && !row.isUnset(columns.of(role))) {
      long seen = row.digits(columns.of(role), 0);
      int missed = columns.of(Role.MISSED);
      long bound = seen + (row.isUnset(missed) ? 0 : row.digits(missed, 0));
      if (seen != Cells.NO_NUMBER && size > 2 * bound + INFLATION_BYTES) {
        tally.add(Finding.INFLATED_SIZE, () -> size + " bytes in " + seen);
      }
    }
  }

  private long duration(Cells row, long time) throws Damage {
    long nanos;
    if (!row.isUnset(duration)) {
      nanos = lasting(row);
    } else if (!row.isUnset(end)) {
      nanos = times.read(row, end) - time;
      if (times.clock() == Clock.DATELESS) {
        nanos = Math.floorMod(nanos, 86_400 * Flow.NANOS_PER_SECOND);
      } else if (times.clock() == Clock.YEARLESS) {
        nanos = Math.floorMod(nanos, 366 * 86_400 * Flow.NANOS_PER_SECOND);
      }
    } else {
      return Flow.UNKNOWN_DURATION;
    }
    if (nanos < 0) {
      throw new Damage(Finding.BAD_DURATION);
    }
    return nanos;
  }

  /** Reads seconds, or the hours, minutes and seconds that newer versions of nfdump may write. */
  private long lasting(Cells row) throws Damage {
    try {
      return Numbers.nanos(
          row, duration, StartUnit.S.nanoDigits(), times.decimalComma(), Finding.BAD_DURATION);
    } catch (Damage e) {
      Dates.Stamp stamp = Dates.parse(row.text(duration), Dates.Order.UNKNOWN);
      if (stamp != null && stamp.clock() == Clock.DATELESS) {
        return stamp.nanos();
      }
      if (columns.named()) {
        return Flow.UNKNOWN_DURATION; // The user did not ask for this column.
      }
      throw e;
    }
  }
}
