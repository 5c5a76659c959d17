package io.flowsweep.cli;

import io.flowsweep.results.Unit;
import io.flowsweep.units.Decimals;
import io.flowsweep.units.QuantityText;

/** Counts, times and sizes, rounded for a glance. */
final class Amounts {
  private Amounts() {}

  static String count(double value) {
    return scaled(value, 1000, "", "k", "M", "G", "T");
  }

  static String bytes(double value) {
    return quantity(value, Unit.BYTES);
  }

  static String duration(double seconds) {
    if (seconds < 1) {
      return quantity(seconds, Unit.SECONDS);
    }
    if (seconds < 48 * 3600) {
      return scaled(seconds, 60, " s", " min", " h");
    }
    return Decimals.rounded(seconds / 86_400, 2) + " days";
  }

  /** Keeps two digits, or all three before the point. */
  private static String quantity(double value, Unit unit) {
    boolean hundreds = Math.floorMod((int) Math.floor(Math.log10(value)), 3) == 2;
    return QuantityText.of(value, unit, hundreds ? 3 : 2);
  }

  private static String scaled(double value, int factor, String... units) {
    double rest = value;
    int unit = 0;
    for (; rest >= factor && unit < units.length - 1; unit++) {
      rest /= factor;
    }
    return Decimals.rounded(rest, rest >= 100 ? 3 : 2) + units[unit];
  }
}
