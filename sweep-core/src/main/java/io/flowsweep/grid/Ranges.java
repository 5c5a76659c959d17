package io.flowsweep.grid;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.Stream;

/**
 * Ranges of numbers whose values are the doubles that a person would type to find them.
 *
 * <p>Steps are decimal, and logarithmic values are rounded to 13 digits.
 */
public final class Ranges {
  private static final int EXACT_BITS = 53;
  private static final MathContext LOG_DIGITS = new MathContext(13);

  private Ranges() {}

  /** Returns from, from + step, ..., computed in decimal: the double nearest each exact value. */
  public static Values stepped(BigDecimal from, BigDecimal step, long size) {
    return fractions(from, step, BigDecimal.ONE, size);
  }

  /** Returns whole numbers, which stay exact beyond 2^53, as seeds must. */
  public static Values stepped(long from, long step, long size) {
    return new Values(size, position -> from + position * step);
  }

  /** Returns {@code count} evenly spaced values, both ends included. */
  public static Values linear(BigDecimal from, BigDecimal to, long count) {
    BigDecimal gaps = BigDecimal.valueOf(Math.max(1, count - 1));
    return fractions(from.multiply(gaps), to.subtract(from), gaps, count);
  }

  /**
   * Returns {@code count} values in geometric progression. The inner ones are rounded to 13 digits,
   * so that a value meant to be 10 is 10.
   */
  public static Values logarithmic(double from, double to, long count) {
    // StrictMath, because every executor must compute the same axis.
    double logFrom = StrictMath.log10(from);
    double logStep = (StrictMath.log10(to) - logFrom) / (double) Math.max(1, count - 1);
    return new Values(
        count,
        position -> {
          if (position == 0 || position == count - 1) {
            return position == 0 ? from : to;
          }
          return new BigDecimal(
                  StrictMath.pow(10, logFrom + (double) position * logStep), LOG_DIGITS)
              .doubleValue();
        });
  }

  /** Returns the values (first + position * step) / divisor, each correctly rounded. */
  private static Values fractions(
      BigDecimal first, BigDecimal step, BigDecimal divisor, long size) {
    int digits =
        Math.max(
            0, Math.max(first.stripTrailingZeros().scale(), step.stripTrailingZeros().scale()));
    BigDecimal last = first.add(step.multiply(BigDecimal.valueOf(size - 1)));
    if (Stream.of(first, last, step, divisor)
        .allMatch(x -> x.movePointRight(digits).toBigInteger().bitLength() < EXACT_BITS)) {
      long start = first.movePointRight(digits).longValueExact();
      long stride = step.movePointRight(digits).longValueExact();
      double denominator = (double) divisor.movePointRight(digits).longValueExact();
      return new Values(size, position -> (double) (start + position * stride) / denominator);
    }
    return new Values(
        size,
        position ->
            first
                .add(step.multiply(BigDecimal.valueOf(position)))
                .divide(divisor, MathContext.DECIMAL128)
                .doubleValue());
  }
}
