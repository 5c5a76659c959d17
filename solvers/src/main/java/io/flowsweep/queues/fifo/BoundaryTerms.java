package io.flowsweep.queues.fifo;

import io.flowsweep.numerics.DenseMatrices;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.traffic.MarkovArrivals;
import java.util.stream.IntStream;

/** What the transform of the wait needs to know of the phases, besides the arrivals themselves. */
final class BoundaryTerms {
  static final double ROUNDING = 1e-15;

  /** The probability of each phase, pi. */
  final double[] law;

  /** The same with an empty queue, y. */
  final double[] empty;

  /** Pi - y - mean pi D1, the work that each phase serves less what it brings. */
  final double[] drift;

  /** The probability that an arrival waits. */
  final double waiting;

  /** An estimate of the error that the drift leaves in the mean work of a phase. */
  final double workError;

  BoundaryTerms(double[] law, double[] empty, double[] drift, double waiting, double workError) {
    this.law = law;
    this.empty = empty;
    this.drift = drift;
    this.waiting = waiting;
    this.workError = workError;
  }

  static BoundaryTerms poisson(double load) {
    return new BoundaryTerms(new double[] {1}, new double[] {1 - load}, new double[1], load, 0);
  }

  /**
   * The busy phases have the law pi D1 N, where N is the time in each phase during a service. The
   * drift is the net flow of N between different phases. Taken as pi - y, both would cancel at
   * light loads, and a long phase would magnify what is lost.
   */
  static BoundaryTerms modulated(MarkovArrivals arrivals, PacketSizes sizes, IdlePhases idle) {
    IdlePhases.Stays stays = idle.stays();
    double rate = arrivals.meanRate();
    double spare = 1 - rate * sizes.law.mean();
    double[] starts = DenseMatrices.product(arrivals.law(), arrivals.arriving());
    double[][] moved = DenseMatrices.offDiagonal(stays.times);
    double[] drift = DenseMatrices.product(starts, moved);
    double[] gross = drift.clone();
    for (int i = 0; i < drift.length; i++) {
      double leaving = starts[i] * Vectors.sum(moved[i]);
      drift[i] -= leaving;
      gross[i] += leaving;
    }
    return new BoundaryTerms(
        arrivals.law(),
        DenseMatrices.scaled(idle.law(), spare),
        drift,
        Math.min(
            1, Vectors.dot(DenseMatrices.product(starts, stays.times), arrivals.rates()) / rate),
        ROUNDING * lasting(arrivals, gross)
            + (stays.misplaced == 0 ? 0 : stays.misplaced * rate * sizes.halfSecondMoment()));
  }

  static int commonest(MarkovArrivals arrivals) {
    return Vectors.indexOfLargest(arrivals.law(), 0, arrivals.phases());
  }

  /** Returns the sum of flows, each times the time from its phase to the commonest one. */
  private static double lasting(MarkovArrivals arrivals, double[] flows) {
    int[] target = {commonest(arrivals)};
    int[] others = IntStream.range(0, flows.length).filter(i -> i != target[0]).toArray();
    double[][] times =
        DenseMatrices.occupation(
            DenseMatrices.part(arrivals.moves(), others, others),
            DenseMatrices.rowSums(DenseMatrices.part(arrivals.moves(), others, target)));
    return Vectors.dot(DenseMatrices.part(flows, others), DenseMatrices.rowSums(times));
  }
}
