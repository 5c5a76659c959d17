package io.flowsweep.distribution;

import io.flowsweep.numerics.ExponentialDifferences;
import java.util.stream.DoubleStream;

/** The Pareto law, with tail (min / x)^shape, conditioned on X &le; max; max may be infinite. */
public final class Pareto implements QuadratureLaw.ByHazard {
  private final double shape;
  private final double min;
  private final double max;

  /** The unconditioned probabilities of lying above max, and not above it. */
  private final double beyond;

  private final double kept;
  private final double mean;

  Pareto(double shape, double min, double max) {
    this.shape = shape;
    this.min = min;
    this.max = max;
    this.beyond = Math.exp(-shape * logRatio(max, min));
    this.kept = -Math.expm1(-shape * logRatio(max, min));
    this.mean = moment(1, min, max);
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double tail(double x) {
    if (x <= min || x >= max) {
      return x <= min ? 1 : 0;
    }
    return Math.pow(min / x, shape) * -Math.expm1(-shape * logRatio(max, x)) / kept;
  }

  @Override
  public Truncation truncatedAt(double x) {
    if (x <= min) {
      return new Truncation(1, x, x * x, mean - x);
    }
    if (x >= max) {
      return new Truncation(0, mean, moment(2, min, max), 0);
    }
    double tail = tail(x);
    return new Truncation(
        tail,
        moment(1, min, x) + x * tail,
        moment(2, min, x) + x * tail * x,
        Math.max(0, moment(1, x, max) - x * tail));
  }

  /** Returns E[X^order; from &lt; X &le; to], within the support. */
  private double moment(int order, double from, double to) {
    double lead = Math.pow(min, order) * Math.pow(from / min, order - shape);
    return shape / kept * lead * ExponentialDifferences.integral(order - shape, logRatio(to, from));
  }

  private static double logRatio(double larger, double smaller) {
    return Math.log1p((larger - smaller) / smaller);
  }

  @Override
  public double hazard(double x) {
    return x < min || x >= max ? 0 : shape / (x * -Math.expm1(-shape * logRatio(max, x)));
  }

  @Override
  public double tailExponent() {
    return max == Double.POSITIVE_INFINITY ? shape : Double.POSITIVE_INFINITY;
  }

  /** The hazard jumps up at min and then falls, until the bound at max turns it around. */
  HazardShape hazardShape() {
    double trough = Math.max(min, max * Math.pow(1 + shape, -1 / shape));
    return new HazardShape(min, trough, 0);
  }

  @Override
  public double[] knots() {
    return DoubleStream.of(min, max).filter(Double::isFinite).toArray();
  }

  @Override
  public double sizeAtHazard(double cumulativeHazard) {
    if (beyond == 0) {
      return Math.min(max, min * Math.exp(cumulativeHazard / shape));
    }
    // The unconditioned tail at the size; near 1, its distance from 1 keeps the digits.
    double tail = beyond + kept * Math.exp(-cumulativeHazard);
    double logTail = tail < 0.5 ? Math.log(tail) : Math.log1p(kept * Math.expm1(-cumulativeHazard));
    return Math.min(max, min * Math.exp(-logTail / shape));
  }
}
