package io.flowsweep.logs.rows;

import io.flowsweep.logs.flow.Format;
import io.flowsweep.logs.flow.LogText;
import io.flowsweep.model.BadInputException;
import io.flowsweep.text.Spelling;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where a heading has the columns of a schema; -1 where it lacks one.
 *
 * @param named whether the user named the start and the size
 */
record Columns(
    Schema schema,
    List<String> names,
    Map<Role, Integer> roles,
    String meaning,
    int forward,
    int reverse,
    int total,
    boolean named)
    implements Serializable {

  private static final Pattern PORTS =
      Pattern.compile("(.*_)?((s|d|src|dst|dest|source)?ports?|[sd]p)(_.*)?|id_(orig|resp)_p");
  private static final Pattern PACKETS =
      Pattern.compile("(.*_)?((s|d|i|o|n|src|dst|tot)?(packets?|pkts?)|frames)(_.*)?");
  private static final Pattern OTHER_UNITS =
      Pattern.compile("(.*_)?(bits|[kmg]i?b(ytes?|its?|ps)?|bps|(kilo|mega|giga)bytes)(_.*)?");
  private static final Pattern SIZE_WORDS = Pattern.compile("byte|octet|size|len");

  /** Returns the ways in which a heading can be read, the best first. */
  static List<Columns> of(List<String> names, Hints hints) {
    List<String> keys = names.stream().map(Schema::key).toList();
    if (hints.start() != null && hints.size() != null) {
      int start = named(hints.start(), names);
      int size = named(hints.size(), names);
      if (start < 0 || size < 0) {
        return List.of();
      }
      Map<Role, Integer> roles = roles(Schema.TABLE, keys);
      roles.values().removeIf(column -> column == start || column == size);
      roles.put(Role.START, start);
      String meaning = "column " + LogText.quoted(names.get(size));
      return List.of(new Columns(Schema.TABLE, names, roles, meaning, size, -1, -1, true));
    }
    List<Columns> ways = new ArrayList<>();
    for (Schema schema : Schema.ALL) {
      if (hints.allow(schema.format())
          && schema.find(Role.START, keys) >= 0
          && (hints.format() != null || Schema.find(schema.signature(), keys) >= 0)
          // nfdump's statistics have a start and bytes too, for each value of a key.
          && (schema.format() != Format.NFDUMP || !keys.contains("val"))) {
        schema.measures().forEach(measure -> addWay(schema, measure, names, keys, ways));
      }
    }
    return ways;
  }

  private static void addWay(
      Schema schema,
      Schema.Measure measure,
      List<String> names,
      List<String> keys,
      List<Columns> ways) {
    int forward = Schema.find(measure.forward(), keys);
    int reverse = Schema.find(measure.reverse(), keys);
    int total = forward < 0 || reverse < 0 ? Schema.find(measure.total(), keys) : -1;
    if (forward >= 0 || reverse >= 0) {
      ways.add(
          new Columns(
              schema,
              names,
              roles(schema, keys),
              measure.meaning(),
              forward,
              reverse,
              total,
              false));
    }
  }

  private static Map<Role, Integer> roles(Schema schema, List<String> keys) {
    Map<Role, Integer> roles = new EnumMap<>(Role.class);
    schema.names().keySet().forEach(role -> roles.put(role, schema.find(role, keys)));
    return roles;
  }

  /** Returns the column of a name, in any case if there is no exact one; or -1. */
  static int named(String wanted, List<String> names) {
    String composed = Spelling.composed(wanted.strip());
    int[] alike =
        IntStream.range(0, names.size())
            .filter(
                i ->
                    Spelling.composed(names.get(i).replaceFirst("^#\\s*", ""))
                        .equalsIgnoreCase(composed))
            .toArray();
    if (Collections.frequency(names, wanted) == 1) {
      return names.indexOf(wanted);
    }
    if (alike.length > 1) {
      throw new BadInputException("several columns are named " + LogText.quoted(wanted));
    }
    return alike.length == 0 ? -1 : alike[0];
  }

  int of(Role role) {
    return roles.getOrDefault(role, -1);
  }

  /** Refuses a size that the user named by mistake, and returns doubts about an unlikely one. */
  List<String> checkNamedSize() {
    if (!named) {
      return List.of();
    }
    String name = names.get(forward);
    String words = name.replaceAll("(?<=[a-z]{2})(?=[A-Z])|\\W+", "_").toLowerCase(Locale.ROOT);
    if (forward == of(Role.START)) {
      throw new BadInputException("--start and --size name the same column");
    }
    boolean sized = SIZE_WORDS.matcher(words).find();
    if (!sized && (PORTS.matcher(words).matches() || PACKETS.matcher(words).matches())) {
      throw new BadInputException(
          "--size %s: %s is not a size; name a column of bytes"
              .formatted(
                  LogText.quoted(name),
                  PORTS.matcher(words).matches() ? "a port" : "a count of packets"));
    }
    return OTHER_UNITS.matcher(words).matches()
        ? List.of(
            "By its name, "
                + LogText.quoted(name)
                + " does not count bytes, but a study takes its numbers for bytes. Give --size a"
                + " column of bytes, or give the study a capacity in the same unit.")
        : List.of();
  }
}
