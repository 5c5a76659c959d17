package io.flowsweep.links.admission;

import io.flowsweep.model.Outcome;
import io.flowsweep.parameters.Caveats;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.recorded.OfferedFlows;
import io.flowsweep.traffic.recorded.SizeDetail;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What arrives at a link: Poisson traffic, or recorded flows.
 *
 * @param laws where flows are replayed, only their sizes and shares
 * @param hasClasses whether it was given in classes, if only in one
 */
record LinkTraffic(
    Traffic laws,
    @Nullable OfferedFlows flows,
    boolean hasClasses,
    @Nullable List<@Nullable String> classNames) {

  /** Refuses a load that a link without losses cannot carry, unless its flows come to an end. */
  void requireStable(SimulationParameters settings) {
    if (flows == null) {
      laws.requireStable();
    } else if (!settings.simulates()) {
      flows.requireStable();
    }
  }

  /** Returns a formula's outcome, with what the flows say against it. */
  <R> Outcome<R> doubted(Outcome<R> solved) {
    return flows == null ? solved : Caveats.added(solved, flows.doubtsOfFormula(SizeDetail.FULL));
  }

  /**
   * Replays the flows if there are any, and otherwise runs as long as the settings ask.
   *
   * @param lossless whether every job is admitted and stays to its end
   * @param spread the half-width of a result's main output, over that output
   */
  <R> Outcome<R> run(
      SimulationParameters settings,
      boolean lossless,
      SimulationParameters.Run<R> simulator,
      ToDoubleFunction<R> spread) {
    return flows == null
        ? settings.run(laws, simulator, spread)
        : Caveats.added(
            settings.replay(flows.flows().count(), simulator),
            lossless ? flows.doubtsOfLosslessReplay() : flows.doubtsOfReplay());
  }
}
