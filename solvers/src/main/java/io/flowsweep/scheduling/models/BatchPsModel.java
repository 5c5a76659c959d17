package io.flowsweep.scheduling.models;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Inline;
import io.flowsweep.model.OneOf;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.Caveats;
import io.flowsweep.results.Unit;
import io.flowsweep.scheduling.BatchPs;
import io.flowsweep.scheduling.SojournParts;
import io.flowsweep.scheduling.discipline.SharingServer;
import io.flowsweep.scheduling.simulator.SojournSpread;
import io.flowsweep.simulation.SimulatedModel;
import io.flowsweep.simulation.arrivals.Batch;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficClass;
import io.flowsweep.traffic.TrafficParameters;
import java.util.List;
import org.jspecify.annotations.Nullable;

@About(
    name = "batch-ps",
    summary = "Processor sharing with jobs that arrive in batches: the mean sojourn.",
    assumptions = {
      "Batches arrive as a Poisson stream. arrival_rate counts batches, and load all their work."
          + " jobs, counted_jobs and warmup_jobs count single jobs.",
      "Sizes are independent. Several classes count as their mixture, from which each job is"
          + " drawn, so a simulated output by class has one entry.",
      Descriptions.STABLE
    },
    example =
        """
        params:
          capacity: 100Mbps
          size: {type: hyperexp2, mean: 100kB, scv: 10}
          batch: {type: geometric}
        sweep:
          load: [0.7, 0.9]
          batch.mean: [1, 2, 4, 8]
        """)
public final class BatchPsModel
    implements SimulatedModel<BatchPsModel.Parameters, BatchPsModel.Result> {

  @OneOf({"size", "classes"})
  record Parameters(
      @Inline TrafficParameters traffic,
      @Param("How many jobs arrive together.") Batch batch,
      @Param(value = SojournParameters.JOB_SIZE_DOC, unit = Unit.BYTES, cheap = true)
          @Nullable Double jobSize,
      @Inline SojournParameters settings)
      implements SojournParameters.Owner {}

  record Result(
      @Output(value = Descriptions.MEAN_SOJOURN, unit = Unit.SECONDS, headline = true)
          Estimate meanSojourn,
      @Output(value = Descriptions.CONDITIONAL_SOJOURN, unit = Unit.SECONDS, headline = true)
          @Nullable Estimate conditionalSojourn,
      @Output(
              value =
                  "The mean sojourn of each class; null if simulated, or if the traffic has no"
                      + " classes.",
              unit = Unit.SECONDS,
              perClass = true)
          @Nullable List<Double> classSojourn,
      @Output(
              value = "The name of each class in class_sojourn; null if none has one.",
              perClass = true)
          @Nullable List<@Nullable String> className,
      @Inline @Nullable SojournSpread spread) {}

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    Traffic traffic = parameters.traffic.resolve(parameters.batch.mean());
    if (parameters.settings.simulates()) {
      Traffic mixed =
          Traffic.of(
              List.of(TrafficClass.withLoad(traffic.mixedSize(workspace), traffic.load())),
              traffic.capacity());
      return parameters
          .settings
          .simulate(mixed, parameters.batch, SharingServer::equal, parameters.jobSize, workspace)
          .map(
              run ->
                  new Result(
                      run.meanSojourn(),
                      run.soleConditionalSojourn(),
                      /* classSojourn= */ null,
                      /* className= */ null,
                      run.spread()));
    }
    double companions = parameters.batch.companions();
    Outcome<Double> conditional =
        parameters.jobSize == null
            ? null
            : BatchPs.conditionalSojourn(traffic, companions, parameters.jobSize, workspace);
    Outcome<List<Double>> byClass =
        parameters.traffic.classes() == null
            ? null
            : SojournParts.byClass(traffic, companions, workspace);
    Outcome<Result> solved =
        BatchPs.meanSojourn(traffic, companions, workspace)
            .map(
                mean ->
                    new Result(
                        Estimate.exact(mean),
                        conditional == null ? null : Estimate.exact(conditional.outputs()),
                        byClass == null ? null : byClass.outputs(),
                        parameters.traffic.classNames(),
                        parameters.settings.solvedRanges(
                            uppers ->
                                SojournParts.byRange(traffic, companions, uppers, workspace))))
            .noBetterThan(conditional);
    String doubt = byClass == null ? null : byClass.message();
    return doubt == null ? solved : Caveats.added(solved, List.of(doubt));
  }
}
