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
 * The model {@code queue-network}: the product form of Jackson and Kelly.
 *
 * <p>A load within 1e-12 of 1 saturates a node. A closed loop that no traffic reaches is allowed,
 * and the entry nodes that lead to it have an infinite sojourn.
 */
@About(
    name = "queue-network",
    summary = "An open network of queues: the load at each node, and the mean delay of each route.",
    assumptions = {
      NodeParameters.INDEPENDENCE,
      "A saturated node, or traffic that cannot leave, is unstable."
    },
    example =
        """
        params:
          service_rates: [1000, 600, 800]
          delays: [1ms, 10ms, 2ms]
          routes:
            - {path: [0, 1], arrival_rate: 300}
            - {path: [0, 2], arrival_rate: 200}
        sweep:
          scale: {from: 0.1, to: 1.9, step: 0.1}
        """)
public final class QueueNetworkModel
    implements AnnotatedModel<QueueNetworkModel.Parameters, QueueNetworkModel.Result> {

  record Parameters(
      @Param(value = NodeParameters.SERVICE_RATES, unit = Unit.PER_SECOND, cheap = true)
          List<Double> serviceRates,
      @Inline NetworkTraffic traffic,
      @Inline SolveOnly method) {}

  record Result(
      @Output(
              value = NodeParameters.MEAN_SOJOURN,
              unit = Unit.SECONDS,
              headline = true,
              goal = Output.Goal.MINIMIZE)
          double meanSojourn,
      @Output(
              value = "The same for each route, or with routing for each entry node.",
              unit = Unit.SECONDS,
              headline = true)
          List<Double> routeSojourn,
      @Output(value = NodeParameters.NODE_RATES, unit = Unit.PER_SECOND) List<Double> nodeRates,
      @Output(value = "The share of time that each node is busy.", unit = Unit.RATIO)
          List<Double> nodeUtilization,
      @Output("The mean number of packets at each node.") List<Double> nodeNumber,
      @Output(value = "The mean time of a visit, without propagation.", unit = Unit.SECONDS)
          List<Double> nodeSojourn) {}

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    double[] serviceRates = NodeParameters.positive("service_rates", parameters.serviceRates);
    int nodes = serviceRates.length;
    double[] delays = NodeParameters.nonNegative("delays", parameters.traffic.delays(), nodes);
    double scale = Magnitude.E50.positive("scale", parameters.traffic.scale());
    Circulation circulation = parameters.traffic.circulation(nodes, workspace);

    double[] rates = new double[nodes];
    double[] utilizations = new double[nodes];
    double[] numbers = new double[nodes];
    double[] sojourns = new double[nodes];
    double[] visitTimes = new double[nodes];
    for (int i = 0; i < nodes; i++) {
      rates[i] = scale * circulation.nodeRate().applyAsDouble(i);
      utilizations[i] = rates[i] / serviceRates[i];
      if (Saturation.reached(utilizations[i], 1)) {
        throw NoResultException.unstable(
            "the load at node " + i + " is " + Decimals.brief(utilizations[i]));
      }
      sojourns[i] = 1 / (serviceRates[i] - rates[i]);
      numbers[i] = rates[i] * sojourns[i];
      visitTimes[i] = sojourns[i] + delays[i];
    }
    return Outcome.ok(
        new Result(
            Vectors.dot(rates, visitTimes) / (scale * circulation.totalRate()),
            Vectors.list(circulation.routeTimes().apply(visitTimes)),
            Vectors.list(rates),
            Vectors.list(utilizations),
            Vectors.list(numbers),
            Vectors.list(sojourns)));
  }
}
