package io.flowsweep.links.access;

import static io.flowsweep.links.access.SessionKind.perSession;

import io.flowsweep.model.Workspace;
import io.flowsweep.simulation.Crowding;
import io.flowsweep.simulation.RunNeeds;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.arrivals.Batch;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficClass;
import java.util.List;

/** Sees the sessions on one line as a queue of files, to tell how long their run must be. */
final class SessionNeeds {
  private SessionNeeds() {}

  /**
   * Takes the kinds that use the line, none with a share of 0, and all the kinds that there are.
   */
  static RunNeeds of(
      List<SessionKind> sharers,
      List<SessionKind> all,
      SessionDemand demand,
      AccessLine line,
      SimulationParameters settings) {
    Traffic files =
        Traffic.of(
            sharers.stream()
                .map(
                    kind ->
                        TrafficClass.withLoad(
                            kind.session().size(), kind.share() * kind.session().volume()))
                .toList(),
            1);
    double volume = perSession(sharers, Session::volume);
    double pages = perSession(sharers, Session::pages);
    double servers = line.capacity() / line.peak();
    Crowding crowding;
    if (demand instanceof SessionDemand.Population closed) {
      double away = closed.idleTime() + perSession(all, Session::totalPause);
      double offered = closed.users() * volume / (away + volume / line.peak());
      // Users who wait offer nothing, so every session is served, and the crowd swings by no more
      // than the root of their number.
      crowding =
          new Crowding(
              Math.min(offered / line.capacity(), 1 - 1 / Math.sqrt(closed.users() + 1.0)),
              servers,
              closed.users());
    } else {
      double offered = ((SessionDemand.Open) demand).rate() * volume;
      crowding = new Crowding(offered / line.capacity(), servers, Double.POSITIVE_INFINITY);
    }
    Batch session =
        new Batch(Batch.Kind.GEOMETRIC, Math.max(1, pages / perSession(sharers, any -> 1)));
    return RunNeeds.of(files, files.mixedSize(new Workspace()), crowding, session, settings)
        .withJobsPerArrival(pages);
  }
}
