package io.flowsweep.logs.rows;

import io.flowsweep.logs.flow.Clock;
import io.flowsweep.logs.flow.Damage;
import io.flowsweep.logs.flow.Field;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Flow;
import io.flowsweep.logs.flow.Format;
import io.flowsweep.logs.flow.LogText;
import io.flowsweep.logs.flow.Route;
import io.flowsweep.logs.flow.Tally;
import io.flowsweep.logs.flow.Traits;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The common log format of Apache and nginx, and those that add to its ends, such as "combined". A
 * flow is the body of a response, on its way to the client.
 */
final class AccessLogParser implements LineParser {
  /** Apache escapes a quote in the request with a backslash, and nginx as \x22. */
  private static final Pattern LINE =
      Pattern.compile(
          "(?<before>[^\\[\"]*+(?:\"\""
              + " |\\[[^\\]/]*+][^\\[\"]*+){0,3})\\[(?<time>\\d{1,4}[-/][^\\]]{8,40})]\\h+"
              + "(?:[\\w.:-]++\\h+)?"
              + "\"(?:[^\"\\\\]++|\\\\.)*+\"\\h+(?:\\d{3}|\"\\d{3}\"|-)\\h+(?<size>\\d++|-)(?:\\h|$)");

  private static final Pattern ADDRESS =
      Pattern.compile("(\\d{1,3}\\.){3}\\d{1,3}|[\\da-fA-F]*:[\\da-fA-F]*:[\\da-fA-F:.]*");
  private static final Pattern WORD_BREAK = Pattern.compile("[\\h,]+");

  private AccessLogParser() {}

  static @Nullable AccessLogParser recognise(Head head, Hints hints) {
    long fitting = head.lines().stream().filter(line -> LINE.matcher(line).lookingAt()).count();
    // A table may quote such a line in a cell, but not in most rows.
    return hints.allow(Format.ACCESS) && fitting > 0 && 4 * fitting >= head.lines().size()
        ? new AccessLogParser()
        : null;
  }

  @Override
  public Traits traits(boolean splittable) {
    return new Traits(
        Format.ACCESS,
        "the bodies of responses",
        Clock.DATED,
        Set.of(Field.DST),
        splittable,
        List.of());
  }

  @Override
  public boolean read(Lines line, Consumer<Flow> flows, Tally tally) throws Damage {
    Matcher parts = LINE.matcher(line.text());
    if (!parts.lookingAt()) {
      throw new Damage(Finding.MALFORMED);
    }
    Dates.Stamp time = Dates.parse(parts.group("time"), Dates.Order.UNKNOWN);
    if (time == null || time.clock() != Clock.DATED) {
      throw new Damage(Finding.BAD_TIME);
    }
    long size =
        parts.group("size").equals("-") ? 0 : Numbers.size(parts.group("size"), false, tally);
    if (size == 0) {
      tally.add(Finding.NO_BYTES);
    } else {
      Route route = new Route("", "", Route.NO_PORT, client(parts.group("before")), Route.NO_PORT);
      flows.accept(Flow.whole(time.nanos(), Flow.UNKNOWN_DURATION, size, route));
    }
    return true;
  }

  /** The client comes first, unless a virtual host or syslog's prefix stands before it. */
  private static String client(String before) {
    List<String> words = List.of(WORD_BREAK.split(before.strip(), 0));
    String third = words.size() < 3 ? "" : words.get(words.size() - 3);
    String first = words.isEmpty() ? "" : words.get(0);
    // A user's name may have blanks, which move the client from the third place before the time.
    String client =
        Stream.of(first, third, words.size() > 4 ? words.get(1) : "")
            .filter(ADDRESS.asMatchPredicate())
            .findFirst()
            .orElse(third.isEmpty() ? first : third);
    return client.equals("-")
        ? ""
        : LogText.printable(client.substring(0, Math.min(client.length(), 256)));
  }
}
