package io.flowsweep.links.access;

import io.flowsweep.model.Cancellation;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.events.EventHeap;
import io.flowsweep.simulation.events.JobTable;
import io.flowsweep.simulation.statistics.CountHistory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Sessions on their lines, from event to event. The transfers of a line share its rate equally, so
 * each line has a virtual time: the service of one transfer since the line was last idle.
 */
final class SessionSystem {
  private static final int PAUSE_END = -1;
  private static final int ARRIVAL = -2;

  private final AccessLine[] lines;
  private final BackboneSharing sharing;
  private final int[] lineOf;
  private final SessionDraws[] draws;
  private final SessionTally[] tallies;
  private final CountHistory[] histories;
  private final JobTable sessions = new JobTable();
  private final EventHeap pauseEnds = new EventHeap();
  private final EventHeap[] transferEnds;
  private final int[] transfers;
  private final double[] ceilings;
  private final double[] virtualTimes;

  /** The speed of one transfer on each line. */
  private final double[] speeds;

  private double[] rates;
  private double now;
  private int events;

  SessionSystem(
      List<AccessLine> lines,
      List<SessionKind> kinds,
      BackboneSharing sharing,
      SimulationParameters settings) {
    int count = lines.size();
    this.lines = lines.toArray(AccessLine[]::new);
    this.sharing = sharing;
    this.lineOf = kinds.stream().mapToInt(SessionKind::line).toArray();
    this.draws = new SessionDraws[kinds.size()];
    Arrays.setAll(draws, k -> new SessionDraws(kinds.get(k).session(), k, settings));
    this.tallies =
        Stream.generate(SessionTally::new).limit(kinds.size()).toArray(SessionTally[]::new);
    this.histories = Stream.generate(CountHistory::new).limit(count).toArray(CountHistory[]::new);
    this.transferEnds = Stream.generate(EventHeap::new).limit(count).toArray(EventHeap[]::new);
    this.transfers = new int[count];
    this.ceilings = new double[count];
    this.virtualTimes = new double[count];
    this.speeds = new double[count];
    this.rates = ceilings;
  }

  List<SessionTally> tallies() {
    return List.of(tallies);
  }

  List<CountHistory> histories() {
    return List.of(histories);
  }

  /** Returns the number of sessions that are transferring or pausing. */
  int present() {
    return sessions.present();
  }

  void begin(int kind) {
    transfer(sessions.add(0, kind, 0, 0));
  }

  /** Runs for a duration or up to the next event, and returns what is left of the duration. */
  double step(double duration) {
    if (++events % 1024 == 0) {
      Cancellation.check();
    }
    int next = ARRIVAL;
    double step = duration;
    if (pauseEnds.firstKey() - now < step) {
      next = PAUSE_END;
      step = pauseEnds.firstKey() - now;
    }
    for (int line = 0; line < lines.length; line++) {
      if (transfers[line] > 0) {
        double until = (transferEnds[line].firstKey() - virtualTimes[line]) / speeds[line];
        if (until < step) {
          next = line;
          step = until;
        }
      }
    }
    step = Math.max(0, step);
    advance(step);
    if (next == ARRIVAL) {
      return 0;
    }
    if (next == PAUSE_END) {
      int session = (int) pauseEnds.removeFirst();
      tallies[sessions.jobClass(session)].thinking--;
      resume(session);
    } else {
      endTransfer(next);
    }
    return duration - step;
  }

  private void advance(double duration) {
    // The clock only times the pauses, so it can restart whenever there is none.
    now = pauseEnds.size() == 0 ? 0 : now + duration;
    for (int line = 0; line < lines.length; line++) {
      histories[line].add(transfers[line], duration);
      virtualTimes[line] += speeds[line] * duration;
    }
    for (int kind = 0; kind < tallies.length; kind++) {
      int line = lineOf[kind];
      tallies[kind].pass(
          duration,
          speeds[line] * duration,
          rates[line] < BackboneSharing.LIMITED * ceilings[line]);
    }
  }

  private void transfer(int session) {
    int kind = sessions.jobClass(session);
    int line = lineOf[kind];
    tallies[kind].files++;
    transferEnds[line].add(virtualTimes[line] + draws[kind].size(), session);
    count(kind, 1);
  }

  private void endTransfer(int line) {
    int session = (int) transferEnds[line].removeFirst();
    int kind = sessions.jobClass(session);
    count(kind, -1);
    double pause = draws[kind].pause();
    if (pause > 0) {
      tallies[kind].thinking++;
      pauseEnds.add(now + pause, session);
    } else {
      resume(session);
    }
  }

  private void resume(int session) {
    if (draws[sessions.jobClass(session)].continues()) {
      transfer(session);
    } else {
      sessions.remove(session);
    }
  }

  private void count(int kind, int change) {
    int line = lineOf[kind];
    tallies[kind].active += change;
    transfers[line] += change;
    if (transfers[line] == 0) {
      virtualTimes[line] = 0;
    }
    ceilings[line] = lines[line].carried(transfers[line]);
    rates = sharing.rates(transfers, ceilings);
    for (int i = 0; i < speeds.length; i++) {
      speeds[i] = rates[i] / Math.max(1, transfers[i]);
    }
  }
}
