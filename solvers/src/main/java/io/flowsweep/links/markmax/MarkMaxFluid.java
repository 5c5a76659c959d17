package io.flowsweep.links.markmax;

import io.flowsweep.model.Cancellation;
import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.units.Decimals;
import java.util.Arrays;
import java.util.List;

/**
 * The trajectory of the fluid model (section 6.4), from cut to cut in closed form. Between cuts the
 * total rate rises along a line, so the backlog follows a parabola, except that it stops at 0.
 */
final class MarkMaxFluid {
  /** A cut costs about as much as this many more flows would. */
  private static final int CUT_OVERHEAD = 16;

  /** Cuts times flows: some tens of seconds. */
  private static final double MOST_WORK = 1e10;

  /** Flows this near the capacity leave no room for the one that is being cut. */
  private static final double FULL = 1 - 1e-9;

  /** In place of a flow: whichever is the fastest at each cut. */
  private static final int FASTEST = -1;

  /** Which flow is cut: that with the most bytes in the buffer, or the fastest. */
  enum Variant {
    BACKLOG,
    RATE
  }

  /**
   * A buffer and its flows.
   *
   * @param slopes how fast each flow's rate rises
   * @param initialRates which sum to at most the capacity
   */
  record Setup(
      double capacity,
      List<Double> slopes,
      double threshold,
      double beta,
      Variant variant,
      List<Double> initialRates) {}

  /** What happened from time 0 to the horizon. */
  record Trajectory(
      List<Double> throughput, double meanBacklog, List<Double> finalBacklog, long cuts) {}

  private final Setup setup;
  private final double[] slopes;
  private final double slope;
  private final double[] rates;
  private final double[] shares;
  private final FluidBuffer buffer;
  private final double mostCuts;
  private double backlog;
  private double backlogArea;
  private long cuts;

  private MarkMaxFluid(Setup setup) {
    this.setup = setup;
    this.slopes = Vectors.array(setup.slopes);
    this.slope = Vectors.sum(slopes);
    this.rates = Vectors.array(setup.initialRates);
    this.shares = new double[rates.length];
    this.buffer = new FluidBuffer(slopes, setup.threshold);
    this.mostCuts = MOST_WORK / (rates.length + CUT_OVERHEAD);
  }

  static Trajectory follow(Setup setup, double horizon) {
    return new MarkMaxFluid(setup).until(horizon);
  }

  private Trajectory until(double horizon) {
    double rise = Math.sqrt(2 * setup.threshold / slope);
    double topRate = setup.capacity + slope * rise;
    // The cuts must take away all that the rates gain, and each takes at most so much.
    requireAffordable((slope * horizon - topRate) / ((1 - setup.beta) * topRate));
    double now = 0;
    while (true) {
      double fall = Math.max(0, setup.capacity - Vectors.sum(rates)) / slope;
      boolean empties = slope * fall * fall / 2 >= backlog;
      double climb = empties ? rise : fall;
      if (now + fall + climb > horizon) {
        double left = horizon - now;
        flow(fall, Math.min(fall, left), Math.max(0, left - fall));
        return summary(horizon);
      }
      flow(fall, fall, climb);
      now += fall + climb;
      backlog = setup.threshold;
      cut(now);
    }
  }

  /**
   * Runs for a time with the total rate under the capacity, and then for a time with it above.
   *
   * @param fall the time until the total rate reaches the capacity
   */
  private void flow(double fall, double falling, double climbing) {
    double spare = fall * fall - 2 * backlog / slope;
    double untilEmpty = spare > 0 ? 2 * backlog / slope / (fall + Math.sqrt(spare)) : fall;
    double draining = Math.min(falling, untilEmpty);
    backlogArea += draining * (backlog - slope * draining * (fall / 2 - draining / 6));
    backlog =
        spare > 0 && falling >= untilEmpty
            ? 0
            : Math.max(0, backlog - slope * draining * (fall - draining / 2));
    backlogArea += climbing * (backlog + slope * climbing * climbing / 6);
    backlog += slope * climbing * climbing / 2;
    for (int i = 0; i < rates.length; i++) {
      rates[i] += slopes[i] * (falling + climbing);
    }
    buffer.add(falling + climbing, rates);
  }

  private void cut(double now) {
    int marked = FASTEST;
    if (setup.variant == Variant.BACKLOG) {
      buffer.shares(backlog, shares);
      marked = Vectors.indexOfLargest(shares, 0, shares.length);
      if (Vectors.sum(rates) - rates[marked] >= FULL * setup.capacity) {
        throw NoResultException.unstable(
            "at time "
                + Decimals.brief(now)
                + " the other flows alone fill the capacity, so the cuts of flow "
                + marked
                + " cannot end");
      }
    }
    do {
      rates[marked == FASTEST ? Vectors.indexOfLargest(rates, 0, rates.length) : marked] *=
          setup.beta;
      if (++cuts % 1024 == 0) {
        Cancellation.check();
        requireAffordable((double) cuts);
      }
    } while (Vectors.sum(rates) >= setup.capacity);
  }

  private void requireAffordable(double cutsNeeded) {
    if (cutsNeeded > mostCuts) {
      throw NoResultException.invalid(
          "horizon must be shorter: it takes over " + Decimals.rounded(mostCuts, 2) + " cuts");
    }
  }

  private Trajectory summary(double horizon) {
    if (backlog > 1e8 * setup.capacity * horizon) {
      throw NoResultException.invalid(
          "threshold must be smaller: what leaves the buffer is lost in the rounding of its"
              + " backlog");
    }
    buffer.shares(backlog, shares);
    double[] throughput = new double[rates.length];
    Arrays.setAll(throughput, i -> Math.max(0, buffer.arrived(i) - shares[i]) / horizon);
    return new Trajectory(
        Vectors.list(throughput), backlogArea / horizon, Vectors.list(shares), cuts);
  }
}
