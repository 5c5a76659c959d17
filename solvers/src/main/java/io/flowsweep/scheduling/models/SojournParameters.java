package io.flowsweep.scheduling.models;

import io.flowsweep.model.Inline;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.results.Unit;
import io.flowsweep.scheduling.simulator.SojournSimulation;
import io.flowsweep.simulation.Simulated;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.arrivals.Batch;
import io.flowsweep.simulation.events.JobTable;
import io.flowsweep.simulation.events.Server;
import io.flowsweep.traffic.Traffic;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The parameters that the models of sojourn times share, and their way to the simulator. */
record SojournParameters(
    @Inline SimulationParameters simulation,
    @Param(
            value =
                "Rising sizes that divide the jobs for range_slowdown; if absent, the 50th, 90th"
                    + " and 99th percentile.",
            unit = Unit.BYTES)
        @Nullable List<Double> sizeRanges) {

  static final String JOB_SIZE_DOC = "A size to give the conditional sojourn for.";

  /** The parameters of a model that has these among them. */
  interface Owner extends Simulated {
    SojournParameters settings();

    @Override
    default SimulationParameters simulation() {
      return settings().simulation;
    }
  }

  /** Returns whether to simulate; if not, it checks that the formulas' assumptions hold. */
  boolean simulates() {
    if (!simulation.simulates()) {
      simulation.requireClassical();
    }
    return simulation.simulates();
  }

  /**
   * Simulates a discipline under which no job queues behind a larger one, and classes are alike.
   */
  Outcome<SojournSimulation.Result> simulate(
      Traffic traffic,
      Batch batch,
      Function<JobTable, Server> servers,
      @Nullable Double jobSize,
      Workspace workspace) {
    return SojournSimulation.run(
        new SojournSimulation.Setup(
            traffic,
            batch,
            servers,
            SojournSimulation.Waiting.NONE,
            sizeRanges,
            jobSize,
            List.of(true)),
        simulation,
        workspace);
  }
}
