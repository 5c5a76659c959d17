package io.flowsweep.links.backbone;

import io.flowsweep.links.access.AccessLine;
import io.flowsweep.links.access.Session;
import io.flowsweep.links.access.SessionRun;
import io.flowsweep.links.access.SessionTally;
import io.flowsweep.model.Estimate;
import io.flowsweep.model.Inline;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import io.flowsweep.simulation.IntervalWarnings;
import io.flowsweep.simulation.RunLength;
import io.flowsweep.simulation.Simulated;
import io.flowsweep.simulation.SimulatedModel;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.statistics.Estimates;
import io.flowsweep.traffic.OccupancyRange;
import io.flowsweep.traffic.TrafficParameters;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

@About(
    name = "backbone",
    summary =
        "Access sites behind shared links: how long transfers take, and how often the backbone"
            + " holds a site back.",
    assumptions = {
      "Sites share the links by weighted max-min, each with its transfers over its rtt as its"
          + " weight.",
      "The formulas take Poisson sessions, and treat the sites as independent. That is an"
          + " approximation, which worsens as links fill; simulate runs the network itself.",
      "The traffic is under the capacity of every access line and link; otherwise the point is"
          + " unstable."
    },
    example =
        """
        params:
          links: [20Mbps]
          sites:
            - {name: office, capacity: 20Mbps, peak: 3Mbps, path: [0], arrival_rate: 2.5, size: {type: exponential, mean: 500kB}}
            - {name: shop, capacity: 10Mbps, peak: 6Mbps, path: [0], arrival_rate: 0.75, size: {type: exponential, mean: 1MB}}
        sweep:
          links.0: {from: 18Mbps, to: 30Mbps, step: 1Mbps}
        """)
public final class BackboneModel
    implements SimulatedModel<BackboneModel.Parameters, BackboneModel.Result> {

  /** The most dimensions that Commons Math has Sobol points for. */
  private static final int MOST_SITES = 1000;

  record SiteParameters(
      @Param("A label for the site.") @Nullable String name,
      @Param(value = "The speed of its access line.", unit = Unit.BYTES_PER_SECOND, orElse = "1")
          double capacity,
      @Param(
              value = "The top speed of one transfer; capacity if absent or above it.",
              unit = Unit.BYTES_PER_SECOND)
          @Nullable Double peak,
      @Param(value = "Its round-trip time.", unit = Unit.SECONDS, orElse = "1") double rtt,
      @Param(Topology.PATH_DOC) List<Integer> path,
      @Param(value = "Its sessions per unit time.", unit = Unit.PER_SECOND) double arrivalRate,
      @Inline Session session) {

    Site resolve() {
      return new Site(
          AccessLine.of(Magnitude.E40.positive("capacity", capacity), "peak", peak),
          Magnitude.E40.positive("rtt", rtt),
          Magnitude.E40.orZero("arrival_rate", arrivalRate),
          session.checked());
    }
  }

  record Parameters(
      @Param(value = Topology.LINKS_DOC, unit = Unit.BYTES_PER_SECOND) List<Double> links,
      @Param("The access sites, each with one interactive application.") List<SiteParameters> sites,
      @Param(value = "The most rounds in which the virtual capacities may settle.", orElse = "2000")
          long maxIterations,
      @Inline OccupancyRange range,
      @Inline SimulationParameters simulation)
      implements Simulated {}

  record Result(
      @Output(
              value = "The mean time of one of each site's files; null with no traffic.",
              unit = Unit.SECONDS,
              perClass = true,
              headline = true)
          List<@Nullable Estimate> transferTime,
      @Output(value = "The mean number of its transfers.", perClass = true)
          List<@Nullable Estimate> meanActive,
      @Output(value = "The mean number of its sessions, transferring or pausing.", perClass = true)
          List<@Nullable Estimate> meanSessions,
      @Output(
              value =
                  "The speed of one transfer, averaged over the time when the site has any; null"
                      + " with no traffic.",
              unit = Unit.BYTES_PER_SECOND,
              perClass = true)
          List<@Nullable Estimate> meanRate,
      @Output(
              value =
                  "The share of that time in which the backbone holds the site back; null with no"
                      + " traffic.",
              unit = Unit.RATIO,
              perClass = true,
              headline = true)
          List<@Nullable Estimate> limited,
      @Output(
              value =
                  "The capacity of the line on which the site would fare the same alone; null if"
                      + " simulated.",
              unit = Unit.BYTES_PER_SECOND,
              perClass = true)
          @Nullable List<Double> virtualCapacity,
      @Output(
              value = "For each site, the probabilities of 0 to occupancy_up_to transfers.",
              unit = Unit.RATIO,
              perClass = true)
          List<List<@Nullable Estimate>> occupancy,
      @Output(value = "The name of each site; null if none has one.", perClass = true)
          @Nullable List<@Nullable String> className,
      @Inline @Nullable RunLength length) {}

  @Override
  public boolean dependsOn(Parameters parameters, String parameter) {
    return !parameter.equals("rtt") || Vectors.differ(parameters.sites, SiteParameters::rtt);
  }

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    double[] capacities = Topology.capacities(parameters.links);
    List<Site> sites = Require.each("sites", parameters.sites, MOST_SITES, SiteParameters::resolve);
    List<int[]> paths =
        Require.each(
            "sites",
            parameters.sites,
            MOST_SITES,
            site -> Topology.path(site.path, capacities.length));
    int upTo = parameters.range.forLists(sites.size());
    int rounds = Require.whole("max_iterations", parameters.maxIterations, 1, Integer.MAX_VALUE);
    Backbone backbone = new Backbone(new Topology(capacities, paths.toArray(int[][]::new)), sites);

    List<@Nullable String> names = TrafficParameters.names(parameters.sites, SiteParameters::name);
    SimulationParameters settings = parameters.simulation;
    if (settings.simulates()) {
      return settings.run(
          (counted, warnings) ->
              measured(
                  backbone, backbone.simulate(settings, counted, warnings), upTo, names, warnings),
          result ->
              IntStream.range(0, sites.size())
                  .filter(i -> sites.get(i).traffic() > 0)
                  .mapToDouble(i -> Estimates.spread(result.transferTime.get(i)))
                  .max()
                  .orElseThrow());
    }
    settings.requireClassical();
    return backbone.solve(rounds).map(solutions -> solved(solutions, upTo, names));
  }

  private static Result solved(
      List<FixedPoint.Solution> solutions, int upTo, @Nullable List<@Nullable String> names) {
    List<VirtualLine> lines = solutions.stream().map(FixedPoint.Solution::virtual).toList();
    return new Result(
        Estimates.each(
            lines,
            line ->
                ifUsed(
                    line,
                    () ->
                        line.transfers().mean()
                            / (line.site().arrivalRate() * line.site().session().pages()))),
        Estimates.each(lines, line -> Estimate.exact(line.transfers().mean())),
        Estimates.each(
            lines,
            line ->
                Estimate.exact(
                    line.transfers().mean()
                        + line.site().arrivalRate() * line.site().session().totalPause())),
        Estimates.each(
            lines, line -> ifUsed(line, () -> line.line().transferRate(line.transfers()))),
        Estimates.each(solutions, solution -> ifUsed(solution.virtual(), solution::limited)),
        lines.stream().map(line -> line.line().capacity()).toList(),
        lines.stream().map(line -> Estimates.exact(line.transfers().probabilities(upTo))).toList(),
        names,
        /* length= */ null);
  }

  private static @Nullable Estimate ifUsed(VirtualLine line, DoubleSupplier value) {
    return line.site().traffic() > 0 ? Estimate.exact(value.getAsDouble()) : null;
  }

  private static Result measured(
      Backbone backbone,
      SessionRun run,
      int upTo,
      @Nullable List<@Nullable String> names,
      IntervalWarnings warnings) {
    List<SessionTally> tallies = run.tallies();

    for (int site : backbone.sometimesLimited()) {
      warnings.aboutShare("limited." + site, tallies.get(site).limited());
    }
    run.warnOfOccupancies(warnings, "occupancy", upTo);
    return new Result(
        Estimates.each(tallies, SessionTally::transferTime),
        Estimates.each(tallies, SessionTally::meanActive),
        Estimates.each(tallies, SessionTally::meanSessions),
        Estimates.each(
            IntStream.range(0, tallies.size()).boxed().toList(),
            site -> tallies.get(site).meanRate(backbone.sites().get(site).line().peak())),
        Estimates.each(tallies, tally -> tally.limited().share()),
        /* virtualCapacity= */ null,
        tallies.stream().map(tally -> tally.occupancy(upTo)).toList(),
        names,
        run.length());
  }
}
