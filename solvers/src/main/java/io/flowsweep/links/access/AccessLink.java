package io.flowsweep.links.access;

import static io.flowsweep.links.access.SessionKind.perSession;

import io.flowsweep.model.Estimate;
import io.flowsweep.numerics.chains.CountLaw;
import io.flowsweep.simulation.IntervalWarnings;
import io.flowsweep.simulation.RunLength;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.simulation.statistics.CountHistory;
import io.flowsweep.simulation.statistics.CountRange;
import io.flowsweep.simulation.statistics.Estimates;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Applications on a full-duplex line. The solution is the product form of Propositions 1 to 3, for
 * any ratio of capacity to peak, to a relative 1e-9.
 *
 * @param lines the directions {@link #UP} and {@link #DOWN}
 * @param applications whose shares sum to 1
 */
record AccessLink(List<AccessLine> lines, List<SessionKind> applications, SessionDemand demand) {
  static final int UP = 0;
  static final int DOWN = 1;

  /** The outputs of both directions and of each application. */
  record Measures(
      DirectionOutputs up,
      DirectionOutputs down,
      @Nullable Estimate sessionRate,
      List<@Nullable Estimate> active,
      List<@Nullable Estimate> thinking,
      List<@Nullable Estimate> transferTime,
      List<List<@Nullable Estimate>> occupancy,
      @Nullable RunLength length) {}

  AccessLink {
    if (demand instanceof SessionDemand.Open open) {
      for (int side : List.of(UP, DOWN)) {
        AccessLine.requireRoom(
            open.rate() * perSession(on(side, applications), Session::volume),
            lines.get(side).capacity(),
            side == UP ? "the uplink" : "the downlink");
      }
    }
  }

  private static List<SessionKind> on(int side, List<SessionKind> applications) {
    return applications.stream().filter(app -> app.line() == side).toList();
  }

  private double volume(int side) {
    return perSession(on(side, applications), Session::volume);
  }

  Measures solve(int upTo) {
    List<CountLaw> laws = List.of(law(UP), law(DOWN));
    List<DirectionOutputs> sides = List.of(solved(UP, laws, upTo), solved(DOWN, laws, upTo));
    int used = volume(DOWN) > 0 ? DOWN : UP;
    double sessionRate =
        demand instanceof SessionDemand.Open open
            ? open.rate()
            : laws.get(used).expect(lines.get(used)::carried) / volume(used);
    return new Measures(
        sides.get(UP),
        sides.get(DOWN),
        Estimate.exact(sessionRate),
        Estimates.each(
            applications, app -> Estimates.scaled(sides.get(app.line()).active(), part(app))),
        Estimates.each(
            applications,
            app -> Estimate.exact(sessionRate * app.share() * app.session().totalPause())),
        Estimates.each(
            applications,
            app -> Estimates.scaled(sides.get(app.line()).slowness(), app.session().size().mean())),
        IntStream.range(0, applications.size()).mapToObj(k -> thinned(k, laws, upTo)).toList(),
        /* length= */ null);
  }

  private CountLaw law(int side) {
    if (demand instanceof SessionDemand.Population closed) {
      double away = closed.idleTime() + perSession(on(DOWN, applications), Session::totalPause);
      return new FinitePopulation(closed.users(), away)
          .transfers(lines.get(side), volume(side), lines.get(1 - side), volume(1 - side));
    }
    return lines.get(side).transfers(((SessionDemand.Open) demand).rate() * volume(side));
  }

  private DirectionOutputs solved(int side, List<CountLaw> laws, int upTo) {
    double fileSize = volume(side) / perSession(on(side, applications), Session::pages);
    return DirectionOutputs.solved(lines.get(side), laws.get(side), fileSize, upTo);
  }

  /** Returns an application's part of the traffic in its direction. */
  private double part(SessionKind app) {
    return app.share() == 0 ? 0 : app.share() * app.session().volume() / volume(app.line());
  }

  private List<@Nullable Estimate> thinned(int k, List<CountLaw> laws, int upTo) {
    SessionKind app = applications.get(k);
    List<SessionKind> rest = new ArrayList<>(applications);
    rest.remove(k);
    double others =
        app.share() == 0
            ? 1
            : perSession(on(app.line(), rest), Session::volume) / volume(app.line());
    return Estimates.exact(laws.get(app.line()).thinned(part(app), others, upTo));
  }

  Measures simulate(
      SimulationParameters settings, long counted, int upTo, IntervalWarnings warnings) {
    BackboneSharing apart = (transfers, ceilings) -> ceilings;
    SessionRun run = new SessionRun(lines, applications, demand, apart, settings, counted);
    List<SessionTally> tallies = run.tallies();
    IntFunction<DirectionOutputs> measured =
        side ->
            DirectionOutputs.measured(
                lines.get(side),
                run.transfers(side),
                BatchMeans.pooled(
                    IntStream.of(using(side)).mapToObj(k -> tallies.get(k).fileTimes()).toList()),
                upTo);
    run.warnOfQueue(warnings, "down_transfer_time", using(DOWN), lines.get(DOWN));
    run.warnOfQueue(warnings, "up_transfer_time", using(UP), lines.get(UP));
    run.addWarnings(warnings, "app_active");
    warnOfShares(warnings, "down", DOWN, run, upTo);
    warnOfShares(warnings, "up", UP, run, upTo);
    run.warnOfOccupancies(warnings, "app_occupancy", upTo);
    return new Measures(
        measured.apply(UP),
        measured.apply(DOWN),
        run.sessionRate(),
        Estimates.each(tallies, SessionTally::meanActive),
        Estimates.each(tallies, SessionTally::meanThinking),
        Estimates.each(tallies, SessionTally::transferTime),
        tallies.stream().map(tally -> tally.occupancy(upTo)).toList(),
        run.length());
  }

  /** Returns the applications of one direction. */
  private int[] using(int side) {
    return IntStream.range(0, applications.size())
        .filter(k -> applications.get(k).line() == side)
        .toArray();
  }

  private void warnOfShares(
      IntervalWarnings warnings, String direction, int side, SessionRun run, int upTo) {
    CountHistory transfers = run.transfers(side);
    CountRange reach = run.reach(on(side, applications));
    long congested = lines.get(side).congested();
    if (reach.straddles(1)) {
      warnings.aboutShare(direction + "_idle", transfers.timeAt(0));
    }
    if (reach.straddles(congested)) {
      warnings.aboutShare(direction + "_congestion", transfers.atLeast(congested));
    }
    warnings.aboutOccupancy(direction + "_occupancy", transfers, reach, upTo);
  }
}
