package io.flowsweep.logs.rows;

import io.flowsweep.logs.flow.Clock;
import io.flowsweep.logs.flow.Flow;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates and times of day, as logs write them. Those without a zone are taken as UTC. */
final class Dates {
  private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec ";
  private static final int LEAP_YEAR = 1972;
  private static final long SECONDS_PER_DAY = 86_400;

  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<part>\\d+))?)?"
              + "\\h*(?<half>[AP]M)?\\h*(?:Z|UTC|GMT)?"
              + "(?:(?<sign>[-+])(?<zoneHours>\\d\\d)(?::?(?<zoneMinutes>\\d\\d))?)?");

  /** The ways to write a date. Each has three groups, of which the letters give the order. */
  private enum Form {
    YEAR_FIRST("ymd", "(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)"),
    DAY_AND_NAME("dmy", "(\\d\\d?)[-/ ]([A-Za-z]{3})[a-z]*[-/ ](\\d{4})"),
    NAME_AND_DAY("mdy", "([A-Za-z]{3})[a-z]* +(\\d\\d?),? (\\d{4})"),
    POINTS("dmy", "(\\d\\d?)\\.(\\d\\d?)\\.(\\d{4})"),
    EITHER("mdy", "(\\d\\d?)[-/](\\d\\d?)[-/](\\d{4})"),
    DAY_OF_YEAR("ymd", "(\\d{4})/()(\\d{3})"),
    NO_YEAR("mdy", "(\\d\\d)/(\\d\\d)()(?=[. ])");

    private final String order;
    private final Pattern pattern;

    Form(String order, String pattern) {
      this.order = order;
      this.pattern = Pattern.compile(pattern + "(?:$|[T_:.+,-] *| +)");
    }
  }

  /** Which comes first in a date such as 01/02/2024. */
  enum Order {
    UNKNOWN,
    DAY_FIRST,
    MONTH_FIRST
  }

  record Stamp(Clock clock, long nanos) {}

  private Dates() {}

  /** Returns the order that some of these dates prove, by a day past the 12th. */
  static Order order(List<String> texts) {
    for (String text : texts) {
      Matcher date = Form.EITHER.pattern.matcher(text);
      if (date.lookingAt()) {
        boolean firstIsDay = Integer.parseInt(date.group(1)) > 12;
        if (firstIsDay != (Integer.parseInt(date.group(2)) > 12)) {
          return firstIsDay ? Order.DAY_FIRST : Order.MONTH_FIRST;
        }
      }
    }
    return Order.UNKNOWN;
  }

  static boolean needsOrder(String text) {
    return Form.EITHER.pattern.matcher(text).lookingAt();
  }

  /** Returns null for any other text. */
  static @Nullable Stamp parse(String text, Order order) {
    try {
      for (Form form : Form.values()) {
        Matcher date = form.pattern.matcher(text);
        if (date.lookingAt() && (form != Form.EITHER || order != Order.UNKNOWN)) {
          String parts = form == Form.EITHER && order == Order.DAY_FIRST ? "dmy" : form.order;
          return onDate(date, parts, text.substring(date.end()));
        }
      }
      return new Stamp(Clock.DATELESS, Math.floorMod(timeOfDay(text), nanos(SECONDS_PER_DAY)));
    } catch (DateTimeException | ArithmeticException e) {
      return null;
    }
  }

  private static @Nullable Stamp onDate(Matcher date, String parts, String time) {
    String year = date.group(1 + parts.indexOf('y'));
    String month = date.group(1 + parts.indexOf('m'));
    int yearNumber = year.isEmpty() ? LEAP_YEAR : Integer.parseInt(year);
    int dayNumber = Integer.parseInt(date.group(1 + parts.indexOf('d')));
    LocalDate day =
        month.isEmpty()
            ? LocalDate.ofYearDay(yearNumber, dayNumber)
            : LocalDate.of(yearNumber, monthNumber(month), dayNumber);
    long days = year.isEmpty() ? day.getDayOfYear() - 1 : day.toEpochDay();
    long nanos = nanos(days * SECONDS_PER_DAY) + (time.isEmpty() ? 0 : timeOfDay(time));
    if (year.isEmpty()) {
      return new Stamp(Clock.YEARLESS, Math.floorMod(nanos, nanos(366 * SECONDS_PER_DAY)));
    }
    return nanos < -nanos(SECONDS_PER_DAY) || nanos > Flow.LATEST_NANOS
        ? null
        : new Stamp(Clock.DATED, nanos);
  }

  private static int monthNumber(String month) {
    return Character.isDigit(month.charAt(0))
        ? Integer.parseInt(month)
        : (MONTHS.indexOf(month.toLowerCase(Locale.ROOT) + " ") + 4) / 4;
  }

  private static long timeOfDay(String text) {
    Matcher time = TIME.matcher(text);
    if (!time.matches()) {
      throw new DateTimeException(text);
    }
    long hour = number(time, "hour", 23);
    if (time.group("half") != null) {
      hour = number(time, "hour", 12) % 12 + (time.group("half").equalsIgnoreCase("PM") ? 12 : 0);
    }
    long zone = 60 * number(time, "zoneHours", 18) + number(time, "zoneMinutes", 59);
    long minutes =
        60 * hour + number(time, "minute", 59) + ("-".equals(time.group("sign")) ? zone : -zone);
    String part = Objects.requireNonNullElse(time.group("part"), "") + "000000000";
    return nanos(60 * minutes + number(time, "second", 60)) + Long.parseLong(part, 0, 9, 10);
  }

  private static long number(Matcher time, String group, int most) {
    String digits = time.group(group);
    int value = digits == null ? 0 : Integer.parseInt(digits);
    if (value > most) {
      throw new DateTimeException(digits);
    }
    return value;
  }

  private static long nanos(long seconds) {
    return Math.multiplyExact(seconds, Flow.NANOS_PER_SECOND);
  }
}
