package io.flowsweep.scheduling.models;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Inline;
import io.flowsweep.model.OneOf;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.results.Unit;
import io.flowsweep.scheduling.Dps;
import io.flowsweep.scheduling.discipline.SharingServer;
import io.flowsweep.scheduling.simulator.SojournSpread;
import io.flowsweep.simulation.SimulatedModel;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficParameters;
import io.flowsweep.traffic.recorded.SizeDetail;
import io.flowsweep.traffic.recorded.TrafficOrFlows;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

@About(
    name = "dps",
    summary =
        "Discriminatory processor sharing: the mean sojourn of each class under given weights.",
    assumptions = {
      Descriptions.POISSON,
      Descriptions.WEIGHTED,
      Descriptions.EXPONENTIAL_MIXTURES,
      Descriptions.STABLE_OR_REPLAYED
    },
    example =
        """
        params:
          capacity: 100Mbps
          classes:
            - {name: short, size: {type: exponential, mean: 20kB}, load: 0.3}
            - {name: long, size: {type: hyperexp2, mean: 1MB, scv: 4}, load: 0.5}
        sweep:
          load: [0.7, 0.9]
          weights: {simplex: 2, steps: 10}
        """)
public final class DpsModel implements SimulatedModel<DpsModel.Parameters, DpsModel.Result> {

  @OneOf({"weights", "rtts"})
  record Parameters(
      @Inline TrafficOrFlows traffic,
      @Inline WeightParameters weighting,
      @Inline SojournParameters settings)
      implements SojournParameters.Owner {}

  record Result(
      @Inline MeanSojourn mean,
      @Output(
              value = Descriptions.CLASS_SOJOURN,
              unit = Unit.SECONDS,
              perClass = true,
              headline = true)
          List<@Nullable Estimate> classSojourn,
      @Output(value = "The mean sojourn of each class over its mean service time.", perClass = true)
          List<@Nullable Estimate> classSlowdown,
      @Output(
              value =
                  "The mean under strict priority to the smaller mean size; null unless every class"
                      + " is exponential and Poisson.",
              unit = Unit.SECONDS)
          @Nullable Double cmuSojourn,
      @Output("Whether each mean size is at most 1 - load times the next; null like cmu_sojourn.")
          @Nullable Boolean separatedMeans,
      @Output(value = TrafficParameters.CLASS_NAME_DOC, perClass = true)
          @Nullable List<@Nullable String> className,
      @Inline @Nullable SojournSpread spread) {}

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    TrafficOrFlows given = parameters.traffic;
    Traffic traffic = parameters.settings.unlessReplayed(given, SizeDetail.PHASES);
    double[] weights = parameters.weighting.resolve(given);
    if (traffic == null || parameters.settings.simulates()) {
      return parameters
          .settings
          .simulate(given, jobs -> new SharingServer(jobs, weights), /* jobSize= */ null, workspace)
          .map(
              run ->
                  result(
                      parameters,
                      traffic,
                      MeanSojourn.of(run),
                      run.classSojourn(),
                      run.serviceRates()::get,
                      run.spread()));
    }

    return given.doubted(
        Dps.solve(traffic, weights, workspace)
            .map(
                solved ->
                    result(
                        parameters,
                        traffic,
                        MeanSojourn.solved(solved.meanSojourn(), traffic),
                        Estimate.exact(solved.classSojourn()),
                        k -> traffic.capacity() / traffic.size(k).mean(),
                        /* spread= */ null)),
        SizeDetail.PHASES);
  }

  private static Result result(
      Parameters parameters,
      @Nullable Traffic traffic,
      MeanSojourn mean,
      List<@Nullable Estimate> byClass,
      IntToDoubleFunction serviceRate,
      @Nullable SojournSpread spread) {
    List<@Nullable Estimate> slowdowns = new ArrayList<>(byClass.size());
    for (Estimate sojourn : byClass) {
      double rate = serviceRate.applyAsDouble(slowdowns.size());
      // A recorded class may have nothing but empty flows.
      slowdowns.add(
          sojourn == null || Double.isInfinite(rate) ? null : sojourn.transformed(rate, 0));
    }
    Dps.PriorityLimit limit =
        traffic != null
                && parameters.traffic.flows() == null
                && parameters.settings.simulation().classical()
            ? Dps.priorityLimit(traffic).orElse(null)
            : null;
    return new Result(
        mean,
        byClass,
        slowdowns,
        limit == null ? null : limit.meanSojourn(),
        limit == null ? null : limit.separatedMeans(),
        parameters.traffic.classNames(),
        spread);
  }
}
