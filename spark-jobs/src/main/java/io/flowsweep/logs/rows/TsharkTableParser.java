package io.flowsweep.logs.rows;

import io.flowsweep.logs.flow.Clock;
import io.flowsweep.logs.flow.Damage;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Flow;
import io.flowsweep.logs.flow.Format;
import io.flowsweep.logs.flow.LogText;
import io.flowsweep.logs.flow.Route;
import io.flowsweep.logs.flow.Tally;
import io.flowsweep.logs.flow.Traits;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Wireshark's conversations as {@code tshark -z conv,tcp} prints them, a table for each protocol.
 */
final class TsharkTableParser implements LineParser {
  private static final Pattern TITLE = Pattern.compile("(\\S+) Conversations\\s*");
  private static final Pattern FRAMING = Pattern.compile("=+\\s*|Filter:.*|\\s+\\|.*");
  private static final String COUNTS =
      "\\s+[\\d,]+\\s+(?<%s>[\\d,.'\u2019\u00a0\u202f]+(?: ?(?:bytes|[kMGT]B))?)";

  /** The first counts, headed {@code <-}, are those from B to A. */
  private static final Pattern ROW =
      Pattern.compile(
          "(?<a>\\S{1,256}):(?<aPort>[^\\s:]+)\\s+<->\\s+(?<b>\\S{1,256}):(?<bPort>[^\\s:]+)"
              + COUNTS.formatted("back")
              + COUNTS.formatted("forth")
              + COUNTS.formatted("total")
              + "\\s+(?<start>\\d+[.,]\\d+|(?:[\\d/-]{8,10} )?[\\d:]{8}(?:[.,]\\d+)?Z?)"
              + "\\s+(?<duration>\\d+[.,]\\d+)\\s*");

  private final Clock clock;
  private final Cells times = new Cells();
  private String protocol = "";

  private TsharkTableParser(Head head) {
    // With -t the starts are times of day, dates or seconds since 1970.
    this.clock =
        head.lines().stream()
            .map(ROW::matcher)
            .filter(Matcher::matches)
            .findFirst()
            .map(row -> clock(row.group("start")))
            .orElse(Clock.RELATIVE);
  }

  private static Clock clock(String start) {
    if (start.matches("\\d{10}[.,]\\d+")) {
      return Clock.DATED;
    }
    Dates.Stamp stamp = Dates.parse(start, Dates.Order.UNKNOWN);
    return stamp == null ? Clock.RELATIVE : stamp.clock();
  }

  static @Nullable TsharkTableParser recognise(Head head, Hints hints) {
    return hints.allow(Format.WIRESHARK)
            && head.lines().stream().limit(5).anyMatch(line -> TITLE.matcher(line).matches())
        ? new TsharkTableParser(head)
        : null;
  }

  @Override
  public Traits traits(boolean splittable) {
    return new Traits(
        Format.WIRESHARK, Schema.FRAME_BYTES, clock, Traits.CONNECTION, false, List.of());
  }

  @Override
  public boolean read(Lines line, Consumer<Flow> flows, Tally tally) throws Damage {
    String text = line.text();
    Matcher title = TITLE.matcher(text);
    if (title.matches()) {
      protocol = title.group(1).toLowerCase(Locale.ROOT);
      return false;
    }
    if (FRAMING.matcher(text).matches()) {
      return false;
    }
    // The tables of lower layers hold the same bytes again.
    if (!protocol.equals("tcp") && !protocol.equals("udp")) {
      tally.add(protocol.isEmpty() ? Finding.ABOVE_HEADING : Finding.OTHER_TABLE);
      return true;
    }
    Matcher row = ROW.matcher(text);
    if (!row.matches()) {
      throw new Damage(Finding.MALFORMED);
    }
    long start = start(row.group("start"));
    long duration = nanos(row.group("duration"), Finding.BAD_DURATION);
    boolean decimalComma = row.group("duration").contains(",");
    long forth = Numbers.wiresharkSize(row.group("forth"), decimalComma, tally);
    long back = Numbers.wiresharkSize(row.group("back"), decimalComma, tally);
    Route route =
        new Route(
            protocol,
            LogText.printable(row.group("a")),
            Routes.port(row.group("aPort"), tally),
            LogText.printable(row.group("b")),
            Routes.port(row.group("bPort"), tally));
    if (forth > 0) {
      flows.accept(Flow.whole(start, duration, forth, route));
    }
    if (back > 0) {
      flows.accept(Flow.whole(start, duration, back, route.reversed()));
    }
    tally.add(Finding.NO_BYTES, forth + back == 0 ? 1 : 0);
    return true;
  }

  private long start(String text) throws Damage {
    if (!text.contains(":") && clock(text) == clock) {
      return nanos(text, Finding.BAD_TIME);
    }
    Dates.Stamp stamp = Dates.parse(text, Dates.Order.UNKNOWN);
    if (stamp == null || stamp.clock() != clock) {
      throw new Damage(Finding.BAD_TIME);
    }
    return stamp.nanos();
  }

  private long nanos(String seconds, Finding otherwise) throws Damage {
    times.clear(1);
    times.set(0, seconds);
    return Numbers.nanos(times, 0, StartUnit.S.nanoDigits(), true, otherwise);
  }
}
