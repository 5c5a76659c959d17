package io.flowsweep.logs.rows;

import io.flowsweep.logs.flow.Clock;
import io.flowsweep.logs.flow.Damage;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.LogText;
import io.flowsweep.model.BadInputException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How the times of a log are read, as its first rows show.
 *
 * @param unit of those that are numbers; null if the first rows have none
 * @param anyEpoch whether a number since 1970 may be of any year, and not just of our times
 */
record TimeColumn(
    Clock clock,
    @Nullable StartUnit unit,
    boolean anyEpoch,
    Dates.Order order,
    boolean decimalComma,
    List<String> doubts)
    implements Serializable {

  /** A spreadsheet's days since 1900, from 1995 to 2064. */
  private static final double LEAST_SERIAL_DAY = 35_000;

  private static final double MOST_SERIAL_DAY = 60_000;

  /**
   * Decides by most of the samples.
   *
   * @param known the clock of a format's numbers, which are then seconds unless far too large; null
   *     for a table of the user's own
   * @param given the unit that the user gave
   */
  static TimeColumn of(
      String name,
      List<String> samples,
      @Nullable Clock known,
      @Nullable StartUnit given,
      boolean decimalComma) {
    Dates.Order order = Dates.order(samples);
    double[] numbers =
        samples.stream()
            .map(text -> Numbers.decimal(text, decimalComma))
            .filter(Objects::nonNull)
            .mapToDouble(BigDecimal::doubleValue)
            .sorted()
            .toArray();
    List<Clock> clocks =
        samples.stream()
            .map(text -> Dates.parse(text, order))
            .filter(Objects::nonNull)
            .map(Dates.Stamp::clock)
            .sorted()
            .toList();
    if (order == Dates.Order.UNKNOWN
        && samples.stream().filter(Dates::needsOrder).count() > numbers.length + clocks.size()) {
      throw new BadInputException(
          "the dates in %s, such as %s, may have the day or the month first; write them as 2024-01-31"
              .formatted(LogText.quoted(name), LogText.quoted(samples.get(0))));
    }
    if (numbers.length <= clocks.size()) {
      Clock clock =
          clocks.isEmpty()
              ? Objects.requireNonNullElse(known, Clock.DATED)
              : clocks.get(clocks.size() / 2);
      StartUnit unit = clocks.isEmpty() && known != null ? StartUnit.S : null;
      return new TimeColumn(clock, unit, known != null, order, decimalComma, List.of());
    }
    double median = numbers[numbers.length / 2];
    StartUnit stated = given != null ? given : StartUnit.inName(name);
    StartUnit epoch = known == Clock.RELATIVE ? null : StartUnit.ofEpoch(median);
    // Numbers that start near 0 are counted from the log's start, however large they grow.
    if (known == null && numbers[numbers.length / 10] < median / 2) {
      epoch = null;
    }
    StartUnit unit = stated != null ? stated : Objects.requireNonNullElse(epoch, StartUnit.S);
    Clock clock = known != null ? known : unit == epoch ? Clock.DATED : Clock.RELATIVE;
    boolean guessed = stated == null && epoch == null && known != Clock.RELATIVE;
    // Zeek writes seconds with a fraction, and milliseconds with none.
    boolean anyUnit = known == null || samples.stream().allMatch(text -> text.matches("\\d+"));
    List<String> doubts = guessed ? doubtOfSeconds(name, numbers, anyUnit) : List.of();
    return new TimeColumn(clock, unit, known != null, order, decimalComma, doubts);
  }

  private static List<String> doubtOfSeconds(String name, double[] sorted, boolean anyUnit) {
    String read = "The numbers in " + LogText.quoted(name) + " were read as seconds";
    if (anyUnit && Arrays.stream(sorted).allMatch(number -> number == Math.rint(number))) {
      return List.of(read + ". If they count something else, give --time-unit ms, us or ns.");
    }
    boolean days =
        sorted[0] > LEAST_SERIAL_DAY
            && sorted[sorted.length - 1] < MOST_SERIAL_DAY
            && sorted[sorted.length - 1] - sorted[0] < 31;
    return days
        ? List.of(read + ". If they are a spreadsheet's days, save them as dates with seconds.")
        : List.of();
  }

  long read(Cells row, int column) throws Damage {
    if (row.isUnset(column)) {
      throw new Damage(Finding.BAD_TIME);
    }
    if (unit == null || row.digits(column, unit.nanoDigits()) == Cells.NO_NUMBER) {
      Dates.Stamp stamp = Dates.parse(row.text(column), order);
      if (stamp != null && stamp.clock() == clock) {
        return stamp.nanos();
      }
    }
    if (clock.wraps()) {
      throw new Damage(Finding.BAD_TIME);
    }
    int power = Objects.requireNonNullElse(unit, StartUnit.S).nanoDigits();
    long nanos = Numbers.nanos(row, column, power, decimalComma, Finding.BAD_TIME);
    boolean possible =
        (anyEpoch && unit == StartUnit.S) ? nanos >= 0 : StartUnit.isOfOurTimes((double) nanos);
    if (clock == Clock.DATED && !possible) {
      throw new Damage(Finding.BAD_TIME);
    }
    return nanos;
  }

  /** Returns how the numbers were understood, for the user to check; empty if there are none. */
  String meaning() {
    return unit == null ? "" : unit.words() + (clock == Clock.DATED ? " since 1970" : "");
  }
}
