package io.flowsweep.links.backbone;

import static java.util.Objects.requireNonNullElse;

import io.flowsweep.model.Inline;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.AnnotatedModel;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;
import io.flowsweep.parameters.SolveOnly;
import io.flowsweep.results.Unit;
import io.flowsweep.traffic.TrafficParameters;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

@About(
    name = "max-min",
    summary =
        "Weighted max-min sharing of a network: the rate of each TCP flow, and the link that"
            + " limits it.",
    assumptions = {
      "Every connection always has data to send.",
      "Flows that share a bottleneck get rates in proportion to connections over rtt."
    },
    example =
        """
        params:
          links: [200Mbps, 100Mbps]
          flows:
            - {name: through, path: [0, 1], connections: 20, rtt: 40ms}
            - {name: first, path: [0], connections: 20, rtt: 20ms}
            - {name: second, path: [1], connections: 20, rtt: 20ms}
        sweep:
          flows.through.connections: {from: 0, to: 200, step: 10}
        """)
public final class MaxMinModel
    implements AnnotatedModel<MaxMinModel.Parameters, MaxMinModel.Result> {

  public record Flow(
      @Param("A label for the flow.") @Nullable String name,
      @Param(Topology.PATH_DOC) List<Integer> path,
      @Param(value = "The number of its TCP connections; at least 0.", orElse = "1")
          double connections,
      @Param(value = "Its round-trip time.", unit = Unit.SECONDS, orElse = "1") double rtt,
      @Param(
              value = "The top speed of one connection; none if absent.",
              unit = Unit.BYTES_PER_SECOND)
          @Nullable Double peak) {

    int[] checkedPath(int links) {
      Magnitude.E40.orZero("connections", connections);
      Magnitude.E40.positive("rtt", rtt);
      if (peak != null) {
        Magnitude.E40.positive("peak", peak);
      }
      return Topology.path(path, links);
    }

    double ceiling() {
      return connections == 0
          ? 0
          : connections * requireNonNullElse(peak, Double.POSITIVE_INFINITY);
    }
  }

  public record Parameters(
      @Param(value = Topology.LINKS_DOC, unit = Unit.BYTES_PER_SECOND) List<Double> links,
      @Param("The flows, each a group of connections on one path.") List<Flow> flows,
      @Inline SolveOnly method) {}

  public record Result(
      @Output(
              value = "The total speed of each flow.",
              unit = Unit.BYTES_PER_SECOND,
              perClass = true,
              headline = true)
          List<Double> rate,
      @Output(
              value = "The speed of one of its connections; 0 with none.",
              unit = Unit.BYTES_PER_SECOND,
              perClass = true)
          List<Double> connectionRate,
      @Output(
              value =
                  "The lowest-numbered link of its path that was full when it stopped; -1 at its"
                      + " peak, or with no connections.",
              perClass = true)
          List<Integer> bottleneck,
      @Output(value = "The total speed on each link.", unit = Unit.BYTES_PER_SECOND)
          List<Double> linkTraffic,
      @Output(value = "The name of each flow; null if none has one.", perClass = true)
          @Nullable List<@Nullable String> className) {}

  @Override
  public boolean dependsOn(Parameters parameters, String parameter) {
    return !parameter.equals("rtt") || Vectors.differ(parameters.flows, Flow::rtt);
  }

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    double[] capacities = Topology.capacities(parameters.links);
    List<Flow> flows = parameters.flows;
    List<int[]> paths =
        Require.each(
            "flows", flows, Topology.MOST_ENTRIES, flow -> flow.checkedPath(capacities.length));
    Topology topology = new Topology(capacities, paths.toArray(int[][]::new));
    double[] weights = flows.stream().mapToDouble(flow -> flow.connections / flow.rtt).toArray();
    double[] ceilings = flows.stream().mapToDouble(Flow::ceiling).toArray();
    MaxMinShares shares = new MaxMinShares(topology, weights, ceilings);
    double[] connectionRates = new double[flows.size()];
    Arrays.setAll(
        connectionRates, f -> weights[f] == 0 ? 0 : shares.rates[f] / flows.get(f).connections);
    return Outcome.ok(
        new Result(
            Vectors.list(shares.rates),
            Vectors.list(connectionRates),
            shares.bottlenecks,
            Vectors.list(shares.linkTraffic),
            TrafficParameters.names(flows, Flow::name)));
  }
}
