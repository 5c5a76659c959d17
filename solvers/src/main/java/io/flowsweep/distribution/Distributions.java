package io.flowsweep.distribution;

import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.Require;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Makes distributions. Every method throws {@link NoResultException}, an IllegalArgumentException,
 * for a parameter outside its domain. A law that reduces to an exponential is made as one.
 */
public final class Distributions {
  /** How far probabilities may miss a sum of 1. */
  static final double PROBABILITY_SLACK = 1e-9;

  static final int MOST_PHASES = 1_000_000;

  private Distributions() {}

  public static Distribution exponential(double mean) {
    return Hyperexponential.of(new double[] {1}, new double[] {1 / Require.positive("mean", mean)});
  }

  public static Distribution deterministic(double mean) {
    return PiecewiseLinear.of(
        new double[] {Require.positive("mean", mean)}, new double[] {0}, /* linear= */ false);
  }

  /** Needs 0 &le; min &le; max. */
  public static Distribution uniform(double min, double max) {
    Require.atLeast("min", min, 0);
    Require.that(Require.positive("max", max) >= min, "max", "be at least min, " + min, max);
    return PiecewiseLinear.of(new double[] {min, max}, new double[] {1, 0}, /* linear= */ true);
  }

  public static Distribution gamma(double shape, double mean) {
    return shape == 1
        ? exponential(mean)
        : new GammaLaw(Require.positive("shape", shape), Require.positive("mean", mean));
  }

  /** Tail: the sum of probs[i] exp(-rates[i] x). Rates may come in any order, and repeat. */
  public static Distribution hyperexponential(double[] probs, double[] rates) {
    if (probs.length != rates.length) {
      throw NoResultException.invalid(
          "probs has " + probs.length + " entries but rates has " + rates.length);
    }
    for (int i = 0; i < probs.length; i++) {
      Require.atLeast("probs", probs[i], 0);
      Require.positive("rates", rates[i]);
    }
    double sum = Vectors.sum(probs);
    Require.that(Math.abs(sum - 1) <= PROBABILITY_SLACK, "probs", "sum to 1", sum);
    return Hyperexponential.of(probs, rates);
  }

  /** Two phases that each carry half the mean; scv, the variance over mean^2, is at least 1. */
  public static Distribution balancedHyperexponential(double mean, double scv) {
    Require.positive("mean", mean);
    double root = Math.sqrt((Require.atLeast("scv", scv, 1) - 1) / (scv + 1));
    double rare = 1 / ((scv + 1) * (1 + root)); // (1 - root) / 2, with no cancellation
    return Hyperexponential.of(
        new double[] {1 - rare, rare}, new double[] {2 * (1 - rare) / mean, 2 * rare / mean});
  }

  /** Phase i has probability ~ i^-probExponent and rate ~ i^-rateExponent (Osipova 2009, 3.5.5). */
  public static Distribution powerHyperexponential(
      double mean, int phases, double probExponent, double rateExponent) {
    Require.positive("mean", mean);
    Require.finite("prob_exponent", probExponent);
    Require.finite("rate_exponent", rateExponent);
    Require.whole("phases", phases, 1, MOST_PHASES);
    double[] probs =
        Vectors.normalized(
            IntStream.rangeClosed(1, phases)
                .mapToDouble(i -> Math.pow(i, -probExponent))
                .toArray());
    double[] sizes =
        IntStream.rangeClosed(1, phases).mapToDouble(i -> Math.pow(i, rateExponent)).toArray();
    double scale = Vectors.dot(probs, sizes) / mean;
    return Hyperexponential.of(probs, DoubleStream.of(sizes).map(size -> scale / size).toArray());
  }

  /** Tail: (b / (x + b))^shape with b = mean (shape - 1); shape must be above 1. */
  public static Distribution lomax(double shape, double mean) {
    return new Lomax(finiteMeanShape(shape), Require.positive("mean", mean));
  }

  /** Tail: (min / x)^shape from min on; shape must be above 1. */
  public static Distribution pareto(double shape, double min) {
    return new Pareto(
        finiteMeanShape(shape), Require.positive("min", min), Double.POSITIVE_INFINITY);
  }

  public static Distribution paretoWithMean(double shape, double mean) {
    return pareto(finiteMeanShape(shape), Require.positive("mean", mean) * (shape - 1) / shape);
  }

  /** A Pareto law of any positive shape, conditioned on being at most max. */
  public static Distribution boundedPareto(double shape, double min, double max) {
    Require.positive("max", max);
    Require.that(max > Require.positive("min", min), "max", "be above min, " + min, max);
    return new Pareto(Require.positive("shape", shape), min, max);
  }

  /** Tail: exp(-(x / scale)^shape), with the scale that gives the mean; shape is at least 0.02. */
  public static Distribution weibull(double shape, double mean) {
    Require.positive("shape", shape);
    Require.that(
        shape >= Weibull.LEAST_SHAPE, "shape", "be at least " + Weibull.LEAST_SHAPE, shape);
    return shape == 1 ? exponential(mean) : new Weibull(shape, Require.positive("mean", mean));
  }

  /** Takes the variance over mean^2 as scv. */
  public static Distribution lognormal(double mean, double scv) {
    return Require.atLeast("scv", scv, 0) == 0
        ? deterministic(mean)
        : new Lognormal(Require.positive("mean", mean), scv);
  }

  /**
   * A measured CDF, whose probabilities rise to 1. The probability at the first size is an atom
   * there, and a repeated size is a jump.
   *
   * @param linear whether the CDF is straight between the points; otherwise it jumps at each
   */
  public static Distribution empirical(double[] sizes, double[] cdf, boolean linear) {
    return new CdfTable(sizes, cdf).read(linear ? Interpolation.LINEAR : Interpolation.STEP);
  }

  /** Each of the sizes equally likely. */
  public static Distribution samples(double[] sizes) {
    if (sizes.length == 0) {
      throw NoResultException.invalid("there must be at least one size");
    }
    double[] sorted =
        DoubleStream.of(sizes)
            .map(size -> Require.atLeast("each size", size, 0))
            .sorted()
            .toArray();
    double count = sorted.length;
    return PiecewiseLinear.of(
        sorted,
        IntStream.rangeClosed(1, sorted.length).mapToDouble(i -> (count - i) / count).toArray(),
        /* linear= */ false);
  }

  /** Follows law k with a probability in proportion to weights[k]. */
  public static Distribution mixture(List<Distribution> laws, double[] weights) {
    Require.onePerClass("weights", weights.length, laws.size());
    DoubleStream.of(weights).forEach(weight -> Require.atLeast("weights", weight, 0));
    Require.positive("the sum of the weights", Vectors.sum(weights));
    int[] present = IntStream.range(0, weights.length).filter(k -> weights[k] > 0).toArray();
    List<Distribution> parts = IntStream.of(present).mapToObj(laws::get).toList();
    double[] shares =
        Vectors.normalized(IntStream.of(present).mapToDouble(k -> weights[k]).toArray());
    if (parts.size() == 1) {
      return parts.get(0);
    }
    return parts.stream().allMatch(Hyperexponential.class::isInstance)
        ? Hyperexponential.mix(parts.stream().map(Hyperexponential.class::cast).toList(), shares)
        : new Mixture(parts, shares);
  }

  private static double finiteMeanShape(double shape) {
    if (shape <= 1) {
      throw NoResultException.invalid(
          "shape must be above 1, or the mean is infinite; it is " + shape);
    }
    return Require.finite("shape", shape);
  }
}
