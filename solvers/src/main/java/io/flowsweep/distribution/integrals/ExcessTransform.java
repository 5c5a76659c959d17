package io.flowsweep.distribution.integrals;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.GammaLaw;
import io.flowsweep.distribution.Hyperexponential;
import io.flowsweep.distribution.Weibull;
import io.flowsweep.numerics.LaplaceInversion;
import io.flowsweep.numerics.Vectors;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;

/**
 * The Laplace transform E(s) of the excess x &rarr; E[max(X - x, 0)], for complex s, also left of 0
 * where the tail is light. The law's own transform is 1 - s mean + s^2 E(s), so a queueing formula
 * written in E does not cancel near s = 0.
 */
public final class ExcessTransform {
  /** Beyond this cumulative hazard a Weibull tail nears underflow. */
  private static final double WEIBULL_ASYMPTOTE = 500;

  private final DoubleUnaryOperator excess;
  private final double abscissa;
  private final DoubleFunction<LaplaceInversion.Line> lines;

  private ExcessTransform(
      DoubleUnaryOperator excess, double abscissa, DoubleFunction<LaplaceInversion.Line> lines) {
    this.excess = excess;
    this.abscissa = abscissa;
    this.lines = lines;
  }

  /** Takes laws that are no mixtures themselves, with positive shares that sum to 1. */
  public static ExcessTransform of(List<Distribution> laws, double[] shares) {
    List<ExcessTransform> parts = laws.stream().map(ExcessTransform::of).toList();
    return new ExcessTransform(
        x -> Vectors.dot(shares, parts.stream().mapToDouble(part -> part.excess(x)).toArray()),
        parts.stream().mapToDouble(ExcessTransform::abscissa).min().orElseThrow(),
        real -> {
          List<LaplaceInversion.Line> each = parts.stream().map(part -> part.along(real)).toList();
          return frequency -> {
            Complex sum = Complex.ZERO;
            for (int k = 0; k < shares.length; k++) {
              sum = sum.add(each.get(k).at(frequency).multiply(shares[k]));
            }
            return sum;
          };
        });
  }

  static ExcessTransform of(Distribution law) {
    DoubleUnaryOperator excess = x -> law.truncatedAt(x).excess();
    if (law instanceof Hyperexponential phases) {
      return new ExcessTransform(
          excess,
          phases.rate(phases.phases() - 1),
          real -> frequency -> ofPhases(phases, real, frequency));
    }
    if (law instanceof GammaLaw gamma) {
      return new ExcessTransform(
          excess,
          1 / gamma.scale(),
          real -> frequency -> ofGamma(gamma, new Complex(real, frequency)));
    }
    double end = Support.largest(law);
    boolean light =
        end < Double.POSITIVE_INFINITY || (law instanceof Weibull weibull && weibull.shape() > 1);
    DoubleUnaryOperator logExcess =
        law instanceof Weibull weibull
            ? x -> logExcess(weibull, x)
            : x -> Math.log(excess.applyAsDouble(x));
    return new ExcessTransform(
        excess,
        light ? Double.POSITIVE_INFINITY : 0,
        real -> new TransformOnLine(logExcess, law.knots(), law.mean(), end, real));
  }

  /** Returns the transform for min(X, limit). */
  public static ExcessTransform cutAt(Distribution law, double limit) {
    Distribution.Truncation cut = law.truncatedAt(limit);
    DoubleUnaryOperator excess = x -> x >= limit ? 0 : law.truncatedAt(x).areaUpTo(cut);
    return new ExcessTransform(
        excess,
        Double.POSITIVE_INFINITY,
        real ->
            new TransformOnLine(
                x -> Math.log(excess.applyAsDouble(x)), law.knots(), cut.mean(), limit, real));
  }

  public double excess(double x) {
    return excess.applyAsDouble(x);
  }

  /** Returns the bound on the z for which E[exp(z X)] is finite: 0 for a heavy tail. */
  public double abscissa() {
    return abscissa;
  }

  /** Returns the transform on a line right of minus the abscissa. It belongs to one thread. */
  public LaplaceInversion.Line along(double real) {
    return lines.apply(real);
  }

  /** Returns E(-z), for z from 0 to under the abscissa; infinity if that overflows. */
  public double tilted(double z) {
    double value = along(-z).at(0).getReal();
    return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
  }

  private static Complex ofPhases(Hyperexponential law, double real, double frequency) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < law.phases(); i++) {
      double shifted = law.rate(i) + real;
      double weight =
          law.probability(i) / law.rate(i) / (shifted * shifted + frequency * frequency);
      re += weight * shifted;
      im -= weight * frequency;
    }
    return new Complex(re, im);
  }

  private static Complex ofGamma(GammaLaw law, Complex s) {
    double scale = law.scale();
    if (s.abs() * (law.mean() + scale) < 0.5) {
      // The series of the moments from the second on.
      Complex term = new Complex(law.mean() * (law.mean() + scale) / 2);
      Complex sum = term;
      for (int n = 2; term.abs() > 1e-17 * sum.abs(); n++) {
        term = term.multiply(s).multiply(-(law.mean() + n * scale) / (n + 1));
        sum = sum.add(term);
      }
      return sum;
    }
    // The transform less 1, by the complex forms of log1p and expm1.
    double re = s.getReal() * scale;
    double im = s.getImaginary() * scale;
    double logModulus =
        re < -0.5 ? Math.log(Math.hypot(1 + re, im)) : Math.log1p(re * (2 + re) + im * im) / 2;
    double growth = -law.shape() * logModulus;
    double angle = -law.shape() * Math.atan2(im, 1 + re);
    double halfSine = Math.sin(angle / 2);
    return new Complex(
            Math.expm1(growth) * Math.cos(angle) - 2 * halfSine * halfSine,
            Math.exp(growth) * Math.sin(angle))
        .divide(s)
        .add(law.mean())
        .divide(s);
  }

  private static double logExcess(Weibull law, double x) {
    double z = Math.pow(x / law.scale(), law.shape());
    if (z < WEIBULL_ASYMPTOTE || z == Double.POSITIVE_INFINITY) {
      return Math.log(law.truncatedAt(x).excess());
    }
    return Math.log(x / z / law.shape() * GammaLaw.tailOverDensity(1 / law.shape(), z)) - z;
  }
}
