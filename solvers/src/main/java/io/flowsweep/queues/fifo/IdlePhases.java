package io.flowsweep.queues.fifo;

import static io.flowsweep.numerics.DenseMatrices.product;
import static io.flowsweep.numerics.DenseMatrices.sum;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.DenseMatrices;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.numerics.chains.MarkovChain;
import io.flowsweep.numerics.chains.TransientLaw;
import io.flowsweep.traffic.MarkovArrivals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The law g of the arrival phase while a MAP/G/1 queue is empty (Lucantoni, 1991). It is stationary
 * for G, the change of phase over a busy period, which solves G = E[exp((D0 + D1 G) S)].
 *
 * <p>The expectation is uniformised: a series in the stochastic matrix P = I + (D0 + D1 G) / rate,
 * weighted by the law of the number of events in a service. It ends where that law has run out or
 * the powers of P have settled, so heavy tails cost no more than the mixing of the phases does.
 */
final class IdlePhases {
  private static final int FIRST_TERMS = 256;
  private static final int MOST_TERMS = 1 << 20;
  private static final int MOST_ITERATIONS = 200_000;
  private static final double ROUNDING = 1e-15;

  /** A change under this that has not fallen for so many iterations is rounding. */
  private static final double NOISE = 1e-12;

  private static final int PATIENCE = 20;

  /** The rate is at least this multiple of the fastest, which keeps P aperiodic. */
  private static final double MARGIN = 1.125;

  private static final double AIM = 1e-9;
  private static final double RAREST = 1e-150;

  private final MarkovArrivals arrivals;
  private final Distribution size;
  private double rate;
  private ServiceEvents events;
  private double[][] passage;
  private double[] law;

  /** The mean time in each phase during a service, from each start, if phases move by D0 + D1 G. */
  static final class Stays {
    final double[][] times;

    /** The share of the sizes' second moment that may lie in the wrong phase. */
    final double misplaced;

    Stays(double[][] times, double misplaced) {
      this.times = times;
      this.misplaced = misplaced;
    }
  }

  IdlePhases(MarkovArrivals arrivals, Distribution size) {
    this.arrivals = arrivals;
    this.size = size;
    this.rate = MARGIN * DenseMatrices.norm(sum(arrivals.silent(), arrivals.arriving()));
    this.passage = new double[arrivals.phases()][];
    this.law = arrivals.law();
    this.events = new ServiceEvents(size, rate);
    Arrays.fill(passage, law);
    settle();
  }

  double[] law() {
    return law;
  }

  Stays stays() {
    double second = size.truncatedAt(Double.POSITIVE_INFINITY).secondMoment();
    for (int terms = FIRST_TERMS; ; terms *= 4) {
      Distribution.Truncation reached = size.truncatedAt(terms / rate);
      double unsettled = unsettledAfter(terms);
      double misplaced =
          second == Double.POSITIVE_INFINITY
              ? 0
              : unsettled * Math.max(0, 1 - reached.secondMoment() / second);
      if (terms == MOST_TERMS
          || (misplaced <= AIM && unsettled * reached.excess() <= ROUNDING * size.mean())) {
        double[] times =
            Arrays.copyOf(DenseMatrices.scaled(events.tails(terms), 1 / rate), terms + 1);
        times[terms] = events.timeAfter(terms);
        return new Stays(polynomial(times, jumps()), misplaced);
      }
    }
  }

  /**
   * Returns the change of phase over the part of a service after {@code cut}, and all it brings.
   */
  double[][] passageAfter(double cut) {
    for (int terms = FIRST_TERMS; terms <= MOST_TERMS; terms *= 4) {
      double[] tails = events.tailsAfter(cut, terms);
      if (tails[terms - 1] * unsettledAfter(terms) <= NOISE * tails[0]) {
        return DenseMatrices.stochastic(polynomial(weights(tails), jumps()));
      }
    }
    throw tooSlow();
  }

  private void settle() {
    for (int terms = FIRST_TERMS; terms <= MOST_TERMS; terms *= 4) {
      double[] tails = iterate(terms);
      // Long phases seldom change over a busy period, so a slower rate serves and reaches further.
      if (8 * DenseMatrices.norm(moves()) < rate) {
        retune();
        tails = iterate(terms);
      }
      if (tails[terms - 1] * unsettledAfter(terms) <= ROUNDING * tails[0]) {
        return;
      }
    }
    throw tooSlow();
  }

  private void retune() {
    rate = 2 * DenseMatrices.norm(moves());
    events = new ServiceEvents(size, rate);
  }

  private static NoResultException tooSlow() {
    return NoResultException.notConverged(
        "the phases of arrivals last too long beside its fastest rate and the largest sizes");
  }

  /** Returns the law of the number of events, with all that lies beyond on its last entry. */
  private static double[] weights(double[] tails) {
    int length = 1;
    while (length < tails.length && tails[length - 1] > 1e-3 * ROUNDING * tails[0]) {
      length++;
    }
    double[] weights = new double[length + 1];
    for (int n = 0; n <= length; n++) {
      weights[n] = Math.max(0, (n == 0 ? 1 : tails[n - 1]) - (n == length ? 0 : tails[n]));
    }
    return weights;
  }

  /** Returns the tails of the number of events, at the rate that it ends with. */
  private double[] iterate(int terms) {
    double[] tails = events.tails(terms);
    double[] weights = weights(tails);
    double least = Double.POSITIVE_INFINITY;
    int stalled = 0;
    double[][] jumps = jumps();
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      passage = DenseMatrices.stochastic(polynomial(weights, jumps));
      if (MARGIN * DenseMatrices.norm(moves()) > rate * (1 + NOISE)) {
        retune();
        tails = events.tails(terms);
        weights = weights(tails);
      }
      double[][] before = jumps;
      jumps = jumps();
      double[] next = MarkovChain.longRun("arrivals", jumps);
      double change = 0;
      for (int i = 0; i < next.length; i++) {
        change = Math.max(change, Math.abs(next[i] - law[i]) / (next[i] + RAREST));
        change = Math.max(change, rowChange(before[i], jumps[i], i));
      }
      law = next;
      stalled = change < least ? 0 : stalled + 1;
      least = Math.min(least, change);
      if (change < NOISE && stalled >= PATIENCE) {
        return tails;
      }
    }
    throw NoResultException.notConverged("the busy period's matrix G did not settle");
  }

  /** Symmetry may hold the law still while G moves, so the moves are watched too. */
  private static double rowChange(double[] before, double[] after, int own) {
    double change = 0;
    double leaving = RAREST;
    for (int j = 0; j < after.length; j++) {
      if (j != own) {
        change += Math.abs(after[j] - before[j]);
        leaving += after[j];
      }
    }
    return change / leaving;
  }

  /** Returns D0 + D1 G with zeros on its diagonal. */
  private double[][] moves() {
    return DenseMatrices.offDiagonal(sum(arrivals.silent(), product(arrivals.arriving(), passage)));
  }

  private double[][] jumps() {
    double[][] jumps = DenseMatrices.scaled(moves(), 1 / rate);
    for (int i = 0; i < jumps.length; i++) {
      jumps[i][i] = 1 - Vectors.sum(jumps[i]);
    }
    return jumps;
  }

  /** Returns how far a power of P, by a power of two, is from its limit. */
  private double unsettledAfter(int steps) {
    double[][] power = jumps();
    for (int done = 1; done < steps; done *= 2) {
      power = TransientLaw.squared(power);
    }
    double distance = 0;
    for (double[] row : power) {
      for (int j = 0; j < row.length; j++) {
        distance = Math.max(distance, Math.abs(row[j] - law[j]) - 10 * ROUNDING);
      }
    }
    return distance;
  }

  /** Paterson and Stockmeyer's scheme, which takes twice the root of the degree in products. */
  private static double[][] polynomial(double[] coefficients, double[][] matrix) {
    int block = (int) Math.ceil(Math.sqrt(coefficients.length));
    List<double[][]> powers = new ArrayList<>();
    powers.add(DenseMatrices.identity(matrix.length));
    for (int n = 0; n < block; n++) {
      powers.add(DenseMatrices.stochastic(product(powers.get(n), matrix)));
    }
    double[][] value = new double[matrix.length][matrix.length];
    for (int start = (coefficients.length - 1) / block * block; start >= 0; start -= block) {
      value = product(value, powers.get(block));
      for (int n = start; n < Math.min(coefficients.length, start + block); n++) {
        for (int i = 0; i < value.length; i++) {
          Vectors.addTo(value[i], coefficients[n], powers.get(n - start)[i]);
        }
      }
    }
    return value;
  }
}
