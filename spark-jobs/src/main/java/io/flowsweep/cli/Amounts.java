package io.flowsweep.cli;

import io.flowsweep.units.Decimals;

/** Counts, times and sizes, rounded for a glance. */
final class Amounts {
  private Amounts() {}

  static String count(double value) {
    return scaled(value, 1000, "", "k", "M", "G", "T");
  }

  static String bytes(double value) {
    return scaled(value, 1000, " B", " kB", " MB", " GB", " TB", " PB");
  }

  static String duration(double seconds) {
    if (seconds < 1) {
      return scaled(seconds * 1e6, 1000, " us", " ms");
    }
    if (seconds < 48 * 3600) {
      return scaled(seconds, 60, " s", " min", " h");
    }
    return Decimals.rounded(seconds / 86_400, 2) + " days";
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
