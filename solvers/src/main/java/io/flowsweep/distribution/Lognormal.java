package io.flowsweep.distribution;

import io.flowsweep.numerics.Univariate;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;

/** The lognormal law, given by its mean and its squared coefficient of variation. */
public record Lognormal(double mean, double scv) implements QuadratureLaw {

  private double sigma() {
    return Math.sqrt(Math.log1p(scv));
  }

  /** Returns the standard normal value that corresponds to the size x. */
  private double score(double x) {
    return Math.log(x / mean) / sigma() + sigma() / 2;
  }

  private static double normalTail(double z) {
    return Erfc.value(z / Math.sqrt(2)) / 2;
  }

  @Override
  public double tail(double x) {
    return normalTail(score(x));
  }

  @Override
  public Truncation truncatedAt(double x) {
    double z = score(x);
    double tail = normalTail(z);
    double cut = tail == 0 ? 0 : x;
    return new Truncation(
        tail,
        mean * normalTail(sigma() - z) + cut * tail,
        mean * mean * (1 + scv) * normalTail(2 * sigma() - z) + cut * tail * cut,
        Math.max(0, mean * normalTail(z - sigma()) - cut * tail));
  }

  @Override
  public double hazard(double x) {
    return x == 0 ? 0 : normalHazard(score(x)) / (sigma() * x);
  }

  private static double normalHazard(double z) {
    return Math.sqrt(2 / Math.PI) / Erfcx.value(z / Math.sqrt(2));
  }

  /** The hazard peaks where the normal hazard is z + sigma. Past z = 12 no job is left to care. */
  HazardShape hazardShape() {
    double sigma = sigma();
    DoubleUnaryOperator slope = z -> normalHazard(z) - z - sigma;
    if (slope.applyAsDouble(12) >= 0) {
      return HazardShape.RISING;
    }
    return new HazardShape(
        sizeAtScore().applyAsDouble(Univariate.root(slope, -sigma - 1, 12, 1e-14)),
        Double.POSITIVE_INFINITY,
        0);
  }

  @Override
  public double expectation(DoubleUnaryOperator f) {
    return QuadratureLaw.overNormal(f.compose(sizeAtScore()));
  }

  @Override
  public DoubleSupplier sampler(RandomGenerator random) {
    DoubleSupplier score = Samplers.normal(random);
    DoubleUnaryOperator size = sizeAtScore();
    return () -> size.applyAsDouble(score.getAsDouble());
  }

  private DoubleUnaryOperator sizeAtScore() {
    double sigma = sigma();
    return z -> mean * Math.exp(sigma * (z - sigma / 2));
  }
}
