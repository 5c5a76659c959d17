package io.flowsweep.scheduling.models;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Inline;
import io.flowsweep.model.OneOf;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.results.Unit;
import io.flowsweep.scheduling.DpsNetwork;
import io.flowsweep.scheduling.DpsOverload;
import io.flowsweep.scheduling.simulator.NetworkSimulation;
import io.flowsweep.simulation.RunLength;
import io.flowsweep.simulation.Simulated;
import io.flowsweep.simulation.SimulatedModel;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficParameters;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

@About(
    name = "dps-overload",
    summary =
        "Discriminatory processor sharing above load 1: how fast each class piles up, and what"
            + " gets through.",
    assumptions = {Descriptions.ERGODIC, Descriptions.WEIGHTED, Descriptions.PATIENT},
    example =
        """
        params:
          capacity: 2Mbps
          classes:
            - {name: near, size: {type: exponential, mean: 40kB}, arrival_rate: 1}
            - {name: far, size: {type: exponential, mean: 40kB}, arrival_rate: 1}
          rtts: [250ms, 1s]
        sweep:
          load: {from: 1.1, to: 2, step: 0.1}
        """)
public final class DpsOverloadModel
    implements SimulatedModel<DpsOverloadModel.Parameters, DpsOverloadModel.Result> {

  @OneOf({"size", "classes"})
  @OneOf({"weights", "rtts"})
  record Parameters(
      @Inline TrafficParameters traffic,
      @Inline WeightParameters weighting,
      @Inline SimulationParameters simulation)
      implements Simulated {}

  record Result(
      @Output("Whether the load is above 1.") boolean overloaded,
      @Output(
              value =
                  "For each class, s: a job with service time x that arrives at a late time t"
                      + " leaves near t exp(s x).",
              unit = Unit.PER_SECOND,
              perClass = true)
          List<Estimate> sojournExponent,
      @Output(
              value = "The jobs of each class that pile up, per unit time.",
              unit = Unit.PER_SECOND,
              perClass = true,
              headline = true)
          List<Estimate> growthRate,
      @Output(
              value = "The jobs of each class that finish, per unit time.",
              unit = Unit.PER_SECOND,
              perClass = true,
              headline = true)
          List<Estimate> throughput,
      @Output(value = TrafficParameters.CLASS_NAME_DOC, perClass = true)
          @Nullable List<@Nullable String> className,
      @Inline @Nullable RunLength length) {}

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    Traffic traffic = parameters.traffic.resolve();
    double[] weights = parameters.weighting.resolve(traffic.classes());
    List<@Nullable String> names = parameters.traffic.classNames();
    if (!parameters.simulation.simulates()) {
      DpsOverload.Solution solved = DpsOverload.solve(traffic, weights);
      return Outcome.ok(
          new Result(
              solved.overloaded(),
              Estimate.exact(solved.sojournExponent()),
              Estimate.exact(solved.growthRate()),
              Estimate.exact(solved.throughput()),
              names,
              /* length= */ null));
    }
    DpsNetwork link =
        new DpsNetwork(
            traffic,
            List.of(new DpsNetwork.Station("link", traffic.capacity(), Vectors.list(weights))),
            Collections.nCopies(weights.length, List.of("link")));
    return NetworkSimulation.run(link, parameters.simulation)
        .map(
            run ->
                new Result(
                    traffic.load() > 1,
                    DoubleStream.of(weights)
                        .mapToObj(weight -> run.weightedGrowth().transformed(1 / weight, 0))
                        .toList(),
                    run.rates().growth(),
                    run.rates().throughput(),
                    names,
                    run.length()));
  }
}
