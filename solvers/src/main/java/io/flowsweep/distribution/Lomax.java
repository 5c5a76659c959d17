package io.flowsweep.distribution;

import io.flowsweep.numerics.ExponentialDifferences;

/** The Lomax law, with tail (scale / (x + scale))^shape and scale = mean (shape - 1). */
public record Lomax(double shape, double mean) implements QuadratureLaw.ByHazard {

  public double scale() {
    return mean * (shape - 1);
  }

  @Override
  public double tail(double x) {
    return Math.exp(-shape * Math.log1p(x / scale()));
  }

  @Override
  public Truncation truncatedAt(double x) {
    double log = Math.log1p(x / scale());
    double decay = (1 - shape) * log;
    return new Truncation(
        Math.exp(-shape * log),
        -mean * Math.expm1(decay),
        2 * scale() * scale() * halfSecondMoment(log),
        mean * Math.exp(decay));
  }

  /** Returns the integral of e^((2 - shape) t) - e^((1 - shape) t) over t from 0 to {@code log}. */
  private double halfSecondMoment(double log) {
    if (shape * log < 0.5) {
      // The series of the two exponentials, subtracted term by term.
      double sum = 0;
      double difference = log * log / 2;
      double lower = (1 - shape) * difference;
      for (int n = 1; n < 25; n++) {
        sum += difference;
        difference = ((2 - shape) * difference + lower) * log / (n + 2);
        lower *= (1 - shape) * log / (n + 2);
      }
      return sum;
    }
    double upper = ExponentialDifferences.integral(2 - shape, log);
    // Each form cancels where the other does not; the second comes from integrating by parts.
    return shape <= 3
        ? upper - ExponentialDifferences.integral(1 - shape, log)
        : (upper + Math.expm1(-log) * Math.exp((2 - shape) * log)) / (shape - 1);
  }

  @Override
  public double hazard(double x) {
    return shape / (x + scale());
  }

  @Override
  public double tailExponent() {
    return shape;
  }

  @Override
  public double sizeAtHazard(double cumulativeHazard) {
    return scale() * Math.expm1(cumulativeHazard / shape);
  }
}
