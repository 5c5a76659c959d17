package io.flowsweep.scheduling.models;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Inline;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Workspace;
import io.flowsweep.results.Unit;
import io.flowsweep.scheduling.Mlps;
import io.flowsweep.scheduling.SojournParts;
import io.flowsweep.scheduling.discipline.LevelServer;
import io.flowsweep.scheduling.kleinrock.LevelQueue;
import io.flowsweep.scheduling.simulator.SojournReplay;
import io.flowsweep.scheduling.simulator.SojournSpread;
import io.flowsweep.scheduling.simulator.Sojourns;
import io.flowsweep.simulation.events.JobTable;
import io.flowsweep.simulation.events.Server;
import io.flowsweep.simulation.statistics.Estimates;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficParameters;
import io.flowsweep.traffic.recorded.OfferedFlows;
import io.flowsweep.traffic.recorded.TrafficOrFlows;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The outputs of {@code mlps}, which {@code tlps} shares. */
record LevelOutputs(
    @Inline MeanSojourn mean,
    @Output(value = Descriptions.CONDITIONAL_SOJOURN, unit = Unit.SECONDS, headline = true)
        @Nullable Estimate conditionalSojourn,
    @Output(value = Descriptions.GIVEN_CLASS_SOJOURN, unit = Unit.SECONDS, perClass = true)
        @Nullable List<@Nullable Estimate> classSojourn,
    @Output(value = TrafficParameters.CLASS_NAME_DOC, perClass = true)
        @Nullable List<@Nullable String> className,
    @Inline @Nullable SojournSpread spread) {

  /** Takes no traffic where flows are replayed. */
  static Outcome<LevelOutputs> of(
      TrafficOrFlows given,
      @Nullable Traffic traffic,
      double[] thresholds,
      @Nullable Double jobSize,
      SojournParameters settings,
      Workspace workspace) {
    LevelQueue.requireRising(thresholds);
    if (traffic == null || settings.simulates()) {
      Function<JobTable, Server> servers = jobs -> new LevelServer(jobs, thresholds);
      OfferedFlows offered = given.offered();
      boolean oneLevel =
          DoubleStream.of(thresholds).allMatch(age -> age == 0 || Double.isInfinite(age));
      Outcome<Sojourns> measured =
          offered == null
              ? settings.simulate(given, servers, jobSize, workspace)
              : settings.replay(
                  new SojournReplay.Setup(offered, servers, oneLevel, settings.sizeRanges()),
                  jobSize,
                  workspace);
      return measured.map(
          run ->
              new LevelOutputs(
                  MeanSojourn.of(run),
                  run.soleConditionalSojourn(),
                  given.hasClasses() ? run.classSojourn() : null,
                  given.classNames(),
                  run.spread()));
    }

    Outcome<Double> conditional =
        jobSize == null ? null : Mlps.conditionalSojourn(traffic, thresholds, jobSize, workspace);
    Outcome<Mlps.Solution> solved = Mlps.solve(traffic, thresholds, workspace);
    double mean = solved.outputs().meanSojourn();
    ClassSojourns classes = ClassSojourns.of(given, traffic, thresholds, mean, workspace);
    List<Double> byClass = classes.means();
    LevelOutputs outputs =
        new LevelOutputs(
            MeanSojourn.solved(mean, traffic),
            conditional == null ? null : Estimate.exact(conditional.outputs()),
            byClass == null ? null : Estimates.exact(byClass),
            given.classNames(),
            settings.solvedRanges(
                uppers -> SojournParts.byRange(traffic, thresholds, uppers, workspace)));
    return classes.doubted(solved.map(solution -> outputs).noBetterThan(conditional));
  }
}
