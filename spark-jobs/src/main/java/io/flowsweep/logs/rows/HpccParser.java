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
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The flow file of HPCC's simulator: a count, then rows of {@code src dst priority dport bytes
 * start}.
 */
final class HpccParser implements LineParser {
  private static final Pattern COUNT = Pattern.compile("\\s*(\\d{1,18})\\s*");
  private static final Pattern ROW =
      Pattern.compile("\\s*(\\d+\\s+){5}[\\d.]+([eE][-+]?\\d+)?\\s*");
  private static final int WIDTH = 6;

  private final Cells row = new Cells();
  private long left = -1;

  private HpccParser() {}

  static @Nullable HpccParser recognise(Head head, Hints hints) {
    return hints.allow(Format.HPCC)
            && COUNT.matcher(head.line(0)).matches()
            && head.lines().stream().limit(4).anyMatch(line -> ROW.matcher(line).matches())
        ? new HpccParser()
        : null;
  }

  @Override
  public Traits traits(boolean splittable) {
    Set<Field> fields = Set.of(Field.SRC, Field.DST, Field.DST_PORT);
    return new Traits(Format.HPCC, Schema.PAYLOAD, Clock.RELATIVE, fields, false, List.of());
  }

  @Override
  public boolean read(Lines line, Consumer<Flow> flows, Tally tally) throws Damage {
    row.split(line.bytes(), line.start(), line.end(), (byte) ' ', false);
    if (row.count() == 0) {
      return false;
    }
    if (left < 0) {
      left = Math.max(0, row.digits(0, 0));
      return false;
    }
    if (left == 0) {
      tally.add(Finding.PAST_COUNT);
      return false;
    }
    left--;
    if (row.count() != WIDTH) {
      throw new Damage(Finding.WRONG_WIDTH);
    }
    long size = Numbers.size(row, 4, false, tally);
    long time = Numbers.nanos(row, 5, StartUnit.S.nanoDigits(), false, Finding.BAD_TIME);
    if (size == 0) {
      tally.add(Finding.NO_BYTES);
    } else {
      Route route =
          new Route("", row.text(0), Route.NO_PORT, row.text(1), Routes.port(row.text(3), tally));
      flows.accept(Flow.whole(time, Flow.UNKNOWN_DURATION, size, route));
    }
    return true;
  }

  @Override
  public void finish(Tally tally) {
    tally.add(Finding.MISSING_ROWS, Math.max(0, left));
  }
}
