package io.flowsweep.grid;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;

/**
 * Arithmetic on doubles that stand for the decimals a person wrote, so that 0.1 + 0.2 is 0.3.
 * Operands of up to 15 digits are scaled to whole numbers, on which doubles are exact, and the one
 * division at the end rounds correctly. BigDecimal would cost more than a cheap model's point.
 */
public final class DecimalArithmetic {
  private static final double MOST_UNITS = 0x1p50;
  private static final double ROUNDING = 2e-15;
  private static final int TIDY_DIGITS = 12;

  /** The powers of ten that a double holds exactly. */
  private static final double[] TENS = DoubleStream.iterate(1, x -> 10 * x).limit(23).toArray();

  private static final int NO_DECIMAL = TENS.length;

  private DecimalArithmetic() {}

  public static double add(double a, double b) {
    return Double.isFinite(a) && same(a, -b) ? 0 : inCommonUnits(a, b, Double::sum);
  }

  public static double multiply(double a, double b) {
    int first = places(a);
    int second = places(b);
    if (first + second < NO_DECIMAL) {
      double units = units(a, first) * units(b, second);
      if (Math.abs(units) <= MOST_UNITS) {
        return units / TENS[first + second];
      }
    }
    return tidy(a * b);
  }

  public static double divide(double a, double b) {
    int places = commonPlaces(a, b);
    return places == NO_DECIMAL ? tidy(a / b) : units(a, places) / units(b, places);
  }

  /** Returns the remainder with the sign of {@code a}, as SQL's % does. */
  public static double remainder(double a, double b) {
    double times = divide(a, b);
    return times != 0 && Math.abs(times) < MOST_UNITS && times == Math.rint(times)
        ? 0
        : inCommonUnits(a, b, (x, y) -> x % y);
  }

  /** Returns the remainder that SQL's pmod gives. */
  public static double positiveRemainder(double a, double b) {
    double remainder = remainder(a, b);
    return remainder < 0 ? remainder(add(remainder, b), b) : remainder;
  }

  /** Returns -1, 0 or 1; NaN if either number is. */
  public static double compare(double a, double b) {
    return same(a, b) ? 0 : Math.signum(a - b);
  }

  /** Returns the short decimal that a value misses only by rounding; or else the value. */
  public static double tidy(double value) {
    if (value == Math.rint(value) || Double.isNaN(value)) {
      return value;
    }
    int places = Math.max(0, TIDY_DIGITS - 1 - (int) Math.floor(Math.log10(Math.abs(value))));
    double decimal = places < NO_DECIMAL ? units(value, places) / TENS[places] : value;
    return Math.abs(decimal - value) <= ROUNDING * Math.abs(value) ? decimal : value;
  }

  /** Numbers that no decimal holds, such as thirds, are the same if only rounding parts them. */
  private static boolean same(double a, double b) {
    return a == b
        || (Math.abs(a - b) <= ROUNDING * Math.min(Math.abs(a), Math.abs(b))
            && commonPlaces(a, b) == NO_DECIMAL
            && (a != Math.rint(a) || b != Math.rint(b)));
  }

  private static double inCommonUnits(double a, double b, DoubleBinaryOperator operation) {
    int places = commonPlaces(a, b);
    return places == NO_DECIMAL
        ? tidy(operation.applyAsDouble(a, b))
        : operation.applyAsDouble(units(a, places), units(b, places)) / TENS[places];
  }

  private static int commonPlaces(double a, double b) {
    int places = Math.max(places(a), places(b));
    return places < NO_DECIMAL && Math.max(Math.abs(a), Math.abs(b)) * TENS[places] <= MOST_UNITS
        ? places
        : NO_DECIMAL;
  }

  /** Returns the fewest decimal places that give a value. */
  private static int places(double value) {
    for (int n = 0; n < NO_DECIMAL && Math.abs(value) * TENS[n] <= MOST_UNITS; n++) {
      if (units(value, n) / TENS[n] == value) {
        return n;
      }
    }
    return NO_DECIMAL;
  }

  private static double units(double value, int places) {
    return Math.rint(value * TENS[places]);
  }
}
