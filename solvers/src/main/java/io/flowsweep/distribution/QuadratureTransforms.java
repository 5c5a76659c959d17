package io.flowsweep.distribution;

import io.flowsweep.numerics.Quadrature;
import java.util.function.DoubleUnaryOperator;

/** Transforms by quadrature, for laws that are a rising function of one standard variable. */
final class QuadratureTransforms {
  /** In y = ln E, for a standard exponential E. Beyond the ends its density underflows. */
  private static final double[] LOG_EXPONENTIAL_EDGES = {
    -745, -400, -200, -100, -60, -40, -28, -19, -12, -8, -5, -3, -1.5, 0, 1, 2, 3, 4, 5, 6, 6.62
  };

  private static final double[] NORMAL_EDGES = {
    -38.5, -25, -16, -11, -8, -6, -4, -2, 0, 2, 4, 6, 8, 11, 16, 25, 38.5
  };

  private final DoubleUnaryOperator density;
  private final double[] edges;
  private final DoubleUnaryOperator value;
  private final double mean;

  private QuadratureTransforms(
      DoubleUnaryOperator density, double[] edges, DoubleUnaryOperator value, double mean) {
    this.density = density;
    this.edges = edges;
    this.value = value;
    this.mean = mean;
  }

  /** For the law of {@code value} applied to a standard exponential. */
  static QuadratureTransforms overExponential(DoubleUnaryOperator value, double mean) {
    return new QuadratureTransforms(
        y -> Math.exp(y - Math.exp(y)),
        LOG_EXPONENTIAL_EDGES,
        y -> value.applyAsDouble(Math.exp(y)),
        mean);
  }

  /** For the law of {@code value} applied to a standard normal. */
  static QuadratureTransforms overNormal(DoubleUnaryOperator value, double mean) {
    return new QuadratureTransforms(
        z -> Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI), NORMAL_EDGES, value, mean);
  }

  double transform(double s) {
    return s == 0 ? 1 : of(x -> Math.exp(-s * x));
  }

  double tailTransform(double s) {
    return s == 0 ? mean : of(x -> s * x < 1e-17 ? x : -Math.expm1(-s * x) / s);
  }

  private double of(DoubleUnaryOperator function) {
    return Quadrature.integrate(
        t -> density.applyAsDouble(t) * function.applyAsDouble(value.applyAsDouble(t)), edges);
  }
}
