package io.flowsweep.scheduling.simulator;

import io.flowsweep.model.SharedWork;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.Require;
import io.flowsweep.scheduling.Policy;
import io.flowsweep.scheduling.discipline.GittinsServer;
import io.flowsweep.scheduling.discipline.LasServer;
import io.flowsweep.scheduling.discipline.RankedServer;
import io.flowsweep.scheduling.discipline.SharingServer;
import io.flowsweep.scheduling.gittins.RankCurve;
import io.flowsweep.scheduling.gittins.RankScale;
import io.flowsweep.simulation.arrivals.Batch;
import io.flowsweep.simulation.events.JobTable;
import io.flowsweep.simulation.events.Server;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.recorded.OfferedFlows;
import io.flowsweep.traffic.recorded.SizeDetail;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The simulator's setup for each {@link Policy}. */
public final class PolicySimulation {
  private PolicySimulation() {}

  public static SojournSimulation.Setup setup(
      Traffic traffic,
      Policy policy,
      @Nullable List<Double> sizeRanges,
      @Nullable Double jobSize,
      Workspace workspace) {
    List<RankCurve> curves =
        policy == Policy.GITTINS ? RankCurve.of(traffic, workspace) : List.of();
    double taggedSize = jobSize == null ? 0 : Require.atLeast("job_size", jobSize, 0);
    Function<JobTable, Server> servers = servers(policy, curves, taggedSize, workspace);
    SojournSimulation.Waiting waiting =
        switch (policy) {
          case FCFS, PRIORITY -> SojournSimulation.Waiting.BEHIND_ANY;
          case GITTINS -> SojournSimulation.Waiting.BEHIND_SOME;
          case PS, LAS, SRPT -> SojournSimulation.Waiting.NONE;
        };
    List<Boolean> taggedClasses =
        IntStream.range(0, traffic.classes())
            .mapToObj(k -> curves.isEmpty() || taggedSize <= curves.get(k).largestSize())
            .toList();
    return new SojournSimulation.Setup(
        traffic, Batch.SINGLE, servers, waiting, List.of(), sizeRanges, jobSize, taggedClasses);
  }

  /** Returns the setup of a replay. Gittins takes its ranks from the sizes of the same flows. */
  public static SojournReplay.Setup setup(
      OfferedFlows offered, Policy policy, @Nullable List<Double> sizeRanges, Workspace workspace) {
    List<RankCurve> curves =
        policy == Policy.GITTINS
            ? RankCurve.of(offered.mix(SizeDetail.COARSE), workspace)
            : List.of();
    return new SojournReplay.Setup(
        offered, servers(policy, curves, 0, workspace), policy == Policy.PS, sizeRanges);
  }

  private static Function<JobTable, Server> servers(
      Policy policy, List<RankCurve> curves, double taggedSize, Workspace workspace) {
    return switch (policy) {
      case FCFS -> jobs -> new RankedServer(jobs, RankedServer.Order.ARRIVAL);
      case PRIORITY -> jobs -> new RankedServer(jobs, RankedServer.Order.CLASS);
      case SRPT -> jobs -> new RankedServer(jobs, RankedServer.Order.REMAINING_SIZE);
      case PS -> SharingServer::equal;
      case LAS -> LasServer::new;
      case GITTINS ->
          jobs -> new GittinsServer(jobs, workspace.shared(new Scale(curves, taggedSize)));
    };
  }

  private record Scale(List<RankCurve> curves, double largestTagged)
      implements SharedWork<RankScale> {
    @Override
    public RankScale compute() {
      return new RankScale(curves, largestTagged);
    }
  }
}
