package io.flowsweep.numerics;

/** A non-negative number, mantissa times 2^exponent, that neither overflows nor underflows. */
public record WideNumber(double mantissa, long exponent) {
  public static final WideNumber ZERO = new WideNumber(0, Long.MIN_VALUE / 4);
  public static final WideNumber ONE = new WideNumber(1, 0);

  /** A shift after which any double is 0 or infinite. */
  private static final int FULL_SHIFT = 2_200;

  public static WideNumber of(double value, long exponent) {
    int own = Math.getExponent(value);
    return value == 0 ? ZERO : new WideNumber(shifted(value, -own), exponent + own);
  }

  public WideNumber times(double factor) {
    return of(mantissa * factor, exponent);
  }

  public WideNumber times(WideNumber other) {
    return of(mantissa * other.mantissa, exponent + other.exponent);
  }

  public WideNumber plus(WideNumber other) {
    long larger = Math.max(exponent, other.exponent);
    return of(inUnitsOf(larger) + other.inUnitsOf(larger), larger);
  }

  /** Returns this number over 2^power. */
  public double inUnitsOf(long power) {
    return shifted(mantissa, exponent - power);
  }

  /** Returns the ratio to a number that is not 0. */
  public double over(WideNumber other) {
    return shifted(mantissa / other.mantissa, exponent - other.exponent);
  }

  /** Returns value times 2^shift. */
  public static double shifted(double value, long shift) {
    if (Math.abs(shift) < Double.MAX_EXPONENT) {
      return value * Double.longBitsToDouble((shift + Double.MAX_EXPONENT) << 52);
    }
    return shift < -FULL_SHIFT ? 0 : Math.scalb(value, (int) Math.min(FULL_SHIFT, shift));
  }
}
