package io.flowsweep.distribution.integrals;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.GammaLaw;
import io.flowsweep.distribution.Lognormal;
import io.flowsweep.distribution.Mixture;
import io.flowsweep.distribution.Pareto;
import io.flowsweep.distribution.PiecewiseLinear;
import io.flowsweep.distribution.Weibull;
import io.flowsweep.numerics.ExponentialDifferences;
import io.flowsweep.numerics.Quadrature;
import io.flowsweep.numerics.Univariate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** The ends of a law's range, and the exponential moments that those ends decide. */
public final class Support {
  /** How far the logarithm of an integrand falls from its peak before the rest is lost. */
  private static final double DEPTH = 45;

  private static final double LARGEST_LOG = 600;

  /** A logarithm this large is its peak's, to a relative 1e-9; rounding hides the peak's shape. */
  private static final double HUGE_LOG = 1e10;

  private Support() {}

  public static double smallest(Distribution law) {
    double smallest = 0;
    if (law.tail(0) == 1 && !(law instanceof Mixture)) {
      for (double knot : law.knots()) {
        if (law.tail(knot) + law.atom(knot) < 1) {
          break;
        }
        smallest = knot;
      }
    }
    return smallest;
  }

  /** Returns the size that a share of the values exceed, and at least {@code least}. */
  public static double exceededBy(Distribution law, double share, double least) {
    return Univariate.crossing(
        x -> share - law.tail(x), least, Double.POSITIVE_INFINITY, law.mean());
  }

  /** Takes a law that is no mixture. */
  public static double largest(Distribution law) {
    double[] knots = law.knots();
    return knots.length > 0 && law.tail(knots[knots.length - 1]) == 0
        ? knots[knots.length - 1]
        : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns ln E[exp(z X)] for a law that is no mixture, where that moment is far from 1 and may
   * leave the range of a double. A positive z must be one for which the moment is finite.
   */
  public static double logMoment(Distribution law, double z) {
    if (law instanceof GammaLaw gamma) {
      return -gamma.shape() * Math.log1p(-z * gamma.scale());
    }
    if (law instanceof PiecewiseLinear) {
      return ofPieces(law, z);
    }
    if (law instanceof Weibull weibull) {
      // The variable is the logarithm of the cumulative hazard.
      DoubleUnaryOperator tilt = w -> z * weibull.scale() * Math.exp(w / weibull.shape());
      return ofPeak(
          w -> tilt.applyAsDouble(w) + w - Math.exp(w),
          w -> tilt.applyAsDouble(w) / weibull.shape() + 1 - Math.exp(w));
    }
    if (law instanceof Lognormal lognormal) {
      // The variable is the normal score.
      double sigma = Math.sqrt(Math.log1p(lognormal.scv()));
      DoubleUnaryOperator tilt = w -> z * law.mean() * Math.exp(sigma * (w - sigma / 2));
      return ofPeak(w -> tilt.applyAsDouble(w) - w * w / 2, w -> sigma * tilt.applyAsDouble(w) - w)
          - Math.log(2 * Math.PI) / 2;
    }
    if (law instanceof Pareto pareto
        && (z > 0 ? z * largest(law) > LARGEST_LOG : -z * smallest(law) >= 1)) {
      return ofPareto(pareto, z);
    }
    return z > 0
        ? Math.log1p(z * (law.mean() + z * ExcessTransform.of(law).tilted(z)))
        : Math.log(law.transform(-z));
  }

  /** Returns the logarithm of an integral over the whole line, whose integrand has one peak. */
  private static double ofPeak(DoubleUnaryOperator log, DoubleUnaryOperator slope) {
    double side = slope.applyAsDouble(0) > 0 ? 1 : -1;
    double peak = side * reach(w -> -side * slope.applyAsDouble(side * w));
    double top = log.applyAsDouble(peak);
    if (!(Math.abs(top) < HUGE_LOG)) {
      return Double.isNaN(top) || Math.exp(peak) > 1e300 ? side * Double.POSITIVE_INFINITY : top;
    }
    double left = reach(w -> top - DEPTH - log.applyAsDouble(peak - w));
    double right = reach(w -> top - DEPTH - log.applyAsDouble(peak + w));
    double rounding = 1e-14 * (1 + Math.abs(peak)) * Math.max(Math.abs(top), Math.exp(peak));
    return top
        + Math.log(
            Quadrature.integrateTo(
                Math.max(1e-10, rounding),
                w -> Math.exp(log.applyAsDouble(peak + w) - top),
                new double[] {-left, -left / 4, 0, right / 4, right}));
  }

  /** Returns the distance at which a function turns positive, or overflows. */
  private static double reach(DoubleUnaryOperator rising) {
    return Univariate.crossing(
        w -> {
          double value = rising.applyAsDouble(w);
          return Double.isNaN(value) ? 1 : Math.tanh(value);
        },
        0,
        Double.POSITIVE_INFINITY,
        1);
  }

  /** Integrates over the scaled distance from the end that weighs most. */
  private static double ofPareto(Pareto law, double z) {
    double min = smallest(law);
    double max = largest(law);
    double anchor = z > 0 ? max : min;
    double reach = Math.min(Math.abs(z) * (max - min), -Math.log(Double.MIN_NORMAL));
    double[] edges =
        DoubleStream.concat(
                DoubleStream.of(0),
                DoubleStream.concat(
                    DoubleStream.iterate(1, v -> v < reach, v -> 2 * v), DoubleStream.of(reach)))
            .toArray();
    DoubleUnaryOperator density = x -> law.hazard(x) * law.tail(x);
    double shifted =
        Quadrature.integrate(
            v ->
                Math.exp(-v)
                    * density.applyAsDouble(
                        Math.max(min, Math.min(Math.nextDown(max), anchor - v / z))),
            edges);
    // A density that underflows leaves the moment unknown.
    return shifted == 0
        ? z * Double.POSITIVE_INFINITY
        : z * anchor + Math.log(shifted / Math.abs(z));
  }

  /** Sums over the atoms and the uniform pieces, measured from the end that weighs most. */
  private static double ofPieces(Distribution law, double z) {
    double anchor = z > 0 ? largest(law) : smallest(law);
    double sum = law.atom(0) == 0 ? 0 : law.atom(0) * Math.exp(-z * anchor);
    double from = 0;
    for (double to : law.knots()) {
      double mass = law.hazard(from) * law.tail(from) * (to - from);
      if (mass > 0) {
        sum +=
            mass
                * Math.exp(z * ((z > 0 ? to : from) - anchor))
                * ExponentialDifferences.integral(-Math.abs(z) * (to - from), 1);
      }
      if (law.atom(to) > 0) {
        sum += law.atom(to) * Math.exp(z * (to - anchor));
      }
      from = to;
    }
    return z * anchor + Math.log(sum);
  }
}
