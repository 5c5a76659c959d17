package io.flowsweep.scheduling.models;

import io.flowsweep.model.Outcome;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.scheduling.Wfq;
import io.flowsweep.scheduling.discipline.FairQueueServer;
import io.flowsweep.scheduling.simulator.QueueShares;
import io.flowsweep.simulation.SimulatedModel;
import io.flowsweep.traffic.recorded.SizeDetail;

@About(
    name = "wfq",
    summary = "Weighted fair queueing: the mean sojourn of each class when its queue has a weight.",
    assumptions = {
      Descriptions.POISSON,
      "Each class with a job present gets its weight's share of the server, and its jobs share that"
          + " equally.",
      "The formula takes two classes with exponential sizes, or one class. Other traffic needs"
          + " method: simulate.",
      Descriptions.STABLE_OR_REPLAYED
    },
    example =
        """
        params:
          capacity: 100Mbps
          classes:
            - {name: web, size: {type: exponential, mean: 50kB}, load: 0.3}
            - {name: bulk, size: {type: exponential, mean: 5MB}, load: 0.5}
        sweep:
          weights: [[1, 3], [1, 1], [3, 1], [9, 1]]
        """)
public final class WfqModel
    implements SimulatedModel<WeightedSharing.Parameters, WeightedSharing.Result> {

  @Override
  public Outcome<WeightedSharing.Result> evaluate(
      WeightedSharing.Parameters parameters, Workspace workspace) {
    return WeightedSharing.evaluate(
        parameters,
        SizeDetail.FULL,
        Wfq::solve,
        weights ->
            parameters
                .settings()
                .simulate(
                    parameters.traffic(),
                    jobs -> new FairQueueServer(jobs, weights),
                    traffic -> QueueShares.blockingClasses(traffic, weights),
                    /* jobSize= */ null,
                    workspace));
  }
}
