package io.flowsweep.scheduling.models;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Inline;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.OneOf;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import io.flowsweep.scheduling.DpsNetwork;
import io.flowsweep.scheduling.dps.Weights;
import io.flowsweep.scheduling.simulator.NetworkSimulation;
import io.flowsweep.simulation.RunLength;
import io.flowsweep.simulation.Simulated;
import io.flowsweep.simulation.SimulatedModel;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.traffic.TrafficParameters;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

@About(
    name = "dps-overload-network",
    summary =
        "Overloaded DPS nodes along routes: where each class piles up, and what gets through.",
    assumptions = {
      Descriptions.ERGODIC,
      Descriptions.WEIGHTED,
      "A job is served at one node at a time, and every visit draws a fresh size. A node repeated"
          + " in a row is one longer visit; any other cycle is invalid.",
      Descriptions.PATIENT
    },
    example =
        """
        params:
          capacity: 10Mbps
          nodes: [{name: edge}, {name: core, capacity: 6Mbps}]
          classes:
            - {name: through, size: {type: exponential, mean: 40kB}, load: 0.7, route: [edge, core]}
            - {name: local, size: {type: exponential, mean: 40kB}, load: 0.5, route: [edge]}
          weights: [1, 2]
        sweep:
          load: {from: 1, to: 2, step: 0.25}
        """)
public final class DpsOverloadNetworkModel
    implements SimulatedModel<DpsOverloadNetworkModel.Parameters, DpsOverloadNetworkModel.Result> {

  record NodeParameters(
      @Param("What routes call the node.") String name,
      @Param(value = "Its speed; the top-level one if absent.", unit = Unit.BYTES_PER_SECOND)
          @Nullable Double capacity,
      @Param(
              value = "The weight of each class here; the top-level ones if absent.",
              perClass = true)
          @Nullable List<Double> weights) {}

  record RoutedClass(
      @Inline TrafficParameters.ClassParameters traffic,
      @Param("The names of the nodes that it visits, in order.") List<String> route) {}

  @OneOf(
      value = {"weights", "rtts"},
      required = false)
  record Parameters(
      @Param("The nodes.") List<NodeParameters> nodes,
      @Param("The classes of jobs, each with its route.") List<RoutedClass> classes,
      @Param(
              value =
                  "Scales every class's rate by one factor, to this load for one visit each at the"
                      + " top-level capacity.",
              unit = Unit.RATIO,
              cheap = true)
          @Nullable Double load,
      @Param(
              value = "The speed of a node that has none of its own; loads refer to it.",
              unit = Unit.BYTES_PER_SECOND,
              orElse = "1",
              cheap = true)
          double capacity,
      @Inline WeightParameters weighting,
      @Inline SimulationParameters simulation)
      implements Simulated {}

  record Result(
      @Output("Whether the load at any node is above 1.") boolean overloaded,
      @Output(
              value = "The jobs of each class that pile up, per unit time.",
              unit = Unit.PER_SECOND,
              perClass = true,
              headline = true)
          List<Estimate> growthRate,
      @Output(
              value = "The jobs of each class that leave the network, per unit time.",
              unit = Unit.PER_SECOND,
              perClass = true,
              headline = true)
          List<Estimate> throughput,
      @Output(
              value = "growth_rate by node and then class; 0 off the route.",
              unit = Unit.PER_SECOND)
          List<List<Estimate>> nodeGrowthRate,
      @Output(
              value = "The work that reaches each node, over its capacity.",
              unit = Unit.RATIO,
              headline = true)
          List<Estimate> nodeLoad,
      @Output(value = TrafficParameters.CLASS_NAME_DOC, perClass = true)
          @Nullable List<@Nullable String> className,
      @Inline @Nullable RunLength length) {}

  @Override
  public boolean dependsOn(Parameters parameters, String parameter) {
    return !parameter.equals("capacity")
        || parameters.load != null
        || parameters.nodes.stream().anyMatch(node -> node.capacity == null)
        || parameters.classes.stream().anyMatch(routed -> routed.traffic.load() != null);
  }

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    TrafficParameters offered =
        new TrafficParameters(
            /* size= */ null,
            parameters.classes.stream().map(RoutedClass::traffic).toList(),
            parameters.load,
            /* arrivalRate= */ null,
            parameters.capacity);
    DpsNetwork network =
        new DpsNetwork(
            offered.resolve(),
            parameters.nodes.stream().map(node -> station(node, parameters)).toList(),
            parameters.classes.stream().map(RoutedClass::route).toList());
    DpsNetwork.Rates solved = network.solve();
    boolean overloaded = solved.nodeLoad().stream().anyMatch(load -> load.value() > 1);
    BiFunction<DpsNetwork.Rates, @Nullable RunLength, Result> result =
        (rates, length) ->
            new Result(
                overloaded,
                rates.growth(),
                rates.throughput(),
                rates.nodeGrowth(),
                rates.nodeLoad(),
                offered.classNames(),
                length);
    return parameters.simulation.simulates()
        ? NetworkSimulation.run(network, parameters.simulation)
            .map(run -> result.apply(run.rates(), run.length()))
        : Outcome.ok(result.apply(solved, null));
  }

  private static DpsNetwork.Station station(NodeParameters node, Parameters parameters) {
    int classes = parameters.classes.size();
    try {
      double[] weights =
          node.weights == null
              ? parameters.weighting.resolve(classes)
              : Weights.relative(Vectors.array(node.weights), classes);
      return new DpsNetwork.Station(
          node.name,
          Require.positive(
              "capacity", Objects.requireNonNullElse(node.capacity, parameters.capacity)),
          Vectors.list(weights));
    } catch (NoResultException e) {
      throw e.inside("nodes." + node.name);
    }
  }
}
