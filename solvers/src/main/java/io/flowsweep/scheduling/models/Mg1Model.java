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
import io.flowsweep.scheduling.simulator.PolicySimulation;
import io.flowsweep.scheduling.simulator.SojournSimulation;
import io.flowsweep.scheduling.simulator.SojournSpread;
import io.flowsweep.simulation.SimulatedModel;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficParameters;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

@About(
    name = "mg1",
    summary =
        "One server under FCFS, PS, LAS, SRPT, priority or the Gittins policy: the sojourn of"
            + " each class.",
    assumptions = {
      Descriptions.POISSON,
      "Preemption costs nothing, and a preempted job resumes where it stopped.",
      Descriptions.STABLE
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
      @Inline TrafficParameters traffic,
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
      @Output("The mean number of jobs present.") Estimate meanJobs,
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
    Traffic traffic = parameters.traffic.resolve();
    Policy policy = parameters.policy;
    Double jobSize = parameters.jobSize;
    if (parameters.settings.simulates()) {
      return SojournSimulation.run(
              PolicySimulation.setup(
                  traffic, policy, parameters.settings.sizeRanges(), jobSize, workspace),
              parameters.settings.simulation(),
              workspace)
          .map(
              run ->
                  result(
                      parameters,
                      traffic,
                      run.meanSojourn(),
                      run.classSojourn(),
                      run.conditionalSojourn(),
                      run.spread(),
                      workspace));
    }
    List<@Nullable Estimate> conditional =
        jobSize == null
            ? null
            : Mg1.conditionalSojourns(traffic, policy, jobSize, workspace).stream()
                .map(time -> time == null ? null : Estimate.exact(time))
                .toList();
    return Mg1.solve(traffic, policy, workspace)
        .map(
            solved ->
                result(
                    parameters,
                    traffic,
                    Estimate.exact(solved.meanSojourn()),
                    Estimate.exact(solved.classSojourn()),
                    conditional,
                    /* spread= */ null,
                    workspace));
  }

  private static Result result(
      Parameters parameters,
      Traffic traffic,
      Estimate mean,
      List<@Nullable Estimate> byClass,
      @Nullable List<@Nullable Estimate> conditional,
      @Nullable SojournSpread spread,
      Workspace workspace) {
    double arrivalRate = traffic.load() * traffic.capacity() / traffic.meanSize();
    return new Result(
        MeanSojourn.of(mean, traffic),
        mean.transformed(arrivalRate, 0),
        byClass,
        conditional,
        parameters.policy == Policy.GITTINS ? Mg1.gittinsYieldAges(traffic, workspace) : null,
        parameters.traffic.classNames(),
        spread);
  }
}
