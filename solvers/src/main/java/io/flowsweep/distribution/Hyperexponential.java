package io.flowsweep.distribution;

import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.ExponentialDifferences;
import io.flowsweep.numerics.PointMasses;
import io.flowsweep.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A finite mixture of exponentials, with distinct rates in falling order. */
public final class Hyperexponential implements Distribution {
  /** Rates this close are one phase: 1/mean and a written rate may differ by a rounding. */
  private static final double SAME_RATE = 1e-15;

  private final double[] probs;
  private final double[] rates;
  private final double[] phaseMeans;
  private final double mean;

  private Hyperexponential(double[] probs, double[] rates) {
    this.probs = probs;
    this.rates = rates;
    this.phaseMeans = new double[rates.length];
    Arrays.setAll(phaseMeans, i -> 1 / rates[i]);
    this.mean = Vectors.dot(probs, phaseMeans);
    if (!(rates.length > 0
        && rates[0] < Double.POSITIVE_INFINITY
        && mean < Double.POSITIVE_INFINITY)) {
      throw NoResultException.invalid(
          "the phases' probabilities or rates leave the range of a double");
    }
  }

  public static Hyperexponential of(double[] probs, double[] rates) {
    if (probs.length == 1) {
      return new Hyperexponential(new double[] {1}, rates.clone());
    }
    PointMasses byRate = new PointMasses(rates, probs);
    double[] mergedProbs = new double[byRate.size()];
    double[] mergedRates = new double[byRate.size()];
    int phases = 0;
    for (int i = byRate.size() - 1; i >= 0; i--) {
      if (phases == 0 || byRate.position(i) < mergedRates[phases - 1] * (1 - SAME_RATE)) {
        mergedRates[phases++] = byRate.position(i);
      }
      mergedProbs[phases - 1] += byRate.mass(i);
    }
    return new Hyperexponential(
        Vectors.normalized(Arrays.copyOf(mergedProbs, phases)), Arrays.copyOf(mergedRates, phases));
  }

  static Hyperexponential mix(List<Hyperexponential> laws, double[] shares) {
    return of(
        IntStream.range(0, shares.length)
            .boxed()
            .flatMapToDouble(k -> DoubleStream.of(laws.get(k).probs).map(p -> p * shares[k]))
            .toArray(),
        laws.stream().flatMapToDouble(law -> DoubleStream.of(law.rates)).toArray());
  }

  public static boolean isExponential(Distribution law) {
    return law instanceof Hyperexponential mixture && mixture.phases() == 1;
  }

  public int phases() {
    return rates.length;
  }

  public double probability(int phase) {
    return probs[phase];
  }

  public double rate(int phase) {
    return rates[phase];
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double tail(double x) {
    double tail = 0;
    for (int i = 0; i < rates.length; i++) {
      tail += probs[i] * Math.exp(-rates[i] * x);
    }
    return tail;
  }

  @Override
  public Truncation truncatedAt(double x) {
    return truncatedAt(x, new double[rates.length]);
  }

  /** Also writes each phase's part of the tail at x into {@code phaseTails}. */
  public Truncation truncatedAt(double x, double[] phaseTails) {
    double tail = 0;
    double first = 0;
    double second = 0;
    double excess = 0;
    for (int i = 0; i < rates.length; i++) {
      double z = rates[i] * x;
      double survival;
      if (z < ExponentialDifferences.SERIES_LIMIT) {
        // One series gives e^-z, 1 - e^-z and 1 - (1 + z) e^-z, all with no cancellation.
        double ramp = ExponentialDifferences.rampSeries(z);
        double average = 1 - z * ramp;
        survival = 1 - z * average;
        first += probs[i] * x * average;
        second += probs[i] * x * x * (average - ramp);
      } else {
        survival = Math.exp(-z);
        double work = probs[i] * phaseMeans[i];
        first += work * (1 - survival);
        second += work * phaseMeans[i] * (survival == 0 ? 1 : 1 - (1 + z) * survival);
      }
      phaseTails[i] = probs[i] * survival;
      tail += phaseTails[i];
      excess += phaseTails[i] * phaseMeans[i];
    }
    return new Truncation(tail, first, 2 * second, excess);
  }

  @Override
  public double hazard(double x) {
    return rates[rates.length - 1] + Math.exp(logHazardGap(x));
  }

  /** Returns ln(hazard - slowest rate), which still falls where the hazard has levelled off. */
  public double logHazardGap(double x) {
    int last = rates.length - 1;
    if (last == 0) {
      return Double.NEGATIVE_INFINITY;
    }
    // Terms are taken relative to the second slowest phase, so that none underflows.
    double gap = 0;
    double tail = 0;
    for (int i = 0; i < last; i++) {
      double term = probs[i] * Math.exp((rates[last - 1] - rates[i]) * x);
      gap += term * (rates[i] - rates[last]);
      tail += term;
    }
    double decay = (rates[last] - rates[last - 1]) * x;
    return decay + Math.log(gap / (probs[last] + tail * Math.exp(decay)));
  }

  @Override
  public double transform(double s) {
    double sum = 0;
    for (int i = 0; i < rates.length; i++) {
      sum += probs[i] * rates[i] / (rates[i] + s);
    }
    return sum;
  }

  @Override
  public double tailTransform(double s) {
    double sum = 0;
    for (int i = 0; i < rates.length; i++) {
      sum += probs[i] / (rates[i] + s);
    }
    return sum;
  }

  @Override
  public DoubleSupplier sampler(RandomGenerator random) {
    DoubleSupplier exponential = Samplers.exponential(random);
    if (rates.length == 1) {
      return () -> mean * exponential.getAsDouble();
    }
    IntSupplier phase = Samplers.index(probs, random);
    return () -> phaseMeans[phase.getAsInt()] * exponential.getAsDouble();
  }
}
