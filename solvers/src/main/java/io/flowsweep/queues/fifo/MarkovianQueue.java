package io.flowsweep.queues.fifo;

import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Outcome;
import io.flowsweep.numerics.LaplaceInversion;
import io.flowsweep.numerics.Univariate;
import io.flowsweep.traffic.MarkovArrivals;
import io.flowsweep.units.Decimals;
import java.util.function.DoubleFunction;

/**
 * M/G/1 and MAP/G/1: the law of the wait from its transform, with a check of its accuracy.
 *
 * <p>The tail times exp(decay x) is inverted by Euler's method along two lines. That aims at a
 * relative 1e-8, and has not converged if the estimated error passes 1e-6. Nor has a queue so
 * regular and light that its mean wait is under 1e-9 of its mean workload.
 */
final class MarkovianQueue {
  static final int MOST_PHASES = 256;

  /**
   * A relative error above the first calls for another method, and above the second for a warning.
   */
  private static final double AIM = 1e-8;

  private static final double TOLERATED = 1e-6;

  /**
   * Sizes rarer than the first are cut off, which leaves the tails under the second to count as 0.
   */
  private static final double RAREST_SIZE = 1e-200;

  private static final double RAREST_WAIT = 1e-150;

  /** How far beyond the limit the sizes are cut: the cut leaves a kink, which must not be at it. */
  private static final double CUT = 1.0625;

  private MarkovianQueue() {}

  static Outcome<Waits> poisson(PacketSizes sizes, double load, double limit) {
    double mean = sizes.law.mean();
    if (sizes.exponential()) {
      return Outcome.ok(Waits.exponential(load, (1 - load) / mean, limit));
    }
    MarkovArrivals arrivals = MarkovArrivals.poisson(load / mean);
    WaitTransform transform =
        new WaitTransform(arrivals, sizes.transform, mean, BoundaryTerms.poisson(load));
    return checked(
        transform,
        sizes,
        tail(transform, sizes, limit, cut -> new double[][] {{1}}),
        /* poisson= */ true);
  }

  /** Takes the change of phase over the part of a service after a cut. */
  private static LaplaceInversion.Inverse tail(
      WaitTransform transform,
      PacketSizes sizes,
      double limit,
      DoubleFunction<double[][]> passage) {
    LaplaceInversion.Inverse tail = transform.tail(limit, sizes.detail());
    double length = CUT * limit;
    if (tail.relativeError() <= AIM || length >= sizes.largest()) {
      return tail;
    }
    boolean rare = sizes.law.tail(length) < RAREST_SIZE;
    if (rare) {
      length =
          Univariate.crossing(x -> RAREST_SIZE - sizes.law.tail(x), 0, length, sizes.law.mean());
    }
    LaplaceInversion.Inverse cut;
    try {
      cut = transform.tailWithCut(limit, sizes.law, length, passage.apply(length));
    } catch (NoResultException unreached) {
      // The first estimate still stands or falls by its own error.
      return tail;
    }
    if (rare && Math.abs(cut.value()) + cut.error() < RAREST_WAIT) {
      return new LaplaceInversion.Inverse(0, 0);
    }
    return cut.relativeError() <= tail.relativeError() ? cut : tail;
  }

  /** Takes arrivals whose rates are per unit of size. */
  static Outcome<Waits> modulated(PacketSizes sizes, MarkovArrivals arrivals, double limit) {
    if (arrivals.phases() == 1) {
      return poisson(sizes, arrivals.meanRate() * sizes.law.mean(), limit)
          .map(
              waits ->
                  new Waits(
                      waits.law(),
                      waits.decay(),
                      /* bounded= */ false,
                      /* equivalentLoad= */ null));
    }
    IdlePhases idle = new IdlePhases(arrivals, sizes.law);
    WaitTransform transform =
        new WaitTransform(
            arrivals,
            sizes.transform,
            sizes.law.mean(),
            BoundaryTerms.modulated(arrivals, sizes, idle));
    Outcome<Waits> outcome =
        checked(
            transform,
            sizes,
            tail(transform, sizes, limit, idle::passageAfter),
            /* poisson= */ false);
    double halfSecond = sizes.halfSecondMoment();
    double error =
        halfSecond == Double.POSITIVE_INFINITY
            ? 0
            : transform.meanError(halfSecond) / transform.mean(halfSecond);
    return error <= TOLERATED
        ? outcome
        : Outcome.notConverged(
            outcome.outputs(),
            "the waits are too rare or short beside the phases of arrivals; their relative error"
                + " may reach "
                + (error < 1 ? Decimals.rounded(error, 2) : "1 or more"));
  }

  private static Outcome<Waits> checked(
      WaitTransform transform, PacketSizes sizes, LaplaceInversion.Inverse tail, boolean poisson) {
    if (!Double.isFinite(tail.value())) {
      throw NoResultException.notConverged(
          "wait_limit is too far from the sizes to invert the transform");
    }
    double waiting = transform.probability();
    Waits.Law law =
        new Waits.Law(
            transform.mean(sizes.halfSecondMoment()),
            waiting,
            Math.max(0, Math.min(waiting, tail.value())));
    Waits waits = new Waits(law, transform.decay(), poisson, null);
    return tail.relativeError() <= TOLERATED
        ? Outcome.ok(waits)
        : Outcome.notConverged(
            waits, "wait_tail holds only to within " + Decimals.rounded(tail.error(), 2));
  }
}
