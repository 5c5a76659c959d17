package io.flowsweep.scheduling.models;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Inline;
import io.flowsweep.model.OneOf;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.results.Unit;
import io.flowsweep.scheduling.Dps;
import io.flowsweep.scheduling.simulator.SojournSpread;
import io.flowsweep.scheduling.simulator.Sojourns;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficParameters;
import io.flowsweep.traffic.recorded.SizeDetail;
import io.flowsweep.traffic.recorded.TrafficOrFlows;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The parameters and outputs of the models that share a server among classes by weight. */
final class WeightedSharing {
  private WeightedSharing() {}

  @OneOf({"weights", "rtts"})
  record Parameters(
      @Inline TrafficOrFlows traffic,
      @Inline WeightParameters weighting,
      @Inline SojournParameters settings)
      implements SojournParameters.Owner {}

  record Result(
      @Inline MeanSojourn mean,
      @Output(
              value = Descriptions.CLASS_SOJOURN,
              unit = Unit.SECONDS,
              perClass = true,
              headline = true)
          List<@Nullable Estimate> classSojourn,
      @Output(value = "The mean sojourn of each class over its mean service time.", perClass = true)
          List<@Nullable Estimate> classSlowdown,
      @Output(
              value =
                  "The mean under strict priority to the smaller mean size; null unless every class"
                      + " is exponential and Poisson.",
              unit = Unit.SECONDS)
          @Nullable Double cmuSojourn,
      @Output("Whether each mean size is at most 1 - load times the next; null like cmu_sojourn.")
          @Nullable Boolean separatedMeans,
      @Output(value = TrafficParameters.CLASS_NAME_DOC, perClass = true)
          @Nullable List<@Nullable String> className,
      @Inline @Nullable SojournSpread spread) {}

  /**
   * Solves or simulates, as the parameters ask. Both ways are given the weights over the smallest.
   *
   * @param detail how closely the formula can follow the sizes of recorded flows
   */
  static Outcome<Result> evaluate(
      Parameters parameters,
      SizeDetail detail,
      BiFunction<Traffic, double[], Outcome<Dps.Solution>> formula,
      Function<double[], Outcome<Sojourns>> simulation) {
    TrafficOrFlows given = parameters.traffic;
    Traffic traffic = parameters.settings.unlessReplayed(given, detail);
    double[] weights = parameters.weighting.resolve(given);
    if (traffic == null || parameters.settings.simulates()) {
      return simulation
          .apply(weights)
          .map(
              run ->
                  result(
                      parameters,
                      traffic,
                      MeanSojourn.of(run),
                      run.classSojourn(),
                      run.serviceRates()::get,
                      run.spread()));
    }

    return given.doubted(
        formula
            .apply(traffic, weights)
            .map(
                solved ->
                    result(
                        parameters,
                        traffic,
                        MeanSojourn.solved(solved.meanSojourn(), traffic),
                        Estimate.exact(solved.classSojourn()),
                        k -> traffic.capacity() / traffic.size(k).mean(),
                        /* spread= */ null)),
        detail);
  }

  private static Result result(
      Parameters parameters,
      @Nullable Traffic traffic,
      MeanSojourn mean,
      List<@Nullable Estimate> byClass,
      IntToDoubleFunction serviceRate,
      @Nullable SojournSpread spread) {
    List<@Nullable Estimate> slowdowns = new ArrayList<>(byClass.size());
    for (Estimate sojourn : byClass) {
      double rate = serviceRate.applyAsDouble(slowdowns.size());
      // A recorded class may have nothing but empty flows.
      slowdowns.add(
          sojourn == null || Double.isInfinite(rate) ? null : sojourn.transformed(rate, 0));
    }
    Dps.PriorityLimit limit =
        traffic != null
                && parameters.traffic.flows() == null
                && parameters.settings.simulation().classical()
            ? Dps.priorityLimit(traffic).orElse(null)
            : null;
    return new Result(
        mean,
        byClass,
        slowdowns,
        limit == null ? null : limit.meanSojourn(),
        limit == null ? null : limit.separatedMeans(),
        parameters.traffic.classNames(),
        spread);
  }
}
