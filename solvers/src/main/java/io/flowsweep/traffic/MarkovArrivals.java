package io.flowsweep.traffic;

import io.flowsweep.numerics.DenseMatrices;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.numerics.chains.MarkovChain;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A Markovian arrival process (Neuts, 1979), reduced to the phases that recur. */
public final class MarkovArrivals {
  private final double[][] silent;
  private final double[][] arriving;
  private final double[][] moves;
  private final double[] law;

  /**
   * Takes the rates of the moves with no arrival, D0, whose diagonal is ignored, and with one, D1.
   *
   * @param name the parameter that a refusal blames
   */
  public MarkovArrivals(String name, double[][] d0, double[][] d1) {
    int[] recurrent = MarkovChain.recurrentStates(name, DenseMatrices.sum(d0, d1));
    this.silent = DenseMatrices.offDiagonal(DenseMatrices.part(d0, recurrent, recurrent));
    this.arriving = DenseMatrices.part(d1, recurrent, recurrent);
    this.moves = DenseMatrices.offDiagonal(DenseMatrices.sum(silent, arriving));
    this.law = MarkovChain.stationary(name, moves);
  }

  public static MarkovArrivals poisson(double rate) {
    return new MarkovArrivals("arrivals", new double[1][1], new double[][] {{rate}});
  }

  /** Returns the process with its time axis stretched to give a mean rate. */
  public MarkovArrivals withRate(double rate) {
    double factor = rate / meanRate();
    return new MarkovArrivals(
        "arrivals", DenseMatrices.scaled(silent, factor), DenseMatrices.scaled(arriving, factor));
  }

  public int phases() {
    return law.length;
  }

  /** Returns D0 with zeros on its diagonal. Like the other arrays, it must not be changed. */
  public double[][] silent() {
    return silent;
  }

  /** Returns D1. */
  public double[][] arriving() {
    return arriving;
  }

  /** Returns the rates between different phases, with an arrival or without. */
  public double[][] moves() {
    return moves;
  }

  /** Returns the share of time in each phase. */
  public double[] law() {
    return law;
  }

  /** Returns the arrival rate in each phase. */
  public double[] rates() {
    return DenseMatrices.rowSums(arriving);
  }

  public double meanRate() {
    return Vectors.dot(law, rates());
  }

  /**
   * Returns the variance of the number of arrivals in a long time over its mean. That is 1 + 2 law
   * D1 h / rate, where h holds the arrivals that a start in each phase adds to the long-run count.
   */
  public double dispersion() {
    double rate = meanRate();
    double[] rates = rates();
    int[] others = IntStream.range(1, phases()).toArray();
    double[] untilFirstPhase =
        DenseMatrices.product(
            DenseMatrices.occupation(
                DenseMatrices.part(moves, others, others),
                IntStream.of(others).mapToDouble(i -> moves[i][0]).toArray()),
            IntStream.of(others).mapToDouble(i -> rates[i] - rate).toArray());
    double[] afterArrival = DenseMatrices.product(law, arriving);
    return 1
        + 2
            * IntStream.of(others)
                .mapToDouble(i -> (afterArrival[i] / rate - law[i]) * untilFirstPhase[i - 1])
                .sum();
  }

  /** Returns the mean number of arrivals in the time that the most lasting phase does. */
  public double longestStay() {
    return meanRate()
        / DoubleStream.of(DenseMatrices.rowSums(moves))
            .filter(leaving -> leaving > 0)
            .min()
            .orElse(meanRate());
  }
}
