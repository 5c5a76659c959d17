package io.flowsweep.simulation.arrivals;

import io.flowsweep.distribution.Samplers;
import io.flowsweep.model.Cancellation;
import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.DenseMatrices;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.traffic.MarkovArrivals;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;

/** The gaps of a Markovian arrival process, which starts in its stationary phase. */
final class MarkovGaps extends ArrivalProcess.Gaps {
  static final double MOST_SWITCHES_PER_ARRIVAL = 1_000;

  private final double[] meanStays;

  /** For each state: 2j is a silent move to state j, and 2j + 1 a move to it with an arrival. */
  private final IntSupplier[] outcomes;

  private final DoubleSupplier exponential;
  private int state;

  MarkovGaps(String name, MarkovArrivals process, double meanGap, RandomGenerator random) {
    if (Vectors.dot(process.law(), DenseMatrices.rowSums(process.silent()))
        > MOST_SWITCHES_PER_ARRIVAL * process.meanRate()) {
      throw NoResultException.invalid(
          name + " switches over 1000 times an arrival, which is as good as poisson; use that");
    }
    double scale = meanGap * process.meanRate();
    meanStays = new double[process.phases()];
    outcomes = new IntSupplier[process.phases()];
    for (int from = 0; from < meanStays.length; from++) {
      double[] rates = new double[2 * meanStays.length];
      for (int to = 0; to < meanStays.length; to++) {
        rates[2 * to] = process.silent()[from][to];
        rates[2 * to + 1] = process.arriving()[from][to];
      }
      meanStays[from] = scale / Vectors.sum(rates);
      outcomes[from] = Samplers.index(rates, random);
    }
    exponential = Samplers.exponential(random);
    state = Samplers.index(process.law(), random).getAsInt();
  }

  @Override
  public double next() {
    if (phase != this) {
      state = ((MarkovGaps) phase).state;
      phase = this;
    }
    double gap = 0;
    int outcome;
    do {
      Cancellation.check();
      gap += meanStays[state] * exponential.getAsDouble();
      outcome = outcomes[state].getAsInt();
      state = outcome / 2;
    } while (outcome % 2 == 0);
    return gap;
  }
}
