package io.flowsweep.numerics.chains;

import io.flowsweep.numerics.Vectors;
import java.util.function.IntToDoubleFunction;

/** Chains that move one state up or down at a time. */
public final class BirthDeath {
  private BirthDeath() {}

  /**
   * Returns the stationary law on the states 0 to {@code last}, in linear time. Weights carry their
   * own exponents, so nothing overflows, and every probability above 1e-300 has a relative error of
   * about {@code last} rounding errors at most.
   *
   * @param birth the finite rate from n to n + 1; after a rate of 0 the later states have no mass
   * @param death the rate from n to n - 1, finite and above 0
   */
  public static double[] stationary(
      int last, IntToDoubleFunction birth, IntToDoubleFunction death) {
    double[] weights = new double[last + 1];
    long[] exponents = new long[last + 1];
    weights[0] = 1;
    long greatest = 0;
    for (int n = 1; n <= last; n++) {
      double up = birth.applyAsDouble(n - 1);
      if (up == 0) {
        break;
      }
      double down = death.applyAsDouble(n);
      double weight = weights[n - 1] * mantissa(up) / mantissa(down);
      weights[n] = mantissa(weight);
      exponents[n] =
          exponents[n - 1]
              + Math.getExponent(up)
              - Math.getExponent(down)
              + Math.getExponent(weight);
      greatest = Math.max(greatest, exponents[n]);
    }
    for (int n = 0; n <= last; n++) {
      weights[n] =
          Math.scalb(weights[n], (int) Math.max(Integer.MIN_VALUE, exponents[n] - greatest));
    }
    return Vectors.normalized(weights);
  }

  private static double mantissa(double value) {
    return Math.scalb(value, -Math.getExponent(value));
  }
}
