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
import io.flowsweep.scheduling.Mg1;
import io.flowsweep.scheduling.Mlps;
import io.flowsweep.scheduling.Policy;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.recorded.SizeDetail;
import io.flowsweep.traffic.recorded.TrafficOrFlows;
import java.util.List;
import java.util.OptionalDouble;

@About(
    name = "mlps-optimal",
    summary = "The size thresholds that give multi-level processor sharing its least mean sojourn.",
    assumptions = {Descriptions.POISSON, Descriptions.LEVELS, Descriptions.STABLE},
    example =
        """
        params:
          capacity: 100Mbps
          size: {type: lomax, shape: 1.5, mean: 100kB}
          load: 0.9
        sweep:
          levels: [2, 3, 4, 8]
        """)
public final class MlpsOptimalModel
    implements AnnotatedModel<MlpsOptimalModel.Parameters, MlpsOptimalModel.Result>,
        Chooser<MlpsOptimalModel.Parameters> {

  record Parameters(
      @Inline TrafficOrFlows traffic,
      @Param(value = "The number of levels, from 1 to 32.", cheap = true) int levels,
      @Inline SolveOnly method) {}

  record Result(
      @Output(
              value = "The levels - 1 best thresholds, rising; one that would gain nothing is 0.",
              unit = Unit.BYTES,
              headline = true,
              decision = true)
          List<Double> thresholds,
      @Output(value = Descriptions.MEAN_SOJOURN, unit = Unit.SECONDS, headline = true)
          double meanSojourn,
      @Output(value = Descriptions.GAIN, unit = Unit.RATIO, headline = true) double gainOverPs,
      @Output(
              value =
                  "The mean sojourn under least attained service: the limit of ever more, ever"
                      + " finer levels.",
              unit = Unit.SECONDS,
              headline = true)
          double lasSojourn,
      @Inline ClassSojourns.Outputs classes) {}

  @Override
  public String setting() {
    return "thresholds";
  }

  @Override
  public OptionalDouble gain(List<?> setting, Parameters parameters, Workspace workspace) {
    return gainOf(setting, parameters.traffic, workspace);
  }

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    Traffic traffic = parameters.traffic.resolve(SizeDetail.FULL);
    Outcome<Mlps.Solution> best = Mlps.optimize(traffic, parameters.levels, workspace);
    Outcome<Mg1.Solution> las = Mg1.solve(traffic, Policy.LAS, workspace);
    double[] thresholds = Vectors.array(best.outputs().thresholds());
    ClassSojourns classes =
        ClassSojourns.of(
            parameters.traffic, traffic, thresholds, best.outputs().meanSojourn(), workspace);
    return classes.doubted(
        best.map(
                found ->
                    new Result(
                        found.thresholds(),
                        found.meanSojourn(),
                        found.gainOverPs(),
                        las.outputs().meanSojourn(),
                        classes.outputs()))
            .noBetterThan(las));
  }

  static OptionalDouble gainOf(List<?> thresholds, TrafficOrFlows traffic, Workspace workspace) {
    return OptionalDouble.of(
        Mlps.solve(traffic.resolve(SizeDetail.FULL), Chooser.numbers(thresholds), workspace)
            .outputs()
            .gainOverPs());
  }
}
