package io.flowsweep.distribution;

import io.flowsweep.distribution.recipe.DistributionRecipe;
import io.flowsweep.model.BuiltFrom;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;

/**
 * The law of a non-negative quantity X with a finite, positive mean. Immutable. Tails and
 * transforms are computed directly, never as 1 minus something, so they keep their relative
 * accuracy.
 */
@BuiltFrom(DistributionRecipe.class)
public sealed interface Distribution
    permits Hyperexponential, PiecewiseLinear, GammaLaw, QuadratureLaw, Mixture {

  /**
   * What a cut at x leaves on either side.
   *
   * @param tail P(X &gt; x)
   * @param mean E[min(X, x)]
   * @param secondMoment E[min(X, x)^2], which may be infinite for an infinite x
   * @param excess E[max(X - x, 0)]
   */
  record Truncation(double tail, double mean, double secondMoment, double excess) {

    /** Returns the integral of the tail from here to a later cut, by the sum that cancels less. */
    public double areaUpTo(Truncation later) {
      return Math.max(0, mean < excess ? later.mean - mean : excess - later.excess);
    }
  }

  double mean();

  /** Returns P(X &gt; x), for x from 0 to infinity. */
  double tail(double x);

  /** Returns P(X = x). */
  default double atom(double x) {
    return 0;
  }

  /** Returns the density just above x, atoms aside, over the tail; 0 from the largest value on. */
  double hazard(double x);

  /** Returns the a at which the tail falls as x^-a, so that moment a is the first infinite one. */
  default double tailExponent() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the truncated moments at x, from 0 to infinity. */
  Truncation truncatedAt(double x);

  /** Returns the Laplace transform E[exp(-s X)], for finite s &ge; 0. */
  double transform(double s);

  /** Returns the Laplace transform of the tail, (1 - transform(s)) / s, for finite s &ge; 0. */
  double tailTransform(double s);

  /** Returns, in rising order, the points at which the tail jumps or has a kink. */
  default double[] knots() {
    return new double[0];
  }

  /** Returns a source of independent values that draws on {@code random} alone. */
  DoubleSupplier sampler(RandomGenerator random);
}
