package io.flowsweep.links.admission;

import static java.util.Objects.requireNonNullElse;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Inline;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.chains.CountLaw;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import io.flowsweep.results.Verdict;
import io.flowsweep.simulation.RunLength;
import io.flowsweep.simulation.Simulated;
import io.flowsweep.simulation.SimulatedModel;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.statistics.Estimates;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficParameters;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The model {@code admission-optimal} (sections 4.1 and 4.3).
 *
 * <p>The safe limit is the floor of the patience, and the fair one the largest at which patience ×
 * permanent rate exceeds 1. In the approximation the best limit is the safe one. In the true queue
 * it can be larger: 4 at load 0.3 and patience 3.9.
 */
@About(
    name = "admission-optimal",
    summary =
        "How many jobs a link with impatient users should admit, to lose the fewest or to stay"
            + " fair to large ones.",
    assumptions = {
      OfferedTraffic.POISSON,
      ImpatienceModel.APPROXIMATE,
      "A simulation runs for jobs arrivals at each limit from safe_limit to max_limit, and with"
          + " none."
    },
    example =
        """
        sweep:
          load: {from: 0.6, to: 1.6, step: 0.1}
          patience: [3, 10, 30]
        """)
public final class AdmissionOptimalModel
    implements SimulatedModel<AdmissionOptimalModel.Parameters, AdmissionOptimalModel.Result> {

  private static final int MOST_LIMITS = 10_000;

  record Parameters(
      @Inline OfferedTraffic offered,
      @Param(OfferedTraffic.CLASSES_DOC) @Nullable List<TrafficParameters.ClassParameters> classes,
      @Param(Patience.DOC) double patience,
      @Param("The largest limit to simulate; 3 times safe_limit if absent.")
          @Nullable Long maxLimit,
      @Inline SimulationParameters simulation)
      implements Simulated {}

  record Result(
      @Output(
              value = "The limit of least loss; the smallest on a tie.",
              headline = true,
              decision = true)
          long bestLimit,
      @Output("The largest limit at which nobody gives up.") long safeLimit,
      @Output(
              value =
                  "The largest limit at which very large jobs still complete; Infinity if they do"
                      + " with none.",
              headline = true)
          double fairLimit,
      @Output(
              value = "The fraction of jobs lost at best_limit.",
              unit = Unit.RATIO,
              headline = true,
              goal = Output.Goal.MINIMIZE)
          @Nullable Estimate bestLoss,
      @Output(value = "The same at safe_limit.", unit = Unit.RATIO) @Nullable Estimate safeLoss,
      @Output(value = "The same at fair_limit.", unit = Unit.RATIO) @Nullable Estimate fairLoss,
      @Output(value = "The same with no limit.", unit = Unit.RATIO, headline = true)
          @Nullable Estimate unlimitedLoss,
      @Inline @Nullable RunLength length) {}

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    LinkTraffic offered = parameters.offered.resolve(parameters.classes, 1, parameters.simulation);
    Traffic traffic = offered.laws();
    Patience patience = Patience.of(parameters.patience, 0, 1);
    ImpatientChain open = new ImpatientChain(traffic.load(), patience.factor(), CountLaw.UNLIMITED);
    long safe = open.safeLimit();
    long top = requireNonNullElse(parameters.maxLimit, 3 * safe);
    SimulationParameters settings = parameters.simulation;
    if (settings.simulates()) {
      Require.wholeLong("max_limit", top, safe, safe + MOST_LIMITS);
      return offered.run(
          settings,
          /* lossless= */ false,
          (counted, warnings) ->
              new LimitSearch(offered, patience, settings, counted, workspace, warnings)
                  .over(safe, top),
          result -> Estimates.spread(result.bestLoss));
    }
    settings.requireClassical();
    Require.wholeLong("max_limit", top, 1, ServersAndLimit.LARGEST_LIMIT);
    LongFunction<Estimate> loss = limit -> Estimate.exact(open.withLimit(limit).solve().loss());
    long fair = open.fairLimit();
    Estimate safeLoss = loss.apply(safe);
    return offered.doubted(
        Outcome.ok(
            new Result(
                safe,
                safe,
                shown(fair),
                safeLoss,
                safeLoss,
                loss.apply(fair),
                loss.apply(CountLaw.UNLIMITED),
                /* length= */ null),
            traffic.load() == 0 ? Verdict.FLAT.text("loss", "limit") : null));
  }

  /** Returns a limit as an output. */
  static double shown(long limit) {
    return limit == CountLaw.UNLIMITED ? Double.POSITIVE_INFINITY : (double) limit;
  }
}
