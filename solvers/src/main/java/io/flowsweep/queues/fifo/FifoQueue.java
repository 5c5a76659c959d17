package io.flowsweep.queues.fifo;

import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Outcome;
import io.flowsweep.numerics.DenseMatrices;
import io.flowsweep.parameters.Require;
import io.flowsweep.simulation.arrivals.ArrivalProcess;
import io.flowsweep.traffic.MarkovArrivals;
import io.flowsweep.traffic.OnOffSources;
import io.flowsweep.traffic.Saturation;
import org.jspecify.annotations.Nullable;

/** Chooses the formula for the waits that suits a pattern of arrivals. */
final class FifoQueue {
  private FifoQueue() {}

  static Outcome<Waits> solve(
      ArrivalProcess pattern, PacketSizes sizes, double load, double limit) {
    MarkovArrivals phases = phases(pattern);
    Saturation.requireStable(load);
    if (load == 0) {
      return Outcome.ok(
          new Waits(
              new Waits.Law(0, 0, 0),
              Double.POSITIVE_INFINITY,
              phases == null,
              phases == null && sizes.exponential() ? 0.0 : null));
    }
    Require.that(load >= 1e-100, "load", "be 0 or at least 1e-100", load);
    if (phases != null) {
      return MarkovianQueue.modulated(sizes, phases.withRate(load / sizes.law.mean()), limit);
    }
    return pattern instanceof ArrivalProcess.Renewal renewal
        ? Outcome.ok(new RenewalQueue(sizes, renewal.interarrival(), load).solve(limit))
        : MarkovianQueue.poisson(sizes, load, limit);
  }

  /** Returns null for Poisson and renewal arrivals. */
  private static @Nullable MarkovArrivals phases(ArrivalProcess pattern) {
    if (pattern instanceof ArrivalProcess.Mmpp mmpp) {
      requireSolvable("arrivals.generator", mmpp.generator().size());
      return mmpp.markovian();
    }
    if (pattern instanceof ArrivalProcess.Map map) {
      requireSolvable("arrivals.d0", map.d0().size());
      return map.markovian();
    }
    if (pattern instanceof ArrivalProcess.OnOff onOff) {
      OnOffSources sources = onOff.checked();
      if (!sources.exponential() || onOff.spacing() != ArrivalProcess.Spacing.POISSON) {
        throw NoResultException.invalid(
            "arrivals of type on_off need method: simulate, unless the periods are exponential and"
                + " spacing is poisson");
      }
      requireSolvable("arrivals.sources", sources.count() + 1);
      return new MarkovArrivals(
          "arrivals", sources.moves(), DenseMatrices.diagonal(sources.rates()));
    }
    return null;
  }

  private static void requireSolvable(String name, int phases) {
    if (phases > MarkovianQueue.MOST_PHASES) {
      throw NoResultException.invalid(
          name
              + " gives "
              + phases
              + " phases; over "
              + MarkovianQueue.MOST_PHASES
              + " need method: simulate");
    }
  }
}
