package io.flowsweep.distribution;

import io.flowsweep.numerics.Quadrature;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/** A law that is a rising function of one standard variable, whose transforms need quadrature. */
sealed interface QuadratureLaw extends Distribution permits QuadratureLaw.ByHazard, Lognormal {

  /** Returns E[f(X)]. */
  double expectation(DoubleUnaryOperator f);

  @Override
  default double transform(double s) {
    return s == 0 ? 1 : expectation(x -> Math.exp(-s * x));
  }

  @Override
  default double tailTransform(double s) {
    return s == 0 ? mean() : expectation(x -> s * x < 1e-17 ? x : -Math.expm1(-s * x) / s);
  }

  /** A law whose variable is its cumulative hazard E, which is a standard exponential. */
  sealed interface ByHazard extends QuadratureLaw permits Weibull, Lomax, Pareto {
    double sizeAtHazard(double cumulativeHazard);

    @Override
    default DoubleSupplier sampler(RandomGenerator random) {
      DoubleSupplier hazard = Samplers.exponential(random);
      return () -> sizeAtHazard(hazard.getAsDouble());
    }

    @Override
    default double expectation(DoubleUnaryOperator f) {
      // In y = ln E. Beyond the ends its density underflows.
      double[] edges = {
        -745, -400, -200, -100, -60, -40, -28, -19, -12, -8, -5, -3, -1.5, 0, 1, 2, 3, 4, 5, 6, 6.62
      };
      return Quadrature.integrate(
          y -> Math.exp(y - Math.exp(y)) * f.applyAsDouble(sizeAtHazard(Math.exp(y))), edges);
    }
  }

  /** Returns E[f(Z)] for a standard normal Z. */
  static double overNormal(DoubleUnaryOperator f) {
    double[] edges = {-38.5, -25, -16, -11, -8, -6, -4, -2, 0, 2, 4, 6, 8, 11, 16, 25, 38.5};
    return Quadrature.integrate(
        z -> Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) * f.applyAsDouble(z), edges);
  }
}
