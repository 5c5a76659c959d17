package io.flowsweep.links.access;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Inline;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.OneOf;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Status;
import io.flowsweep.results.Unit;
import io.flowsweep.simulation.RunLength;
import io.flowsweep.simulation.Simulated;
import io.flowsweep.simulation.SimulatedModel;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.statistics.Estimates;
import io.flowsweep.traffic.OccupancyRange;
import io.flowsweep.traffic.TrafficParameters;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@About(
    name = "access-link",
    summary =
        "Uploads, downloads and interactive sessions on a full-duplex access line: how long"
            + " transfers take, and how often the line is full.",
    assumptions = {
      "The transfers of a direction share its capacity equally, each up to its peak.",
      "Sessions are Poisson or come from a fixed population; only the means of sizes and pauses"
          + " then matter.",
      "With arrival_rate, the traffic in each direction is under the capacity; otherwise the"
          + " point is unstable."
    },
    example =
        """
        params:
          peak_up: 1Mbps
          peak_down: 8Mbps
          idle_time: 2min
          applications:
            - {name: backup, kind: upload, share: 1, size: {type: exponential, mean: 1MB}}
            - {name: web, kind: interactive, share: 9, size: {type: exponential, mean: 500kB}, pages: 6, think_time: 20s}
        sweep:
          capacity: [20Mbps, 50Mbps]
          population: {from: 50, to: 600, step: 50}
        """)
public final class AccessLinkModel
    implements SimulatedModel<AccessLinkModel.Parameters, AccessLinkModel.Result> {

  enum Kind {
    UPLOAD,
    DOWNLOAD,
    INTERACTIVE
  }

  record Application(
      @Param("A label for the application.") @Nullable String name,
      @Param("An upload or a download moves one file; an interactive session downloads several.")
          Kind kind,
      @Param(value = "Sessions pick their application in proportion to this.", orElse = "1")
          double share,
      @Inline Session session) {

    /** Returns the session without the pages and pauses that only an interactive one has. */
    Session effective() {
      return kind == Kind.INTERACTIVE ? session : new Session(session.size(), 1, 0);
    }
  }

  @OneOf({"arrival_rate", "population"})
  @OneOf(
      value = {"arrival_rate", "idle_time"},
      required = false)
  record Parameters(
      @Param(
              value = "The line's speed in each direction.",
              unit = Unit.BYTES_PER_SECOND,
              orElse = "1")
          double capacity,
      @Param(
              value = "The top speed of one upload; capacity if absent or above it.",
              unit = Unit.BYTES_PER_SECOND)
          @Nullable Double peakUp,
      @Param(
              value = "The top speed of one download; capacity if absent or above it.",
              unit = Unit.BYTES_PER_SECOND)
          @Nullable Double peakDown,
      @Param("What the users do.") List<Application> applications,
      @Param(value = "Sessions per unit time.", unit = Unit.PER_SECOND)
          @Nullable Double arrivalRate,
      @Param("The number of users, in place of arrival_rate; up to 1000000.")
          @Nullable Long population,
      @Param(
              value = "With population, the mean rest between a user's sessions.",
              unit = Unit.SECONDS)
          @Nullable Double idleTime,
      @Param(value = "A size to give the transfer time for.", unit = Unit.BYTES)
          @Nullable Double jobSize,
      @Inline OccupancyRange range,
      @Inline SimulationParameters simulation)
      implements Simulated {}

  record Result(
      @Inline DownOutputs down,
      @Inline UpOutputs up,
      @Output(value = "Sessions per unit time.", unit = Unit.PER_SECOND)
          @Nullable Estimate sessionRate,
      @Output(value = "The mean number of each application's transfers.", perClass = true)
          List<@Nullable Estimate> appActive,
      @Output(value = "The mean number of each application's sessions in a pause.", perClass = true)
          List<@Nullable Estimate> appThinking,
      @Output(
              value = "The mean time of one of each application's files.",
              unit = Unit.SECONDS,
              perClass = true)
          List<@Nullable Estimate> appTransferTime,
      @Output(
              value = "For each application, the probabilities of 0 to occupancy_up_to transfers.",
              unit = Unit.RATIO,
              perClass = true)
          List<List<@Nullable Estimate>> appOccupancy,
      @Output(value = "The name of each application; null if none has one.", perClass = true)
          @Nullable List<@Nullable String> className,
      @Inline @Nullable RunLength length) {}

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    double capacity = Magnitude.E40.positive("capacity", parameters.capacity);
    List<AccessLine> lines =
        List.of(
            AccessLine.of(capacity, "peak_up", parameters.peakUp),
            AccessLine.of(capacity, "peak_down", parameters.peakDown));
    List<SessionKind> applications = applications(parameters.applications);
    int upTo = parameters.range.forLists(applications.size() + 2);
    if (parameters.jobSize != null) {
      Magnitude.E40.orZero("job_size", parameters.jobSize);
    }
    AccessLink link = new AccessLink(lines, applications, demand(parameters));
    SimulationParameters settings = parameters.simulation;
    Outcome<AccessLink.Measures> outcome;
    if (settings.simulates()) {
      outcome =
          settings.run(
              (counted, warnings) -> link.simulate(settings, counted, upTo, warnings),
              AccessLinkModel::spread);
    } else {
      settings.requireClassical();
      outcome = Outcome.ok(link.solve(upTo));
    }
    Outcome<Result> result = outcome.map(measures -> result(parameters, measures));
    if (result.status() != Status.OK
        || parameters.applications.stream().allMatch(app -> app.effective().equals(app.session))) {
      return result;
    }
    String remark = "pages and think_time count only in interactive applications";
    return Outcome.ok(
        result.outputs(), result.message() == null ? remark : remark + "; " + result.message());
  }

  private static List<SessionKind> applications(List<Application> given) {
    List<Double> shares =
        Require.each(
            "applications",
            given,
            1000,
            app -> {
              app.session.checked();
              return Magnitude.E40.orZero("share", app.share);
            });
    double total = Vectors.sum(Vectors.array(shares));
    if (total == 0) {
      throw NoResultException.invalid("applications must hold one with a share above 0");
    }
    return given.stream()
        .map(
            app ->
                new SessionKind(
                    app.kind == Kind.UPLOAD ? AccessLink.UP : AccessLink.DOWN,
                    app.share / total,
                    app.effective()))
        .toList();
  }

  private static SessionDemand demand(Parameters parameters) {
    if (parameters.population == null) {
      return new SessionDemand.Open(
          Magnitude.E40.orZero("arrival_rate", requireNonNull(parameters.arrivalRate)));
    }
    double idleTime = Require.given(parameters.idleTime, "idle_time", "with population");
    return new SessionDemand.Population(
        Require.whole("population", parameters.population, 1, FinitePopulation.MOST_USERS),
        Magnitude.E40.orZero("idle_time", idleTime));
  }

  /** A precision refers to the transfer time of each direction that has one. */
  private static double spread(AccessLink.Measures measures) {
    return Stream.of(measures.up(), measures.down())
        .filter(side -> side.transferTime() != null)
        .mapToDouble(side -> Estimates.spread(side.transferTime()))
        .max()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static Result result(Parameters parameters, AccessLink.Measures measures) {

    return new Result(
        DownOutputs.of(measures.down(), parameters.jobSize),
        UpOutputs.of(measures.up(), parameters.jobSize),
        measures.sessionRate(),
        measures.active(),
        measures.thinking(),
        measures.transferTime(),
        measures.occupancy(),
        TrafficParameters.names(parameters.applications, Application::name),
        measures.length());
  }
}
