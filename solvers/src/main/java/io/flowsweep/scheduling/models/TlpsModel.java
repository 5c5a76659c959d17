package io.flowsweep.scheduling.models;

import io.flowsweep.model.Inline;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import io.flowsweep.scheduling.kleinrock.LevelQueue;
import io.flowsweep.simulation.SimulatedModel;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.recorded.SizeDetail;
import io.flowsweep.traffic.recorded.TrafficOrFlows;
import org.jspecify.annotations.Nullable;

@About(
    name = "tlps",
    summary = "Two-level processor sharing: the mean sojourn at a given size threshold.",
    assumptions = {Descriptions.POISSON, Descriptions.TWO_LEVELS, Descriptions.STABLE_OR_REPLAYED},
    example =
        """
        params:
          capacity: 100Mbps
          size: {type: hyperexp2, mean: 100kB, scv: 10}
        sweep:
          load: [0.7, 0.9]
          threshold: {from: 10kB, to: 10MB, count: 31, scale: log}
        """)
public final class TlpsModel implements SimulatedModel<TlpsModel.Parameters, TlpsModel.Result> {

  record Parameters(
      @Inline TrafficOrFlows traffic,
      @Param(
              value = "The service after which a job drops to the second level; at least 0.",
              unit = Unit.BYTES,
              decision = true)
          double threshold,
      @Param(value = SojournParameters.JOB_SIZE_DOC, unit = Unit.BYTES, cheap = true)
          @Nullable Double jobSize,
      @Inline SojournParameters settings)
      implements SojournParameters.Owner {}

  record Result(
      @Output(
              value =
                  "The bound (3.26) of Osipova on mean_sojourn, for Poisson arrivals; proved only"
                      + " for mixtures of exponentials.",
              unit = Unit.SECONDS)
          @Nullable Double upperBound,
      @Inline LevelOutputs levels) {}

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    Traffic traffic = parameters.settings.unlessReplayed(parameters.traffic, SizeDetail.FULL);
    double[] thresholds = {Require.nonNegative("threshold", parameters.threshold)};
    Double bound =
        traffic != null && parameters.simulation().classical()
            ? LevelQueue.upperBound(traffic, parameters.threshold, workspace)
            : null;
    return LevelOutputs.of(
            parameters.traffic,
            traffic,
            thresholds,
            parameters.jobSize,
            parameters.settings,
            workspace)
        .map(levels -> new Result(bound, levels));
  }
}
