package io.flowsweep.distribution.integrals;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.GammaLaw;
import io.flowsweep.distribution.Hyperexponential;
import io.flowsweep.distribution.Lomax;
import io.flowsweep.distribution.Weibull;
import io.flowsweep.numerics.PointMasses;
import io.flowsweep.numerics.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.jspecify.annotations.Nullable;

/**
 * A mixture of exponentials seen as work: which share of the mean size lies in phases of which
 * rate. Continuous mixtures (the completely monotone laws) are discretised by the trapezoid rule in
 * the logarithm of the rate, which converges exponentially.
 *
 * @param shares masses that sum to 1, at the logarithms of the rates
 * @param lumped the share of rates too slow to resolve, which the slowest point stands in for
 */
public record WorkByRate(PointMasses shares, double lumped) {
  /** Densities are followed down to exp(-75) of their peak. */
  private static final double LOG_NEGLIGIBLE = -75;

  /** The slowest logarithmic rate resolved, relative to the scale; weights still have room. */
  private static final double SLOWEST = -300;

  /** Returns the work of a law by rate; null if the law is no mixture of exponentials. */
  public static @Nullable WorkByRate of(Distribution law) {
    if (law instanceof Hyperexponential phases) {
      double[] logRates = new double[phases.phases()];
      double[] work = new double[phases.phases()];
      Arrays.setAll(logRates, i -> Math.log(phases.rate(i)));
      Arrays.setAll(work, i -> phases.probability(i) / phases.rate(i));
      return normalized(logRates, work, 0);
    }
    if (law instanceof Lomax lomax) {
      return lomax(lomax);
    }
    if (law instanceof GammaLaw gamma && gamma.shape() < 1) {
      return gamma(gamma);
    }
    return law instanceof Weibull weibull && weibull.shape() < 1 ? weibull(weibull) : null;
  }

  /** Weighted by work, the rate is a gamma variable of shape (shape - 1) over the scale. */
  private static WorkByRate lomax(Lomax law) {
    double shape = law.shape() - 1;
    PointMasses logGamma = logGamma(shape, 0.2);
    double[] logRates =
        DoubleStream.of(logGamma.positions()).map(log -> log - Math.log(law.scale())).toArray();
    return normalized(
        logRates, logGamma.masses(), Math.exp(shape * SLOWEST - LogGamma.value(shape + 1)));
  }

  /**
   * The rate is (1 + e^z) / scale, where the work has density ~ e^((1 - shape) z) / (1 + e^z)^2.
   */
  private static WorkByRate gamma(GammaLaw law) {
    double step = 0.25;
    double lowest = -40; // From here down the rate is 1 / scale, to rounding.
    double rise = 1 - law.shape();
    int count = (int) ((-LOG_NEGLIGIBLE - lowest) / step);
    double[] logRates = new double[count];
    double[] work = new double[count];
    for (int i = 0; i < count; i++) {
      double z = lowest + i * step;
      double softplus = Math.log1p(Math.exp(z));
      logRates[i] = softplus - Math.log(law.scale());
      work[i] = Math.exp(rise * z - 2 * softplus);
    }
    work[0] /= -Math.expm1(-rise * step);
    return normalized(logRates, work, 0);
  }

  /**
   * By Kanter's (1975) form of a stable variable, ln(rate scale) = a(phi) - (1 - k) / k ln E, for
   * shape k, phi uniform on (0, pi) and E exponential. Weighting by work tilts phi by exp(-a) and
   * makes E a gamma variable of shape 1 / k. A product rule over both stays accurate as k nears 1,
   * where the density of the rate becomes a spike.
   */
  private static WorkByRate weibull(Weibull law) {
    double k = law.shape();
    double spread = (1 - k) / k;
    PointMasses logGamma = logGamma(1 / k, Math.min(0.2, 0.3 / spread));
    DoubleStream.Builder logRates = DoubleStream.builder();
    DoubleStream.Builder work = DoubleStream.builder();
    double step = 0.2 * k;
    // With phi = pi tanh(t / 2) the integrand is even in t, and decays exponentially.
    double logWeight = 0;
    double firstLogWeight = Double.NaN;
    for (int i = 0; i == 0 || logWeight - firstLogWeight > LOG_NEGLIGIBLE; i++) {
      double t = (i + 0.5) * step;
      double phi = Math.PI * Math.tanh(t / 2);
      double rest = 2 * Math.PI / (1 + Math.exp(t)); // pi - phi
      double sinPhi = Math.sin(Math.min(phi, rest));
      double sinKPhi = Math.sin(Math.min(k * phi, (1 - k) * Math.PI + k * rest));
      double a =
          Math.log(sinKPhi / sinPhi) / k + spread * Math.log(Math.sin((1 - k) * phi) / sinKPhi);
      logWeight = -a - 2 * Math.log(Math.cosh(t / 2));
      firstLogWeight = i == 0 ? logWeight : firstLogWeight;
      for (int j = 0; j < logGamma.size(); j++) {
        logRates.add(a - spread * logGamma.position(j) - Math.log(law.scale()));
        work.add(Math.exp(logWeight - firstLogWeight) * logGamma.mass(j));
      }
    }
    return normalized(logRates.build().toArray(), work.build().toArray(), 0);
  }

  /** Returns a trapezoid rule, unscaled, for the logarithm of a standard gamma variable. */
  private static PointMasses logGamma(double shape, double longestStep) {
    double step = Math.min(longestStep, 0.4 / Math.sqrt(shape));
    double mode = Math.log(shape);
    // The difference cancels to 0 for the tiny steps of a huge shape, where its first term is
    // exact.
    DoubleUnaryOperator logDensity =
        offset -> shape * (step < 1e-12 ? -offset * offset / 2 : offset - Math.expm1(offset));
    int low = 0;
    while (logDensity.applyAsDouble(low * step) > LOG_NEGLIGIBLE && mode + low * step > SLOWEST) {
      low--;
    }
    int high = 0;
    while (logDensity.applyAsDouble(high * step) > LOG_NEGLIGIBLE) {
      high++;
    }
    double[] offsets = IntStream.rangeClosed(low, high).mapToDouble(i -> i * step).toArray();
    double[] masses = DoubleStream.of(offsets).map(logDensity).map(Math::exp).toArray();
    // The nodes further down form a geometric series.
    masses[0] /= -Math.expm1(-shape * step);
    return new PointMasses(DoubleStream.of(offsets).map(offset -> mode + offset).toArray(), masses);
  }

  private static WorkByRate normalized(double[] logRates, double[] work, double lumped) {
    return new WorkByRate(new PointMasses(logRates, Vectors.normalized(work)), lumped);
  }
}
