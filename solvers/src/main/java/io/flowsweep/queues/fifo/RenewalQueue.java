package io.flowsweep.queues.fifo;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.integrals.Support;
import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.Univariate;
import io.flowsweep.traffic.Saturation;

/** GI/G/1: Kingman's exponent for any sizes, and the whole law of the wait for exponential ones. */
final class RenewalQueue {
  /** Above either of these, moments are compared by their logarithms. */
  private static final double LARGE_EXPONENT = 2;

  private static final double LARGE_MOMENT = 1e100;

  /** The logarithm of a moment at the edge of the range of a double. */
  private static final double OVERFLOW = 670;

  private final PacketSizes sizes;
  private final Distribution gap;

  /** What the gaps are multiplied by to give the load. */
  private final double stretch;

  RenewalQueue(PacketSizes sizes, Distribution gap, double load) {
    this.sizes = sizes;
    this.gap = gap;
    this.stretch = sizes.law.mean() / load / gap.mean();
  }

  Waits solve(double limit) {
    double decay = decay();
    return sizes.exponential()
        ? Waits.exponential(gap.transform(decay * stretch), decay, limit)
        : new Waits(/* law= */ null, decay, /* bounded= */ true, /* equivalentLoad= */ null);
  }

  /** Returns the largest z with E[exp(z S)] E[exp(-z gap)] &le; 1. */
  private double decay() {
    if (sizes.transform.abscissa() == 0) {
      return 0;
    }
    if (Saturation.reached(stretch * Support.smallest(gap), sizes.largest())) {
      return Double.POSITIVE_INFINITY;
    }
    double decay =
        Univariate.crossing(this::growth, 0, sizes.transform.abscissa(), 0.5 / sizes.law.mean());
    // A root at the very place where a moment leaves the range of a double is no root.
    double beyond = decay * (1 + 1e-9);
    if (beyond < sizes.transform.abscissa()
        && sizes.logMoment(beyond) > OVERFLOW
        && !Double.isFinite(
            sizes.logMoment(beyond) + Support.logMoment(gap, -1.1 * beyond * stretch))) {
      throw NoResultException.notConverged(
          "hardly any packet waits, and decay_rate is too large to compute");
    }
    return decay;
  }

  /** Has the sign of that product less 1. */
  private double growth(double z) {
    double mean = sizes.law.mean();
    double s = z * stretch;
    if (z * mean <= LARGE_EXPONENT) {
      double tilted = mean + z * sizes.transform.tilted(z);
      if (z * tilted < LARGE_MOMENT) {
        // The product less 1, over z, in the transforms of the tails, which do not cancel near 0.
        return Math.tanh((tilted * gap.transform(s) / stretch - gap.tailTransform(s)) / gap.mean());
      }
    }
    double log = sizes.logMoment(z);
    double gapLog = Support.logMoment(gap, -s);
    return log == Double.POSITIVE_INFINITY || (log > OVERFLOW && Double.isInfinite(gapLog))
        ? 1
        : Math.tanh((log + gapLog) / (z * mean));
  }
}
