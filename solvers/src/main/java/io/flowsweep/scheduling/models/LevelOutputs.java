package io.flowsweep.scheduling.models;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Inline;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Workspace;
import io.flowsweep.results.Unit;
import io.flowsweep.scheduling.Mlps;
import io.flowsweep.scheduling.discipline.LevelServer;
import io.flowsweep.scheduling.kleinrock.LevelQueue;
import io.flowsweep.scheduling.simulator.SojournSpread;
import io.flowsweep.simulation.arrivals.Batch;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficParameters;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The outputs of {@code mlps}, which {@code tlps} shares. */
record LevelOutputs(
    @Inline MeanSojourn mean,
    @Output(value = Descriptions.CONDITIONAL_SOJOURN, unit = Unit.SECONDS, headline = true)
        @Nullable Estimate conditionalSojourn,
    @Output(value = TrafficParameters.CLASS_NAME_DOC, perClass = true)
        @Nullable List<@Nullable String> className,
    @Inline @Nullable SojournSpread spread) {

  static Outcome<LevelOutputs> of(
      TrafficParameters given,
      Traffic traffic,
      double[] thresholds,
      @Nullable Double jobSize,
      SojournParameters settings,
      Workspace workspace) {
    LevelQueue.requireRising(thresholds);
    if (settings.simulates()) {
      return settings
          .simulate(
              traffic, Batch.SINGLE, jobs -> new LevelServer(jobs, thresholds), jobSize, workspace)
          .map(
              run ->
                  new LevelOutputs(
                      MeanSojourn.of(run.meanSojourn(), traffic),
                      run.soleConditionalSojourn(),
                      given.classNames(),
                      run.spread()));
    }
    Outcome<Double> conditional =
        jobSize == null ? null : Mlps.conditionalSojourn(traffic, thresholds, jobSize, workspace);
    return Mlps.solve(traffic, thresholds, workspace)
        .map(
            solved ->
                new LevelOutputs(
                    MeanSojourn.of(Estimate.exact(solved.meanSojourn()), traffic),
                    conditional == null ? null : Estimate.exact(conditional.outputs()),
                    given.classNames(),
                    /* spread= */ null))
        .noBetterThan(conditional);
  }
}
