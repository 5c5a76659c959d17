package io.flowsweep.units;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for people to read, the same in every locale. */
public final class Decimals {
  private Decimals() {}

  public static String brief(double value) {
    return rounded(value, 9);
  }

  /** Returns at most this many significant digits, with an exponent only for extreme values. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -5 && exponent < 12
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }
}
