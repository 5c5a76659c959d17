package io.flowsweep.logs.rows;

import io.flowsweep.logs.flow.Flow;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the numbers in a column of starts count.
 *
 * <p>It is the unit of {@code --time-unit}, or else the one that ends the column's name, as in
 * {@code start_ms}. Failing that, numbers count from 1970 in the unit that gives a date from 1980
 * to 2100, or else they are seconds.
 */
public enum StartUnit {
  S(9, "seconds", "s|secs?|seconds?"),
  MS(6, "milliseconds", "ms|msecs?|millis|milliseconds?"),
  US(3, "microseconds", "us|\u00b5s|usecs?|micros|microseconds?"),
  NS(0, "nanoseconds", "ns|nsecs?|nanos|nanoseconds?");

  private static final double YEAR_1980 = 3.155e8;
  private static final double YEAR_2100 = 4.102e9;

  private final int nanoDigits;
  private final String words;
  private final Pattern inName;

  StartUnit(int nanoDigits, String words, String spellings) {
    this.nanoDigits = nanoDigits;
    this.words = words;
    this.inName = Pattern.compile("(.*[^a-z\u00b5])?(" + spellings + ")[^a-z]*");
  }

  /** Returns the power of ten that turns this unit into nanoseconds. */
  int nanoDigits() {
    return nanoDigits;
  }

  String words() {
    return words;
  }

  /** Returns the unit that ends a column's name, as in {@code start_ms} or {@code Time (s)}. */
  static @Nullable StartUnit inName(String column) {
    String name = column.replaceAll("(?<=[a-z])(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
    return Stream.of(values())
        .filter(unit -> unit.inName.matcher(name).matches())
        .findAny()
        .orElse(null);
  }

  /** Returns the unit in which a number since 1970 is a date of our times, if there is one. */
  static @Nullable StartUnit ofEpoch(double number) {
    return Stream.of(values())
        .filter(unit -> isOfOurTimes(number * Math.pow(10, unit.nanoDigits)))
        .findAny()
        .orElse(null);
  }

  static boolean isOfOurTimes(double nanos) {
    return nanos >= YEAR_1980 * Flow.NANOS_PER_SECOND && nanos <= YEAR_2100 * Flow.NANOS_PER_SECOND;
  }
}
