package io.flowsweep.planning.productform;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.OneOf;
import io.flowsweep.model.Param;
import io.flowsweep.model.SharedWork;
import io.flowsweep.model.Workspace;
import io.flowsweep.results.Unit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parameters that {@code queue-network} and {@code capacity-plan} share. */
@OneOf({"arrival_rates", "routes"})
@OneOf({"routing", "routes"})
record NetworkTraffic(
    @Param(value = "The external rate into each node; goes with routing.", unit = Unit.PER_SECOND)
        @Nullable List<Double> arrivalRates,
    @Param(
            value = "Row i: where a packet goes after node i. What a row lacks of 1 leaves.",
            unit = Unit.RATIO)
        @Nullable List<List<Double>> routing,
    @Param("Fixed paths with their rates, in place of arrival_rates and routing.")
        @Nullable List<KellyRoutes.Route> routes,
    @Param(value = NodeParameters.DELAYS, unit = Unit.SECONDS, cheap = true)
        @Nullable List<Double> delays,
    @Param(value = NodeParameters.SCALE, unit = Unit.RATIO, orElse = "1", cheap = true)
        double scale) {

  private record Equations(List<Double> arrivalRates, List<List<Double>> routing, int nodes)
      implements SharedWork<Circulation> {
    @Override
    public Circulation compute() {
      return JacksonRouting.of(arrivalRates, routing, nodes);
    }

    @Override
    public int keep() {
      return 2;
    }
  }

  /** Returns the traffic before {@code scale} is applied. */
  Circulation circulation(int nodes, Workspace workspace) {
    return routes != null
        ? KellyRoutes.of(routes, nodes)
        : workspace.shared(
            new Equations(requireNonNull(arrivalRates), requireNonNull(routing), nodes));
  }
}
