package io.flowsweep.links.admission;

import static java.util.Objects.requireNonNullElse;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.model.Estimate;
import io.flowsweep.model.Inline;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.chains.CountLaw;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.results.Unit;
import io.flowsweep.simulation.IntervalWarnings;
import io.flowsweep.simulation.RunLength;
import io.flowsweep.simulation.Simulated;
import io.flowsweep.simulation.SimulatedModel;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.statistics.Estimates;
import io.flowsweep.traffic.OccupancyRange;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficParameters;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The model {@code admission}: M/G/s/N processor sharing (sections 3.1, 3.2 and 5.3). For any law
 * of sizes, P(n) / P(n - 1) = servers load / min(n, servers).
 *
 * <p>The solved tail of the sojourn is P(size &gt; permanent rate × capacity × time).
 */
@About(
    name = "admission",
    summary =
        "Processor sharing with a limit on the number of jobs: how many are refused, and how"
            + " fast the others go.",
    assumptions = {
      OfferedTraffic.POISSON,
      "A refused job does not try again. Classes are served alike.",
      "With no limit the load is below 1; otherwise the point is unstable, unless it replays flows."
    },
    example =
        """
        params:
          capacity: 10Mbps
          servers: 10
          size: {type: hyperexp2, mean: 1MB, scv: 10}
        sweep:
          load: [0.9, 1.1]
          limit: {from: 10, to: 100, step: 10}
        """)
public final class AdmissionModel
    implements SimulatedModel<AdmissionModel.Parameters, AdmissionModel.Result> {

  static final String REJECTION_DOC = "The fraction of all arrivals that the limit refuses.";
  static final String MEAN_JOBS_DOC = "The mean number of jobs present.";
  static final String OCCUPANCY_DOC = "The probabilities of 0 to occupancy_up_to jobs.";
  static final String PERMANENT_RATE_DOC =
      "The mean speed, over capacity, of an endless job that holds one of the places.";

  record Parameters(
      @Inline OfferedTraffic offered,
      @Param(OfferedTraffic.CLASSES_DOC) @Nullable List<TrafficParameters.ClassParameters> classes,
      @Inline ServersAndLimit places,
      @Param(value = "The sojourn that sojourn_tail refers to.", unit = Unit.SECONDS)
          @Nullable Double time,
      @Inline OccupancyRange range,
      @Inline SimulationParameters simulation)
      implements Simulated {}

  record Result(
      @Output(value = REJECTION_DOC, unit = Unit.RATIO, headline = true)
          @Nullable Estimate rejection,
      @Output(
              value = "The mean sojourn of the admitted jobs.",
              unit = Unit.SECONDS,
              headline = true)
          @Nullable Estimate meanSojourn,
      @Output(MEAN_JOBS_DOC) @Nullable Estimate meanJobs,
      @Output(value = PERMANENT_RATE_DOC, unit = Unit.RATIO) @Nullable Estimate permanentRate,
      @Output(
              value =
                  "The probability that an admitted job stays longer than time; null without it. If"
                      + " solved, an estimate for power-law sizes and large times.",
              unit = Unit.RATIO)
          @Nullable Estimate sojournTail,
      @Output(value = OCCUPANCY_DOC, unit = Unit.RATIO) List<@Nullable Estimate> occupancy,
      @Output(
              value =
                  "The mean sojourn of each class's admitted jobs; null if the traffic has no"
                      + " classes.",
              unit = Unit.SECONDS,
              perClass = true)
          @Nullable List<@Nullable Estimate> classSojourn,
      @Output(value = TrafficParameters.CLASS_NAME_DOC, perClass = true)
          @Nullable List<@Nullable String> className,
      @Inline @Nullable RunLength length) {}

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    ServersAndLimit places = parameters.places;
    LinkTraffic offered =
        parameters.offered.resolve(parameters.classes, places.servers(), parameters.simulation);
    Traffic traffic = offered.laws();
    int upTo = parameters.range.forLists(1);
    Double time = parameters.time;
    if (time != null) {
      Magnitude.E40.orZero("time", time);
    }
    if (places.limit() == null) {
      offered.requireStable(parameters.simulation);
    }
    if (parameters.simulation.simulates()) {
      return offered.run(
          parameters.simulation,
          /* lossless= */ places.limit() == null,
          (counted, warnings) -> simulate(parameters, offered, counted, warnings, workspace),
          result -> Estimates.spread(result.meanSojourn));
    }
    parameters.simulation.requireClassical();
    int servers = places.servers();
    double load = traffic.load();
    LongToDoubleFunction ratio = n -> n >= servers ? load : load * servers / (double) n;
    CountLaw jobs =
        places.limit() == null
            ? CountLaw.geometricFrom("servers", servers, ratio, 1 - load)
            : CountLaw.unimodal("limit", places.most(), ratio);
    double meanJobs = jobs.mean();
    double rate = meanJobs == 0 ? 1 : jobs.expect(n -> (double) Math.min(n, servers)) / meanJobs;
    double speed = rate * parameters.offered.capacity();
    List<Double> byClass =
        offered.hasClasses()
            ? IntStream.range(0, traffic.classes())
                .mapToObj(k -> traffic.size(k).mean() / speed)
                .toList()
            : null;
    return offered.doubted(
        Outcome.ok(
            new Result(
                Estimate.exact(places.limit() == null ? 0 : jobs.probability(places.most())),
                Estimate.exact(traffic.meanSize() / speed),
                Estimate.exact(meanJobs),
                Estimate.exact(rate),
                time == null
                    ? null
                    : Estimate.exact(traffic.mixedSize(workspace).tail(speed * time)),
                Estimates.exact(jobs.probabilities(upTo)),
                byClass == null ? null : Estimates.exact(byClass),
                offered.classNames(),
                /* length= */ null)));
  }

  private static Result simulate(
      Parameters parameters,
      LinkTraffic offered,
      long counted,
      IntervalWarnings warnings,
      Workspace workspace) {
    LinkRun run =
        new LinkRun(
            Link.plain(offered, parameters.places, Patience.ENDLESS),
            LinkRun.Queues.BOTH,
            requireNonNullElse(parameters.time, 0.0),
            parameters.simulation,
            counted);
    run.addWarnings(warnings, "mean_sojourn", parameters.simulation, workspace);
    run.warnOfClassSojourn(warnings, parameters.simulation, workspace);
    run.warnOfPermanentRate(warnings);
    run.warnOfLosses(warnings);
    if (parameters.time != null
        && tailIsOpen(parameters, offered.laws().mixedSize(workspace), parameters.time)) {
      run.warnOfSojournTail(warnings);
    }
    run.warnOfOccupancy(warnings, parameters.range.occupancyUpTo());
    return new Result(
        run.rejection(),
        run.meanSojourn(),
        run.meanJobs(),
        run.permanentRate(),
        parameters.time == null ? null : run.sojournTail(),
        run.occupancy(parameters.range.occupancyUpTo()),
        offered.hasClasses() ? run.classSojourn() : null,
        offered.classNames(),
        run.length());
  }

  /**
   * Returns whether a job can stay longer than a time on a full link, and need not on an empty one.
   */
  private static boolean tailIsOpen(Parameters parameters, Distribution size, double time) {
    double mostServed = time * parameters.offered.capacity();
    double slowest = Math.min(1, parameters.places.servers() / (double) parameters.places.most());
    return size.tail(slowest * mostServed) > 0 && size.tail(mostServed) < 1;
  }
}
