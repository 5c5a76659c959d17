package io.flowsweep.scheduling.models;

import io.flowsweep.model.Inline;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.AnnotatedModel;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.SolveOnly;
import io.flowsweep.results.Unit;
import io.flowsweep.rival.Chooser;
import io.flowsweep.scheduling.Tlps;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.recorded.SizeDetail;
import io.flowsweep.traffic.recorded.TrafficOrFlows;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

@About(
    name = "tlps-optimal",
    summary = "The size threshold that gives two-level processor sharing its least mean sojourn.",
    assumptions = {Descriptions.POISSON, Descriptions.TWO_LEVELS, Descriptions.STABLE},
    example =
        """
        params:
          capacity: 100Mbps
          size: {type: lomax, shape: 1.5, mean: 100kB}
        sweep:
          load: {from: 0.5, to: 0.9, step: 0.1}
        """)
public final class TlpsOptimalModel
    implements AnnotatedModel<TlpsOptimalModel.Parameters, TlpsOptimalModel.Result>,
        Chooser<TlpsOptimalModel.Parameters> {

  record Parameters(@Inline TrafficOrFlows traffic, @Inline SolveOnly method) {}

  record Result(
      @Output(
              value = "The best threshold; 0 if none gains over 1e-9.",
              unit = Unit.BYTES,
              headline = true,
              decision = true)
          double threshold,
      @Output(value = Descriptions.MEAN_SOJOURN, unit = Unit.SECONDS, headline = true)
          double meanSojourn,
      @Output(value = Descriptions.GAIN, unit = Unit.RATIO, headline = true) double gainOverPs,
      @Output(
              value =
                  "The lower end of the interval around threshold that stays within 1% of the least"
                      + " mean.",
              unit = Unit.BYTES,
              headline = true)
          double thresholdLow,
      @Output(
              value = "The upper end of that interval; it may be Infinity.",
              unit = Unit.BYTES,
              headline = true)
          double thresholdHigh,
      @Output(
              value =
                  "The approximation (3.14) of Osipova; null unless the law has exactly two"
                      + " phases.",
              unit = Unit.BYTES)
          @Nullable Double approxThreshold,
      @Output(value = "The mean sojourn at approx_threshold.", unit = Unit.SECONDS)
          @Nullable Double approxSojourn,
      @Inline ClassSojourns.Outputs classes) {}

  @Override
  public String setting() {
    return "threshold";
  }

  @Override
  public OptionalDouble gain(List<?> setting, Parameters parameters, Workspace workspace) {
    return MlpsOptimalModel.gainOf(setting, parameters.traffic, workspace);
  }

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {

    Traffic traffic = parameters.traffic.resolve(SizeDetail.FULL);
    OptionalDouble approximation = Tlps.approximateThreshold(traffic, workspace);
    Double threshold = approximation.isPresent() ? approximation.getAsDouble() : null;
    Double sojourn =
        threshold == null
            ? null
            : Tlps.solve(traffic, threshold, workspace).outputs().meanSojourn();
    Outcome<Tlps.Optimum> found = Tlps.optimize(traffic, workspace);
    double[] thresholds = {found.outputs().threshold()};
    ClassSojourns classes =
        ClassSojourns.of(
            parameters.traffic, traffic, thresholds, found.outputs().meanSojourn(), workspace);
    return classes.doubted(
        found.map(
            best ->
                new Result(
                    best.threshold(),
                    best.meanSojourn(),
                    best.gainOverPs(),
                    best.thresholdLow(),
                    best.thresholdHigh(),
                    threshold,
                    sojourn,
                    classes.outputs())));
  }
}
