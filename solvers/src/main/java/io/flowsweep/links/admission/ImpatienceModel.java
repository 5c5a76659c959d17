package io.flowsweep.links.admission;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Inline;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import io.flowsweep.simulation.RunLength;
import io.flowsweep.simulation.Simulated;
import io.flowsweep.simulation.SimulatedModel;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.statistics.Estimates;
import io.flowsweep.traffic.OccupancyRange;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficParameters;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

@About(
    name = "impatience",
    summary =
        "Processor sharing with users who give up: how many jobs are lost with and without a"
            + " limit.",
    assumptions = {
      OfferedTraffic.POISSON,
      ImpatienceModel.APPROXIMATE,
      "A job that ends exactly at its deadline completes. A lost job does not try again, so every"
          + " load is stable."
    },
    example =
        """
        params:
          patience: 10
        sweep:
          load: [0.8, 1, 1.2]
          limit: {from: 2, to: 30, step: 1}
        """)
public final class ImpatienceModel
    implements SimulatedModel<ImpatienceModel.Parameters, ImpatienceModel.Result> {

  static final String APPROXIMATE =
      "The formulas are a birth-death approximation that ignores the law of sizes. It is exact if"
          + " limit is at most patience, and otherwise understates reneging; simulate runs the true"
          + " queue.";

  /** Beyond this a heavy job's service would be lost in the rounding of virtual time. */
  private static final double LARGEST_WEIGHT_RATIO = 1e6;

  record WeightedClass(
      @Inline TrafficParameters.ClassParameters traffic,
      @Param(
              value =
                  "Speeds are in proportion to weights; the permanent job weighs 1. Any other value"
                      + " needs method: simulate and one server.",
              orElse = "1")
          double weight) {}

  record Parameters(
      @Inline OfferedTraffic offered,
      @Param(OfferedTraffic.CLASSES_DOC) @Nullable List<WeightedClass> classes,
      @Inline ServersAndLimit places,
      @Param(Patience.DOC) double patience,
      @Param(
              value = "A time that every job waits on top; needs method: simulate.",
              unit = Unit.SECONDS,
              orElse = "0")
          double patienceOffset,
      @Param(
              value =
                  "From 0 to 1. Patience grows as this power of the size, and is unchanged at the"
                      + " mean size; under 1 it needs method: simulate.",
              orElse = "1")
          double patienceExponent,
      @Param("Levels that the capacity passes through in a cycle; needs method: simulate.")
          @Nullable List<CapacityLevel> capacityLevels,
      @Inline OccupancyRange range,
      @Inline SimulationParameters simulation)
      implements Simulated {}

  record Result(
      @Output(
              value = "rejection plus reneging.",
              unit = Unit.RATIO,
              headline = true,
              goal = Output.Goal.MINIMIZE)
          @Nullable Estimate loss,
      @Output(value = AdmissionModel.REJECTION_DOC, unit = Unit.RATIO, headline = true)
          @Nullable Estimate rejection,
      @Output(
              value = "The fraction of all arrivals that give up.",
              unit = Unit.RATIO,
              headline = true)
          @Nullable Estimate reneging,
      @Output(
              value = "The work of the jobs that complete, over the nominal speed of all servers.",
              unit = Unit.RATIO)
          @Nullable Estimate goodput,
      @Output(AdmissionModel.MEAN_JOBS_DOC) @Nullable Estimate meanJobs,
      @Output(value = AdmissionModel.PERMANENT_RATE_DOC, unit = Unit.RATIO)
          @Nullable Estimate permanentRate,
      @Output(
              "How many other endless jobs it takes to make a very large one give up; null if"
                  + " simulated.")
          @Nullable Double criticalElephants,
      @Output(
              "An admitted job of size x gives up with a probability of order x^-exponent; null if"
                  + " simulated, or unless size is pareto or lomax.")
          @Nullable Double elephantExponent,
      @Output(value = AdmissionModel.OCCUPANCY_DOC, unit = Unit.RATIO)
          List<@Nullable Estimate> occupancy,
      @Output(value = "The probability of more than occupancy_up_to jobs.", unit = Unit.RATIO)
          @Nullable Estimate occupancyTail,
      @Output(
              value = "The fraction of each class's arrivals that give up.",
              unit = Unit.RATIO,
              perClass = true)
          List<@Nullable Estimate> classReneging,
      @Output(value = TrafficParameters.CLASS_NAME_DOC, perClass = true)
          @Nullable List<@Nullable String> className,
      @Inline @Nullable RunLength length) {}

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    List<WeightedClass> given = parameters.classes;
    List<TrafficParameters.ClassParameters> classes =
        given == null ? null : given.stream().map(WeightedClass::traffic).toList();
    LinkTraffic offered =
        parameters.offered.resolve(classes, parameters.places.servers(), parameters.simulation);
    Link link =
        new Link(
            offered,
            parameters.places,
            Patience.of(
                parameters.patience, parameters.patienceOffset, parameters.patienceExponent),
            given == null
                ? Collections.nCopies(offered.laws().classes(), 1.0)
                : weights(given, parameters.places),
            parameters.capacityLevels == null
                ? List.of()
                : Require.each(
                    "capacity_levels", parameters.capacityLevels, 10_000, CapacityLevel::checked));
    int upTo = parameters.range.forLists(1);
    List<@Nullable String> names = offered.classNames();
    SimulationParameters settings = parameters.simulation;
    if (!settings.simulates()) {
      settings.requireClassical();
      return offered.doubted(Outcome.ok(solve(link, given == null, upTo, names)));
    }
    return offered.run(
        settings,
        /* lossless= */ false,
        (counted, warnings) -> {
          LinkRun run = new LinkRun(link, LinkRun.Queues.BOTH, 0, settings, counted);
          run.addWarnings(warnings, "loss", settings, workspace);
          run.warnOfPermanentRate(warnings);
          run.warnOfImpatience(warnings, upTo);
          run.warnOfLosses(warnings);
          return new Result(
              run.loss(),
              run.rejection(),
              run.reneging(),
              run.goodput(),
              run.meanJobs(),
              run.permanentRate(),
              /* criticalElephants= */ null,
              /* elephantExponent= */ null,
              run.occupancy(upTo),
              run.occupancyTail(upTo),
              run.classReneging(),
              names,
              run.length());
        },
        result -> Estimates.spread(result.loss));
  }

  private static List<Double> weights(List<WeightedClass> classes, ServersAndLimit places) {
    List<Double> weights =
        Require.each(
            "classes", classes, 10_000, given -> Magnitude.E40.positive("weight", given.weight));
    double ratio = Math.max(1, Collections.max(weights)) / Math.min(1, Collections.min(weights));
    if (ratio > LARGEST_WEIGHT_RATIO) {
      throw NoResultException.invalid(
          "classes: each weight must be within a factor of 1e6 of the others, and of 1");
    }
    if (ratio > 1 && places.servers() > 1) {
      throw NoResultException.invalid("servers must be 1 where a class has a weight");
    }
    return weights;
  }

  private static Result solve(
      Link link, boolean oneLaw, int upTo, @Nullable List<@Nullable String> names) {
    Require.simulationIf(link.patience().offset() > 0, "patience_offset");
    Require.simulationIf(link.patience().exponent() < 1, "patience_exponent");
    Require.simulationIf(link.places().servers() > 1, "servers above 1");
    Require.simulationIf(link.weighted(), "classes: a weight other than 1");
    Require.simulationIf(!link.levels().isEmpty(), "capacity_levels");
    Traffic traffic = link.traffic();
    ImpatientChain chain =
        new ImpatientChain(traffic.load(), link.patience().factor(), link.places().most());
    ImpatientChain.Solution solved = chain.solve();
    double elephants = chain.criticalElephants();
    double shape = traffic.size(0).tailExponent();
    return new Result(
        Estimate.exact(solved.loss()),
        Estimate.exact(solved.rejection()),
        Estimate.exact(solved.reneging()),
        Estimate.exact(solved.goodput()),
        Estimate.exact(solved.jobs().mean()),
        Estimate.exact(chain.permanentRate()),
        elephants,
        oneLaw && Double.isFinite(shape) ? elephants * (shape - 1) : null,
        Estimates.exact(solved.jobs().probabilities(upTo)),
        Estimate.exact(solved.jobs().atLeast(upTo + 1L)),
        Estimates.exact(Collections.nCopies(traffic.classes(), solved.reneging())),
        names,
        /* length= */ null);
  }
}
