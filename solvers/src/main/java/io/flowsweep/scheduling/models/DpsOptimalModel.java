package io.flowsweep.scheduling.models;

import io.flowsweep.model.Inline;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.AnnotatedModel;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.SolveOnly;
import io.flowsweep.results.Unit;
import io.flowsweep.rival.Chooser;
import io.flowsweep.scheduling.Dps;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficParameters;
import io.flowsweep.traffic.recorded.SizeDetail;
import io.flowsweep.traffic.recorded.TrafficOrFlows;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

@About(
    name = "dps-optimal",
    summary =
        "The weights that give discriminatory processor sharing its least mean cost, within"
            + " limits.",
    assumptions = {
      Descriptions.POISSON,
      Descriptions.WEIGHTED,
      Descriptions.EXPONENTIAL_MIXTURES,
      Descriptions.STABLE
    },
    example =
        """
        params:
          capacity: 100Mbps
          classes:
            - {name: short, size: {type: exponential, mean: 20kB}, load: 0.3}
            - {name: long, size: {type: hyperexp2, mean: 1MB, scv: 4}, load: 0.5}
          max_class_sojourn: [null, 405ms]
        sweep:
          load: [0.6, 0.7, 0.8, 0.9]
        """)
public final class DpsOptimalModel
    implements AnnotatedModel<DpsOptimalModel.Parameters, DpsOptimalModel.Result>,
        Chooser<DpsOptimalModel.Parameters> {

  record Parameters(
      @Inline TrafficOrFlows traffic,
      @Param(
              value = "The cost of a unit of each class's sojourn; all 1 if absent.",
              perClass = true)
          @Nullable List<Double> costs,
      @Param(
              value = "The most that the largest weight may be of the smallest; at least 1.",
              orElse = "100")
          double maxWeightRatio,
      @Param(
              value = "A limit on each class's mean sojourn; a null entry is none.",
              unit = Unit.SECONDS,
              perClass = true)
          @Nullable List<@Nullable Double> maxClassSojourn,
      @Inline SolveOnly method) {}

  record Result(
      @Output(
              value = "The best weights, summing to 1; equal if that is optimal too.",
              perClass = true,
              headline = true,
              decision = true)
          List<Double> weights,
      @Output(
              value = "The mean over all jobs of cost times sojourn.",
              unit = Unit.SECONDS,
              headline = true)
          double objective,
      @Output(
              value = Descriptions.CLASS_SOJOURN,
              unit = Unit.SECONDS,
              perClass = true,
              headline = true)
          List<Double> classSojourn,
      @Output(value = Descriptions.MEAN_SOJOURN, unit = Unit.SECONDS, headline = true)
          double meanSojourn,
      @Output(value = Descriptions.GAIN, unit = Unit.RATIO, headline = true) double gainOverPs,
      @Output(value = TrafficParameters.CLASS_NAME_DOC, perClass = true)
          @Nullable List<@Nullable String> className) {}

  @Override
  public String setting() {
    return "weights";
  }

  @Override
  public OptionalDouble gain(List<?> setting, Parameters parameters, Workspace workspace) {
    Traffic traffic = parameters.traffic.resolve(SizeDetail.PHASES);
    List<Double> slowdowns =
        Dps.solve(traffic, Chooser.numbers(setting), workspace).outputs().classSlowdown();
    double[] costs = costs(parameters, traffic);
    double weighted = 0;
    double shared = 0;
    for (int k = 0; k < costs.length; k++) {
      double price = costs[k] * traffic.jobShare(k) * traffic.size(k).mean();
      weighted += price * slowdowns.get(k);
      shared += price / (1 - traffic.load());
    }
    return OptionalDouble.of(1 - weighted / shared);
  }

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {

    parameters.traffic.requireOnePerRecordedClass("costs", parameters.costs);
    parameters.traffic.requireOnePerRecordedClass("max_class_sojourn", parameters.maxClassSojourn);
    Traffic traffic = parameters.traffic.resolve(SizeDetail.PHASES);
    List<@Nullable Double> limits =
        Objects.requireNonNullElse(
            parameters.maxClassSojourn, Collections.nCopies(traffic.classes(), null));
    Outcome<Result> optimum =
        Dps.optimize(
                traffic,
                costs(parameters, traffic),
                parameters.maxWeightRatio,
                limits.stream()
                    .mapToDouble(limit -> limit == null ? Double.POSITIVE_INFINITY : limit)
                    .toArray(),
                workspace)
            .map(
                best ->
                    new Result(
                        best.weights(),
                        best.objective(),
                        best.solution().classSojourn(),
                        best.solution().meanSojourn(),
                        best.solution().gainOverPs(),
                        parameters.traffic.classNames()));
    return parameters.traffic.doubted(optimum, SizeDetail.PHASES);
  }

  private static double[] costs(Parameters parameters, Traffic traffic) {
    return Vectors.array(
        Objects.requireNonNullElse(parameters.costs, Collections.nCopies(traffic.classes(), 1.0)));
  }
}
