package io.flowsweep.scheduling.models;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Inline;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.results.Unit;
import io.flowsweep.rival.Chooser;
import io.flowsweep.scheduling.Mg1;
import io.flowsweep.scheduling.Policy;
import io.flowsweep.scheduling.SojournParts;
import io.flowsweep.scheduling.simulator.PolicySimulation;
import io.flowsweep.scheduling.simulator.SojournSimulation;
import io.flowsweep.scheduling.simulator.SojournSpread;
import io.flowsweep.scheduling.simulator.Sojourns;
import io.flowsweep.simulation.SimulatedModel;
import io.flowsweep.simulation.statistics.Estimates;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficParameters;
import io.flowsweep.traffic.recorded.OfferedFlows;
import io.flowsweep.traffic.recorded.SizeDetail;
import io.flowsweep.traffic.recorded.TrafficOrFlows;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

@About(
    name = "mg1",
    summary =
        "One server under FCFS, PS, LAS, SRPT, priority or the Gittins policy: the sojourn of"
            + " each class.",
    assumptions = {
      Descriptions.POISSON,
      "Preemption costs nothing, and a preempted job resumes where it stopped.",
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
          policy: [fcfs, ps, las, srpt, priority, gittins]
        """)
public final class Mg1Model
    implements SimulatedModel<Mg1Model.Parameters, Mg1Model.Result>, Chooser<Mg1Model.Parameters> {

  record Parameters(
      @Inline TrafficOrFlows traffic,
      @Param(
              "The order of service. priority favours the first listed class; gittins is the best"
                  + " that knows no sizes.")
          Policy policy,
      @Param(value = SojournParameters.JOB_SIZE_DOC, unit = Unit.BYTES, cheap = true)
          @Nullable Double jobSize,
      @Inline SojournParameters settings)
      implements SojournParameters.Owner {}

  record Result(
      @Inline MeanSojourn mean,
      @Output("The mean number of jobs present; in a replay, from the first start to the last end.")
          Estimate meanJobs,
      @Output(
              value = Descriptions.CLASS_SOJOURN,
              unit = Unit.SECONDS,
              perClass = true,
              headline = true)
          List<@Nullable Estimate> classSojourn,
      @Output(
              value = "The mean sojourn of a job of job_size in each class; null without it.",
              unit = Unit.SECONDS,
              perClass = true)
          @Nullable List<@Nullable Estimate> classConditionalSojourn,
      @Output(
              value =
                  "Under gittins, entry [k][j] is the service after which a job of class k first"
                      + " gives way to a new one of class j.",
              unit = Unit.BYTES,
              perClass = true)
          @Nullable List<List<Double>> yieldAge,
      @Output(value = TrafficParameters.CLASS_NAME_DOC, perClass = true)
          @Nullable List<@Nullable String> className,
      @Inline @Nullable SojournSpread spread) {}

  @Override
  public String setting() {
    return "yield_age";
  }

  @Override
  public OptionalDouble gain(List<?> setting, Parameters parameters, Workspace workspace) {
    return OptionalDouble.empty(); // No formula serves one law's ranks to the jobs of another.
  }

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    SizeDetail detail = parameters.policy == Policy.GITTINS ? SizeDetail.COARSE : SizeDetail.FULL;
    Traffic traffic = parameters.settings.unlessReplayed(parameters.traffic, detail);
    return traffic == null || parameters.settings.simulates()
        ? simulate(parameters, workspace)
        : parameters.traffic.doubted(solve(parameters, traffic, workspace), detail);
  }

  private static Outcome<Result> simulate(Parameters parameters, Workspace workspace) {
    Policy policy = parameters.policy;
    SojournParameters settings = parameters.settings;
    OfferedFlows offered = parameters.traffic.offered();
    Supplier<Traffic> classes =
        () ->
            offered == null ? parameters.traffic.laws().resolve() : offered.mix(SizeDetail.COARSE);
    Outcome<Sojourns> outcome =
        offered == null
            ? SojournSimulation.run(
                PolicySimulation.setup(
                    classes.get(), policy, settings.sizeRanges(), parameters.jobSize, workspace),
                settings.simulation(),
                workspace)
            : settings.replay(
                PolicySimulation.setup(offered, policy, settings.sizeRanges(), workspace),
                parameters.jobSize,
                workspace);
    return outcome.map(
        run ->
            new Result(
                MeanSojourn.of(run),
                run.meanJobs(),
                run.classSojourn(),
                run.conditionalSojourn(),
                policy == Policy.GITTINS ? Mg1.gittinsYieldAges(classes.get(), workspace) : null,
                parameters.traffic.classNames(),
                run.spread()));
  }

  private static Outcome<Result> solve(
      Parameters parameters, Traffic traffic, Workspace workspace) {
    Policy policy = parameters.policy;
    List<@Nullable Estimate> conditional =
        parameters.jobSize == null
            ? null
            : Estimates.exactOrNull(
                Mg1.conditionalSojourns(traffic, policy, parameters.jobSize, workspace));
    return Mg1.solve(traffic, policy, workspace)
        .map(
            solved ->
                new Result(
                    MeanSojourn.solved(solved.meanSojourn(), traffic),
                    SojournSimulation.meanJobs(traffic, Estimate.exact(solved.meanSojourn())),
                    Estimates.exact(solved.classSojourn()),
                    conditional,
                    policy == Policy.GITTINS ? Mg1.gittinsYieldAges(traffic, workspace) : null,
                    parameters.traffic.classNames(),
                    parameters.settings.solvedRanges(
                        uppers -> SojournParts.byRange(traffic, policy, uppers, workspace))));
  }
}
