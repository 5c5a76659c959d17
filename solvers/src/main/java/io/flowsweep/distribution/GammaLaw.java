package io.flowsweep.distribution;

import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** The gamma law, with density proportional to x^(shape - 1) exp(-x shape / mean). */
public record GammaLaw(double shape, double mean) implements Distribution {

  public double scale() {
    return mean / shape;
  }

  @Override
  public double tail(double x) {
    double z = x / scale();
    return z == Double.POSITIVE_INFINITY ? 0 : RegularizedGamma.Q.value(shape, z);
  }

  @Override
  public Truncation truncatedAt(double x) {
    double z = x / scale();
    double secondMoment = mean * (mean + scale());
    if (z == Double.POSITIVE_INFINITY) {
      return new Truncation(0, mean, secondMoment, 0);
    }
    double tail = tail(x);
    return new Truncation(
        tail,
        mean * RegularizedGamma.P.value(shape + 1, z) + x * tail,
        secondMoment * RegularizedGamma.P.value(shape + 2, z) + x * tail * x,
        Math.max(0, mean * RegularizedGamma.Q.value(shape + 1, z) - x * tail));
  }

  @Override
  public double hazard(double x) {
    double z = x / scale();
    if (z == 0) {
      return shape < 1 ? Double.POSITIVE_INFINITY : 0;
    }
    double tail = tail(x);
    if (tail > 1e-280) {
      return RegularizedGamma.P.derivative(shape, z) / tail / scale();
    }
    // The tail has underflowed.
    return 1 / (tailOverDensity(shape, z) * scale());
  }

  /** Returns that ratio for a law of scale 1 at a large z, by its asymptotic series. */
  public static double tailOverDensity(double shape, double z) {
    double sum = 0;
    double term = 1;
    for (int k = 1; Math.abs(term) > 1e-17; k++) {
      sum += term;
      term *= (shape - k) / z;
    }
    return sum;
  }

  @Override
  public double transform(double s) {
    return Math.exp(-shape * Math.log1p(s * scale()));
  }

  @Override
  public double tailTransform(double s) {
    return s * (mean + scale()) < 1e-17 ? mean : -Math.expm1(-shape * Math.log1p(s * scale())) / s;
  }

  @Override
  public DoubleSupplier sampler(RandomGenerator random) {
    return Samplers.gamma(shape, scale(), random);
  }
}
