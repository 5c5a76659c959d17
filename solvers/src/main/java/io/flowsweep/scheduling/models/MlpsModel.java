package io.flowsweep.scheduling.models;

import io.flowsweep.model.Inline;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.results.Unit;
import io.flowsweep.simulation.SimulatedModel;
import io.flowsweep.traffic.recorded.SizeDetail;
import io.flowsweep.traffic.recorded.TrafficOrFlows;
import java.util.List;
import org.jspecify.annotations.Nullable;

@About(
    name = "mlps",
    summary = "Multi-level processor sharing: the mean sojourn under given size thresholds.",
    assumptions = {Descriptions.POISSON, Descriptions.LEVELS, Descriptions.STABLE_OR_REPLAYED},
    example =
        """
        params:
          capacity: 100Mbps
          size: {type: lomax, shape: 1.5, mean: 100kB}
        sweep:
          load: [0.7, 0.9]
          thresholds: [[1MB], [300kB, 3MB], [100kB, 1MB, 10MB]]
        """)
public final class MlpsModel implements SimulatedModel<MlpsModel.Parameters, LevelOutputs> {

  record Parameters(
      @Inline TrafficOrFlows traffic,
      @Param(
              value =
                  "The services after which a job drops a level; they must not fall. None is"
                      + " processor sharing.",
              unit = Unit.BYTES,
              decision = true)
          List<Double> thresholds,
      @Param(value = SojournParameters.JOB_SIZE_DOC, unit = Unit.BYTES, cheap = true)
          @Nullable Double jobSize,
      @Inline SojournParameters settings)
      implements SojournParameters.Owner {}

  @Override
  public Outcome<LevelOutputs> evaluate(Parameters parameters, Workspace workspace) {

    return LevelOutputs.of(
        parameters.traffic,
        parameters.settings.unlessReplayed(parameters.traffic, SizeDetail.FULL),
        Vectors.array(parameters.thresholds),
        parameters.jobSize,
        parameters.settings,
        workspace);
  }
}
