package io.flowsweep.queues.fluid;

import io.flowsweep.numerics.DenseMatrices;
import io.flowsweep.numerics.Univariate;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.numerics.chains.MarkovChain;
import io.flowsweep.numerics.chains.PerronRoot;
import java.util.stream.DoubleStream;

/** A rate that a Markov chain sets, reduced to the states that recur. */
final class MarkovFluid {
  /** A rate this close to the capacity is the capacity: three times 0.1 must not exceed 0.3. */
  private static final double RATE_SLACK = 1e-13;

  final double[][] moves;
  final double[] law;
  private final double[] rates;

  MarkovFluid(double[][] allMoves, double[] allRates) {
    int[] recurrent = MarkovChain.recurrentStates("generator", allMoves);
    this.moves = DenseMatrices.part(allMoves, recurrent, recurrent);
    this.rates = DenseMatrices.part(allRates, recurrent);
    this.law = MarkovChain.stationary("generator", moves);
  }

  double meanRate() {
    return Vectors.dot(law, rates);
  }

  private double peakRate() {
    return DoubleStream.of(rates).max().orElseThrow();
  }

  /** Returns how fast the backlog grows in each state. */
  double[] drifts(double capacity) {
    return DoubleStream.of(rates)
        .map(rate -> Math.abs(rate - capacity) <= RATE_SLACK * capacity ? 0 : rate - capacity)
        .toArray();
  }

  /** Returns the positive z at which Q + z diag(drifts) has the largest real eigenvalue 0. */
  double decayRate(double capacity) {
    double[] drifts = drifts(capacity);
    if (DoubleStream.of(drifts).noneMatch(drift -> drift > 0)) {
      return Double.POSITIVE_INFINITY;
    }
    return Univariate.crossing(
        z -> PerronRoot.sign(moves, DenseMatrices.scaled(drifts, z), z * capacity),
        0,
        Double.POSITIVE_INFINITY,
        DenseMatrices.norm(moves) / capacity);
  }

  /**
   * Returns the capacity that gives a decay rate: the largest real eigenvalue of diag(r) + Q /
   * decay.
   */
  double equivalentBandwidth(double decay) {
    double mean = meanRate();
    double peak = peakRate();
    if (mean >= peak || decay * peak > 1e300) {
      return peak;
    }
    if (decay * peak < 1e-300) {
      return mean;
    }
    return Univariate.crossing(
        capacity ->
            -PerronRoot.sign(
                moves,
                DoubleStream.of(rates).map(rate -> decay * (rate - capacity)).toArray(),
                decay * peak),
        mean,
        peak,
        (peak - mean) / 2);
  }
}
