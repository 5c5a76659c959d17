package io.flowsweep.links.access;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.Distributions;
import io.flowsweep.model.Estimate;
import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.numerics.chains.CountLaw;
import io.flowsweep.simulation.IntervalWarnings;
import io.flowsweep.simulation.JobSource;
import io.flowsweep.simulation.RunLength;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.WarmUp;
import io.flowsweep.simulation.arrivals.Batch;
import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.simulation.statistics.CountHistory;
import io.flowsweep.simulation.statistics.CountRange;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficClass;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One simulation of sessions on access lines, which starts empty. Every output is a ratio of sums
 * over the time in which the counted sessions begin.
 */
public final class SessionRun {
  /** The start is taken as forgotten after so many mean lengths of the longest kind of session. */
  private static final double SETTLING_SESSIONS = 12;

  private static final double LONGEST_LEAD_IN = 5e6;

  private final List<SessionKind> kinds;
  private final SessionDemand demand;
  private final SimulationParameters settings;
  private final long counted;
  private final SessionSystem system;

  /** Sessions as jobs of size 1 at load 1, whose source tells when each begins and its kind. */
  private final Traffic beginnings;

  private final JobSource source;
  private final BatchMeans sessionRate = new BatchMeans();
  private final long leadIn;
  private final boolean leadInSuffices;
  private final WarmUp warmUp;

  /** Runs the simulation. */
  public SessionRun(
      List<AccessLine> lines,
      List<SessionKind> kinds,
      SessionDemand demand,
      BackboneSharing sharing,
      SimulationParameters settings,
      long counted) {
    if (demand instanceof SessionDemand.Open open && open.rate() == 0) {
      throw NoResultException.invalid("arrival_rate must be above 0 to simulate");
    }
    if (demand instanceof SessionDemand.Population && settings.arrivals() != null) {
      throw NoResultException.invalid("arrivals goes with arrival_rate, and not with population");
    }
    this.kinds = kinds;
    this.demand = demand;
    this.settings = settings;
    this.counted = counted;
    this.system = new SessionSystem(lines, kinds, sharing, settings);
    Distribution unit = Distributions.deterministic(1);
    this.beginnings =
        Traffic.of(
            kinds.stream().map(kind -> TrafficClass.withLoad(unit, kind.share())).toList(), 1);
    this.source = new JobSource(beginnings, settings, Batch.SINGLE, settings.streams());
    double settling = SETTLING_SESSIONS * sessionsAtOnce(lines);
    this.leadIn = (long) Math.min(settling, Math.max(LONGEST_LEAD_IN, (double) counted));
    this.leadInSuffices = settling < (double) leadIn + 1;
    begin(leadIn);
    this.warmUp = new WarmUp(this::begin, counted);
    measure();
  }

  /** Returns about how many sessions begin while one of the longest kind lasts. */
  private double sessionsAtOnce(List<AccessLine> lines) {
    double[] lengths =
        kinds.stream()
            .mapToDouble(
                kind ->
                    kind.share() == 0
                        ? 0
                        : kind.session().totalPause()
                            + kind.session().volume() / lines.get(kind.line()).peak())
            .toArray();
    double longest = DoubleStream.of(lengths).max().orElseThrow();
    if (demand instanceof SessionDemand.Population closed) {
      double cycle =
          closed.idleTime()
              + Vectors.dot(lengths, kinds.stream().mapToDouble(SessionKind::share).toArray());
      return closed.users() * Math.max(1, longest / cycle);
    }
    return ((SessionDemand.Open) demand).rate() * longest;
  }

  private void measure() {
    system.tallies().forEach(SessionTally::discard);
    system.histories().forEach(CountHistory::discard);
    for (int cell = 0; cell < BatchMeans.CELLS; cell++) {
      long sessions = BatchMeans.arrivalsIn(cell, counted);
      begin(sessions);
      double duration = 0;
      for (CountHistory history : system.histories()) {
        duration = history.endCell(cell);
      }
      for (SessionTally tally : system.tallies()) {
        tally.endCell(cell);
      }
      sessionRate.add(cell, (double) sessions, duration);
    }
  }

  /** Runs until so many more sessions have begun, and returns the sum of those that each finds. */
  private double begin(long sessions) {
    double found = 0;
    for (long i = 0; i < sessions; i++) {
      double gap = source.next();
      if (demand instanceof SessionDemand.Population closed) {
        awaitUser(closed, gap);
      } else {
        double rest = gap / ((SessionDemand.Open) demand).rate();
        do {
          rest = system.step(rest);
        } while (rest > 0);
      }
      found += system.present();
      system.begin(source.jobClass());
    }
    return found;
  }

  /** Runs until the resting users together have rested for {@code gap} mean idle times. */
  private void awaitUser(SessionDemand.Population closed, double gap) {
    while (system.present() == closed.users()) {
      system.step(Double.POSITIVE_INFINITY);
    }
    double rest = gap * closed.idleTime();
    while (rest > 0) {
      int resting = closed.users() - system.present();
      rest = system.step(rest / resting) * resting;
    }
  }

  /** Returns the measurements of each kind. */
  public List<SessionTally> tallies() {
    return system.tallies();
  }

  CountHistory transfers(int line) {
    return system.histories().get(line);
  }

  @Nullable Estimate sessionRate() {
    return sessionRate.estimate();
  }

  public RunLength length() {
    return new RunLength(counted, leadIn + warmUp.arrivals());
  }

  /** Adds the reasons for which any of the intervals may be too short. */
  public void addWarnings(IntervalWarnings warnings, String activeOutput) {
    warnings.aboutInput(beginnings, settings, Batch.SINGLE, counted);
    warnings.addIf(
        !(leadInSuffices && warmUp.settled()),
        "the sessions had not settled by the end of the warm-up (raise jobs)");
    warnings.aboutBatches(
        BatchMeans.pooled(tallies().stream().map(SessionTally::sessionMeans).toList()));
    warnings.aboutClasses(activeOutput, beginnings, /* needs= */ null, counted);
    for (int k = 0; k < kinds.size(); k++) {
      warnings.aboutBatches(activeOutput + "." + k, tallies().get(k).activeMeans());
    }
  }

  /** Warns of an output if the run is too short for the queue of some kinds on one line or link. */
  public void warnOfQueue(IntervalWarnings warnings, String output, int[] chosen, AccessLine line) {
    List<SessionKind> sharers =
        IntStream.of(chosen).mapToObj(kinds::get).filter(kind -> kind.share() > 0).toList();
    if (!sharers.isEmpty()) {
      warnings.aboutLength(
          output, SessionNeeds.of(sharers, kinds, demand, line, settings), counted);
    }
  }

  /** Warns of an output that lists each kind's occupancy. */
  public void warnOfOccupancies(IntervalWarnings warnings, String output, int upTo) {
    for (int k = 0; k < kinds.size(); k++) {
      CountHistory history = tallies().get(k).history();
      warnings.aboutOccupancy(output + "." + k, history, reach(List.of(kinds.get(k))), upTo);
    }
  }

  /** Returns how many transfers some of the kinds can have together. */
  CountRange reach(List<SessionKind> chosen) {
    long used = chosen.stream().filter(kind -> kind.share() > 0).count();
    if (used == 0) {
      return new CountRange(0, 0);
    }
    if (!(demand instanceof SessionDemand.Population closed)) {
      return new CountRange(0, CountLaw.UNLIMITED);
    }
    boolean restless =
        closed.idleTime() == 0
            && used == kinds.stream().filter(kind -> kind.share() > 0).count()
            && chosen.stream().allMatch(kind -> kind.share() * kind.session().totalPause() == 0);
    return new CountRange(restless ? closed.users() : 0, closed.users());
  }
}
