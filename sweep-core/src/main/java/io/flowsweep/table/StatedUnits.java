package io.flowsweep.table;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the unit that a heading or a title gives to a column, unless it is bytes or seconds. */
final class StatedUnits {
  private static final String SCALED =
      "(?iu:[kmgt]i?(?:b|bytes?)|[kmg]o|(?:kilo|mega|giga|kibi|mebi|gibi)(?:byte|bit|octet)s?"
          + "|[kmg]?bits?|packets|pkts?|segments|mss|mtus?|thousands|millions"
          + "|[mn\u00b5\u03bc]s|[mun]secs?|(?:milli|micro|nano)seconds|minutes|hours)";
  private static final String END = "(?![\\p{L}/])";

  /** Also as in size_kb and sizeKB. Only a bracket or an underscore makes a unit of "min". */
  private static final Pattern IN_HEADING =
      Pattern.compile(
          "(?:(?<!\\p{L})%s|(?<=\\p{Ll})[KMGT]i?B|(?<=[(\\[_])us|(?<=[(\\[])(?:min|h)(?=[)\\]]))%s"
              .formatted(SCALED, END));

  private static final Pattern IN_PROSE =
      Pattern.compile("(?<=\\bin |[(\\[_]|(?i:units?: ?))" + SCALED + END);
  private static final Pattern BASE =
      Pattern.compile("(?i)(?<!\\p{L})(b|bytes?|octets?|s|seconds)(?!\\p{L})");

  private StatedUnits() {}

  /**
   * Returns the unit as written, or null.
   *
   * @param headings what stands over the column itself, which overrules the rest
   * @param prose all the lines above the data
   */
  static @Nullable String find(List<String> headings, List<String> prose) {
    String own = first(IN_HEADING, headings);
    return own != null || first(BASE, headings) != null ? own : first(IN_PROSE, prose);
  }

  private static @Nullable String first(Pattern pattern, List<String> texts) {
    return texts.stream()
        .map(pattern::matcher)
        .filter(Matcher::find)
        .map(Matcher::group)
        .findFirst()
        .orElse(null);
  }
}
