package io.flowsweep.scheduling.models;

import io.flowsweep.model.Inline;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.Caveats;
import io.flowsweep.results.Unit;
import io.flowsweep.scheduling.simulator.SojournReplay;
import io.flowsweep.scheduling.simulator.SojournSimulation;
import io.flowsweep.scheduling.simulator.SojournSpread;
import io.flowsweep.scheduling.simulator.Sojourns;
import io.flowsweep.simulation.Simulated;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.arrivals.Batch;
import io.flowsweep.simulation.events.JobTable;
import io.flowsweep.simulation.events.Server;
import io.flowsweep.simulation.ranges.RangeOutputs;
import io.flowsweep.simulation.ranges.SizeRanges;
import io.flowsweep.simulation.statistics.Estimates;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.recorded.OfferedFlows;
import io.flowsweep.traffic.recorded.SizeDetail;
import io.flowsweep.traffic.recorded.TrafficOrFlows;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The parameters that the models of sojourn times share, and their way to the simulator. */
record SojournParameters(
    @Inline SimulationParameters simulation,
    @Param(value = SizeRanges.DOC, unit = Unit.BYTES) @Nullable List<Double> sizeRanges) {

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

  /** Returns the traffic to solve or to draw from; null if flows are to be replayed. */
  @Nullable Traffic unlessReplayed(TrafficOrFlows given, SizeDetail detail) {
    if (given.flows() == null) {
      return given.laws().resolve();
    }
    simulation.besideFlows();
    return simulation.simulates() ? null : given.resolve(detail);
  }

  /** Returns the outputs by range that a formula gives; null unless ranges are asked for. */
  @Nullable SojournSpread solvedRanges(Function<List<Double>, List<@Nullable Double>> formula) {
    if (sizeRanges == null) {
      return null;
    }
    SizeRanges ranges = SizeRanges.of(sizeRanges);
    return SojournSpread.solved(
        RangeOutputs.solved(ranges, Estimates.exactOrNull(formula.apply(ranges.uppers()))));
  }

  Outcome<Sojourns> replay(
      SojournReplay.Setup setup, @Nullable Double jobSize, Workspace workspace) {
    if (jobSize != null) {
      throw NoResultException.invalid(
          "job_size cannot be measured in a replay, which has only its own flows; give"
              + " size_ranges");
    }
    return Caveats.added(SojournReplay.run(setup, workspace), simulation.besideFlows());
  }

  /** Replays the flows if there are any, and otherwise simulates as the method below does. */
  Outcome<Sojourns> simulate(
      TrafficOrFlows given,
      Function<JobTable, Server> servers,
      @Nullable Double jobSize,
      Workspace workspace) {
    return simulate(given, servers, traffic -> List.of(), jobSize, workspace);
  }

  /** The same, given the classes whose large jobs make those of another class pile up. */
  Outcome<Sojourns> simulate(
      TrafficOrFlows given,
      Function<JobTable, Server> servers,
      Function<Traffic, List<Integer>> blockingClasses,
      @Nullable Double jobSize,
      Workspace workspace) {
    OfferedFlows offered = given.offered();
    if (offered != null) {
      return replay(
          new SojournReplay.Setup(offered, servers, /* sharesEqually= */ false, sizeRanges),
          jobSize,
          workspace);
    }
    Traffic traffic = given.laws().resolve();
    return SojournSimulation.run(
        setup(traffic, Batch.SINGLE, servers, blockingClasses.apply(traffic), jobSize),
        simulation,
        workspace);
  }

  /**
   * Simulates a discipline under which no job queues behind a larger one, and classes are alike.
   */
  Outcome<Sojourns> simulate(
      Traffic traffic,
      Batch batch,
      Function<JobTable, Server> servers,
      @Nullable Double jobSize,
      Workspace workspace) {
    return SojournSimulation.run(
        setup(traffic, batch, servers, List.of(), jobSize), simulation, workspace);
  }

  private SojournSimulation.Setup setup(
      Traffic traffic,
      Batch batch,
      Function<JobTable, Server> servers,
      List<Integer> blockingClasses,
      @Nullable Double jobSize) {
    return new SojournSimulation.Setup(
        traffic,
        batch,
        servers,
        SojournSimulation.Waiting.NONE,
        blockingClasses,
        sizeRanges,
        jobSize,
        List.of(true));
  }
}
