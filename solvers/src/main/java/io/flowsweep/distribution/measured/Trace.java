package io.flowsweep.distribution.measured;

import io.flowsweep.distribution.PiecewiseLinear;
import io.flowsweep.parameters.Require;
import io.flowsweep.units.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.stream.DoubleStream;

/**
 * What is kept of a trace of sizes: the corners of its tail, and how far {@link Binning} moved it.
 */
final class Trace {
  /**
   * How far the law is from the trace.
   *
   * @param cdf the largest difference of the CDFs
   * @param work a bound on the difference of E[min(X, x)] / E[X] at any x
   * @param secondMoment the relative difference of E[X^2]
   */
  record Errors(double cdf, double work, double secondMoment) {}

  private final double[] sizes;
  private final double[] tails;
  private final int count;
  private final int distinct;
  private final Errors errors;

  Trace(double[] sizes, double[] tails, int count, int distinct, Errors errors) {
    this.sizes = sizes;
    this.tails = tails;
    this.count = count;
    this.distinct = distinct;
    this.errors = errors;
  }

  PiecewiseLinear law(double unit) {
    return PiecewiseLinear.of(
        DoubleStream.of(sizes)
            .map(size -> Require.atLeast("each size", MeasuredFiles.scaled(size, unit), 0))
            .toArray(),
        tails,
        true);
  }

  int count() {
    return count;
  }

  Errors errors() {
    return errors;
  }

  boolean binned() {
    return errors.cdf > 0;
  }

  String report() {
    return ("%s distinct sizes were binned to %s points (`max_points`); the mean is exact, the CDF"
            + " is within %s, the share of work beyond any age within %s, and the second moment"
            + " within a relative %s")
        .formatted(
            distinct,
            DoubleStream.of(sizes).distinct().count(),
            bound(errors.cdf),
            bound(errors.work),
            bound(errors.secondMoment));
  }

  /** Rounds up, so that what is stated holds. */
  private static String bound(double error) {
    return Decimals.brief(new BigDecimal(error, new MathContext(2, RoundingMode.UP)).doubleValue());
  }
}
