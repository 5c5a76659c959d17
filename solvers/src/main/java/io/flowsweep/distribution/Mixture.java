package io.flowsweep.distribution;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/** Follows one of several laws, chosen at random. */
public final class Mixture implements Distribution {
  private final List<Distribution> laws;
  private final double[] shares;
  private final double mean;

  /** Takes positive shares that sum to 1. */
  Mixture(List<Distribution> laws, double[] shares) {
    this.laws = laws;
    this.shares = shares;
    this.mean = average(Distribution::mean);
  }

  private double average(ToDoubleFunction<Distribution> quantity) {
    double sum = 0;
    for (int k = 0; k < shares.length; k++) {
      sum += shares[k] * quantity.applyAsDouble(laws.get(k));
    }
    return sum;
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double tail(double x) {
    return average(law -> law.tail(x));
  }

  @Override
  public Truncation truncatedAt(double x) {
    double tail = 0;
    double first = 0;
    double second = 0;
    double excess = 0;
    for (int k = 0; k < shares.length; k++) {
      Truncation part = laws.get(k).truncatedAt(x);
      tail += shares[k] * part.tail();
      first += shares[k] * part.mean();
      second += shares[k] * part.secondMoment();
      excess += shares[k] * part.excess();
    }
    return new Truncation(tail, first, second, excess);
  }

  @Override
  public double hazard(double x) {
    double tail = tail(x);
    return tail == 0
        ? 0
        : average(law -> law.tail(x) == 0 ? 0 : law.hazard(x) * law.tail(x)) / tail;
  }

  @Override
  public double atom(double x) {
    return average(law -> law.atom(x));
  }

  @Override
  public double tailExponent() {
    return laws.stream().mapToDouble(Distribution::tailExponent).min().orElseThrow();
  }

  @Override
  public double transform(double s) {
    return average(law -> law.transform(s));
  }

  @Override
  public double tailTransform(double s) {
    return average(law -> law.tailTransform(s));
  }

  @Override
  public double[] knots() {
    return laws.stream()
        .flatMapToDouble(law -> DoubleStream.of(law.knots()))
        .sorted()
        .distinct()
        .toArray();
  }

  @Override
  public DoubleSupplier sampler(RandomGenerator random) {
    IntSupplier choice = Samplers.index(shares, random);
    List<DoubleSupplier> samplers = laws.stream().map(law -> law.sampler(random)).toList();
    return () -> samplers.get(choice.getAsInt()).getAsDouble();
  }
}
