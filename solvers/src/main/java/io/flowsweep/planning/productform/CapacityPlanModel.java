package io.flowsweep.planning.productform;

import io.flowsweep.model.Inline;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.AnnotatedModel;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.SolveOnly;
import io.flowsweep.results.Unit;
import io.flowsweep.traffic.Saturation;
import io.flowsweep.units.Decimals;
import java.util.List;

/**
 * The model {@code capacity-plan}: Kleinrock's square-root assignment. Each node first gets its own
 * traffic λ. What is left of the budget is spent in proportion to √(aλ), a being the node's cost,
 * and then (Σ √(aλ))² / (budget - Σ aλ) packets are at the nodes on average.
 */
@About(
    name = "capacity-plan",
    summary = "The service rates that give a network its least mean delay for a budget.",
    assumptions = {
      NodeParameters.INDEPENDENCE,
      "Any rate can be bought, at a price in proportion to it.",
      "A budget that does not exceed min_budget is infeasible."
    },
    example =
        """
        params:
          costs: [1, 5, 2]
          routes:
            - {path: [0, 1], arrival_rate: 300}
            - {path: [0, 2], arrival_rate: 20}
        sweep:
          budget: {from: 2000, to: 5000, step: 250}
        """)
public final class CapacityPlanModel
    implements AnnotatedModel<CapacityPlanModel.Parameters, CapacityPlanModel.Result> {

  record Parameters(
      @Param(value = "The price of a unit of service rate at each node; above 0.", cheap = true)
          List<Double> costs,
      @Param(value = "What all the service rates cost together.", cheap = true) double budget,
      @Inline NetworkTraffic traffic,
      @Inline SolveOnly method) {}

  record Result(
      @Output(
              value = "The service rates with the least mean sojourn; 0 for an unused node.",
              unit = Unit.PER_SECOND,
              headline = true,
              decision = true)
          List<Double> capacities,
      @Output(
              value = NodeParameters.MEAN_SOJOURN,
              unit = Unit.SECONDS,
              headline = true,
              goal = Output.Goal.MINIMIZE)
          double meanSojourn,
      @Output(
              value = "The same if the budget gave every used node the same utilisation.",
              unit = Unit.SECONDS,
              headline = true)
          double proportionalSojourn,
      @Output("The cost of service rates that just equal the traffic.") double minBudget) {}

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    double[] costs = NodeParameters.positive("costs", parameters.costs);
    double budget = Magnitude.E50.orZero("budget", parameters.budget);
    double[] delays =
        NodeParameters.nonNegative("delays", parameters.traffic.delays(), costs.length);
    double scale = Magnitude.E50.positive("scale", parameters.traffic.scale());
    Circulation circulation = parameters.traffic.circulation(costs.length, workspace);

    double[] rates = new double[costs.length];
    double rootSum = 0;
    int used = 0;
    for (int i = 0; i < rates.length; i++) {
      rates[i] = scale * circulation.nodeRate().applyAsDouble(i);
      rootSum += Math.sqrt(costs[i] * rates[i]);
      used += rates[i] > 0 ? 1 : 0;
    }
    double minBudget = Vectors.dot(costs, rates);
    if (Saturation.reached(minBudget, budget)) {
      throw NoResultException.infeasible(
          "budget must exceed " + Decimals.brief(minBudget) + ", the cost of the bare traffic");
    }
    double spare = budget - minBudget;
    double[] capacities = new double[rates.length];
    for (int i = 0; i < rates.length; i++) {
      capacities[i] = rates[i] + spare * Math.sqrt(rates[i] / costs[i]) / rootSum;
    }
    double propagating = Vectors.dot(rates, delays);
    double totalRate = scale * circulation.totalRate();
    return Outcome.ok(
        new Result(
            Vectors.list(capacities),
            (rootSum * rootSum / spare + propagating) / totalRate,
            (used * minBudget / spare + propagating) / totalRate,
            minBudget));
  }
}
