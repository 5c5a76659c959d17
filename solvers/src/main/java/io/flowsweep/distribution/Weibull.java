package io.flowsweep.distribution;

import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** The Weibull law, with tail exp(-(x / scale)^shape). */
public final class Weibull implements QuadratureLaw.ByHazard {
  /** Below this the second moment nears the largest double. */
  static final double LEAST_SHAPE = 0.02;

  private final double shape;
  private final double mean;
  private final double scale;
  private final double secondMoment;

  Weibull(double shape, double mean) {
    this.shape = shape;
    this.mean = mean;
    this.scale = mean / Gamma.value(1 + 1 / shape);
    this.secondMoment = scale * Gamma.value(1 + 2 / shape) * scale;
  }

  public double shape() {
    return shape;
  }

  public double scale() {
    return scale;
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double tail(double x) {
    return Math.exp(-Math.pow(x / scale, shape));
  }

  @Override
  public Truncation truncatedAt(double x) {
    double z = Math.pow(x / scale, shape);
    if (z < 1e-17) { // z may have underflowed, and the tail is 1 up to x.
      return new Truncation(1, x, x * x, mean - x);
    }
    if (z == Double.POSITIVE_INFINITY) {
      return new Truncation(0, mean, secondMoment, 0);
    }
    return new Truncation(
        Math.exp(-z),
        mean * RegularizedGamma.P.value(1 / shape, z),
        secondMoment * RegularizedGamma.P.value(2 / shape, z),
        mean * RegularizedGamma.Q.value(1 / shape, z));
  }

  @Override
  public double hazard(double x) {
    return shape / scale * Math.pow(x / scale, shape - 1);
  }

  @Override
  public double sizeAtHazard(double cumulativeHazard) {
    return scale * Math.pow(cumulativeHazard, 1 / shape);
  }
}
