package io.flowsweep.scheduling.models;

import io.flowsweep.model.Outcome;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.scheduling.Dps;
import io.flowsweep.scheduling.discipline.SharingServer;
import io.flowsweep.simulation.SimulatedModel;
import io.flowsweep.traffic.recorded.SizeDetail;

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
public final class DpsModel
    implements SimulatedModel<WeightedSharing.Parameters, WeightedSharing.Result> {

  @Override
  public Outcome<WeightedSharing.Result> evaluate(
      WeightedSharing.Parameters parameters, Workspace workspace) {
    return WeightedSharing.evaluate(
        parameters,
        SizeDetail.PHASES,
        (traffic, weights) -> Dps.solve(traffic, weights, workspace),
        weights ->
            parameters
                .settings()
                .simulate(
                    parameters.traffic(),
                    jobs -> new SharingServer(jobs, weights),
                    /* jobSize= */ null,
                    workspace));
  }
}
