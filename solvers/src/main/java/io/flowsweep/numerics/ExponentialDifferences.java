package io.flowsweep.numerics;

/** Differences of exponentials, kept accurate where they nearly cancel. */
public final class ExponentialDifferences {
  /** Below this the series is used; above it the plain formulas lose under one digit. */
  public static final double SERIES_LIMIT = 0.5;

  private ExponentialDifferences() {}

  /** Returns the integral of exp(rate t) over t from 0 to {@code length}, for any sign of rate. */
  public static double integral(double rate, double length) {
    return rate == 0 ? length : Math.expm1(rate * length) / rate;
  }

  /** Returns (exp(-z) - 1 + z) / z^2, the integral of (1 - t) exp(-z t) over [0, 1], for z >= 0. */
  public static double rampIntegral(double z) {
    return z < SERIES_LIMIT ? rampSeries(z) : (1 + Math.expm1(-z) / z) / z;
  }

  /**
   * Returns {@link #rampIntegral} for z under {@link #SERIES_LIMIT}: the sum of (-z)^n / (n + 2)!.
   */
  public static double rampSeries(double z) {
    double z2 = z * z;
    // Even and odd terms apart halve the chain of dependent operations.
    double even = 1 / 3628800.0 + z2 * (1 / 479001600.0 + z2 * (1 / 87178291200.0));
    even = 1 / 2.0 + z2 * (1 / 24.0 + z2 * (1 / 720.0 + z2 * (1 / 40320.0 + z2 * even)));
    double odd = 1 / 39916800.0 + z2 * (1 / 6227020800.0 + z2 * (1 / 1307674368000.0));
    odd = 1 / 6.0 + z2 * (1 / 120.0 + z2 * (1 / 5040.0 + z2 * (1 / 362880.0 + z2 * odd)));
    return even - z * odd;
  }
}
