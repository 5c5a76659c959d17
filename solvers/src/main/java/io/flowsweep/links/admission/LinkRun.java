package io.flowsweep.links.admission;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Workspace;
import io.flowsweep.simulation.Arrivals;
import io.flowsweep.simulation.Drain;
import io.flowsweep.simulation.IntervalWarnings;
import io.flowsweep.simulation.JobSource;
import io.flowsweep.simulation.Replay;
import io.flowsweep.simulation.RunLength;
import io.flowsweep.simulation.RunNeeds;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.WarmUp;
import io.flowsweep.simulation.arrivals.Batch;
import io.flowsweep.simulation.arrivals.RandomStreams;
import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.simulation.statistics.CountHistory;
import io.flowsweep.simulation.statistics.CountRange;
import io.flowsweep.simulation.statistics.Estimates;
import io.flowsweep.simulation.statistics.Sampled;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.recorded.OfferedFlows;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One simulation of a link. The queue itself and its twin with a permanent job see the same
 * arrivals. A job counts by when it arrived, and the run goes on until every counted job has left.
 * An estimate is null where there was nothing to measure, or its queue was not asked for.
 *
 * <p>Recorded flows are all counted, from an empty link. Their estimates have no intervals, and
 * their averages over time end when the last has left.
 */
final class LinkRun {

  private static final double MOST_LEVELS_PER_ARRIVAL = 1000;

  /** A crowd of so many jobs can take longer to gather than the warm-up may last. */
  private static final double LARGE_CROWD = 1000;

  /** Such a crowd is taken as settled when it has been replaced so many times. */
  private static final double TURNOVERS = 12;

  private static final double LONGEST_LEAD_IN = 5e6;

  /** An event that was never seen in n trials has, at 95%, a probability under this over n. */
  private static final double UNSEEN_EVENTS = 3;

  /** Which queues to run. */
  enum Queues {
    ORDINARY,
    PERMANENT,
    BOTH
  }

  private final Link link;
  private final long counted;
  private final Arrivals source;
  private final Sampled sampled;
  private final LinkTally tally;
  private final @Nullable LinkQueue ordinary;
  private @Nullable LinkQueue twin;
  private final CountHistory history;
  private final BatchMeans permanentRate = new BatchMeans();
  private final long leadIn;
  private final @Nullable WarmUp warmUp;

  /**
   * Runs the simulation.
   *
   * @param longSojourn the time that {@link #sojournTail} refers to
   */
  LinkRun(
      Link link, Queues queues, double longSojourn, SimulationParameters settings, long counted) {
    OfferedFlows flows = link.offered().flows();
    if (flows != null && link.fluctuates()) {
      throw NoResultException.invalid(
          "capacity_levels last for random times, and cannot be part of a replay of flows");
    }
    if (link.fluctuates()
        && link.levels().size() > MOST_LEVELS_PER_ARRIVAL * link.arrivalsPerCycle()) {
      throw NoResultException.invalid(
          "capacity_levels change over 1000 times an arrival; use their mean as the capacity");
    }
    RandomStreams streams = settings.streams();
    this.link = link;
    this.counted = counted;
    this.source =
        flows == null
            ? new JobSource(link.traffic(), settings, Batch.SINGLE, streams)
            : new Replay(flows);
    this.sampled = flows == null ? Sampled.AT_RANDOM : Sampled.IN_FULL;
    this.tally = new LinkTally(link.traffic().classes(), longSojourn * link.traffic().capacity());
    this.ordinary =
        queues == Queues.PERMANENT
            ? null
            : new LinkQueue(link, /* permanent= */ false, tally, streams);
    this.twin =
        queues == Queues.ORDINARY
            ? null
            : new LinkQueue(link, /* permanent= */ true, tally, streams);
    this.history = ordinary == null ? new CountHistory() : ordinary.history();
    if (flows != null) {
      this.leadIn = 0;
      this.warmUp = null;
      replay();
      return;
    }
    double settling =
        link.crowd() < LARGE_CROWD ? 0 : link.arrivalsToFill() + TURNOVERS * link.crowd();
    this.leadIn = (long) Math.min(settling, LONGEST_LEAD_IN);
    arrive(leadIn, BatchMeans.UNCOUNTED);
    this.warmUp = new WarmUp(arrivals -> arrive(arrivals, BatchMeans.UNCOUNTED), counted);
    measure();
    Drain.run(
        counted,
        () -> tally.pending() > 0,
        arrivals -> arrive(arrivals, BatchMeans.UNCOUNTED),
        "a counted job was still on the link %s arrivals later");
  }

  private void measure() {
    history.discard();
    if (twin != null) {
      twin.history().discard();
      twin.takePermanentService();
    }
    for (int cell = 0; cell < BatchMeans.CELLS; cell++) {
      arrive(BatchMeans.arrivalsIn(cell, counted), cell);
      endCell(cell);
    }
    twin = null;
  }

  private void replay() {
    arrive(counted, 0);
    Stream.of(ordinary, twin).filter(Objects::nonNull).forEach(LinkQueue::drain);
    endCell(0);
  }

  private void endCell(int cell) {
    tally.goodput.add(cell, 0, history.endCell(cell));
    if (twin != null) {
      permanentRate.add(cell, twin.takePermanentService(), twin.history().endCell(cell));
    }
  }

  /** Returns the sum of the numbers of jobs that the arrivals leave behind them. */
  private double arrive(long arrivals, int cell) {
    LinkQueue first = ordinary;
    LinkQueue second = twin;
    long found = 0;
    for (long i = 0; i < arrivals; i++) {
      double gap = source.next();
      if (first != null) {
        first.arrive(gap, source.jobClass(), source.size(), cell);
        found += first.present();
      }
      if (second != null) {
        second.arrive(gap, source.jobClass(), source.size(), BatchMeans.UNCOUNTED);
        found += second.present();
      }
    }
    return (double) found;
  }

  @Nullable Estimate rejection() {
    return fraction(tally.rejection, link.places().limit() != null, 1);
  }

  @Nullable Estimate reneging() {
    return fraction(renegingMeans(), link.mayRenege(), 1);
  }

  List<@Nullable Estimate> classReneging() {
    return Estimates.each(
        IntStream.range(0, tally.classReneging.length).boxed().toList(),
        k -> fraction(tally.classReneging[k], link.mayRenege(), link.traffic().jobShare(k)));
  }

  @Nullable Estimate loss() {
    return widened(Estimates.scaled(halfLoss().estimate(), 2), 1);
  }

  /** Both parts are weighted by all arrivals, so their pool has half the loss. */
  BatchMeans halfLoss() {
    return BatchMeans.pooled(List.of(tally.rejection, renegingMeans()));
  }

  @Nullable Estimate goodput() {
    return sampled.reported(tally.goodput.estimate());
  }

  @Nullable Estimate meanJobs() {
    return sampled.reported(history.average(n -> n).estimate());
  }

  List<@Nullable Estimate> occupancy(int upTo) {
    return Estimates.<@Nullable Estimate>each(history.occupancy(upTo), sampled::reported);
  }

  @Nullable Estimate occupancyTail(int upTo) {
    return sampled.reported(history.atLeast(upTo + 1L).share());
  }

  /** Sojourns are measured only where nobody can renege. */
  @Nullable Estimate meanSojourn() {
    return time(tally.sojourn);
  }

  List<@Nullable Estimate> classSojourn() {
    return Estimates.each(
        tally.classSojourn.length == 0 ? List.of(tally.sojourn) : List.of(tally.classSojourn),
        this::time);
  }

  private @Nullable Estimate time(BatchMeans sojourns) {
    return sampled.reported(Estimates.scaled(sojourns.estimate(), 1 / link.traffic().capacity()));
  }

  @Nullable Estimate sojournTail() {
    return widened(tally.sojournTail.share(), 1);
  }

  @Nullable Estimate permanentRate() {
    return sampled.reported(
        link.levels().isEmpty() ? permanentRate.share() : permanentRate.estimate());
  }

  RunLength length() {
    return new RunLength(counted, warmUp == null ? 0 : leadIn + warmUp.arrivals());
  }

  /** Adds the reasons for which this run is too short for its main output and those like it. */
  void addWarnings(
      IntervalWarnings warnings,
      String mainOutput,
      SimulationParameters settings,
      Workspace workspace) {
    if (warmUp == null) {
      return;
    }
    Traffic traffic = link.traffic();
    warnings.aboutInput(traffic, settings, Batch.SINGLE, counted);
    warnings.addIf(
        link.fluctuates() && link.arrivalsPerCycle() * BatchMeans.CELLS > (double) counted,
        "the capacity_levels last too long for this run to average over (raise jobs)");
    warnings.aboutLength(mainOutput, needs(settings, workspace), counted);
    warnings.aboutWarmUp(warmUp);
    warnings.aboutBatches(history.average(n -> n));
  }

  void warnOfClassSojourn(
      IntervalWarnings warnings, SimulationParameters settings, Workspace workspace) {
    if (sampled == Sampled.AT_RANDOM) {
      warnings.aboutClasses("class_sojourn", link.traffic(), needs(settings, workspace), counted);
    }
  }

  private RunNeeds needs(SimulationParameters settings, Workspace workspace) {
    Traffic traffic = link.traffic();
    return RunNeeds.of(
        traffic, traffic.mixedSize(workspace), link.crowding(), Batch.SINGLE, settings);
  }

  void warnOfPermanentRate(IntervalWarnings warnings) {
    if (link.levels().isEmpty() && link.places().most() > link.places().servers()) {
      warnings.aboutShare("permanent_rate", permanentRate);
    } else {
      warnings.aboutBatches("permanent_rate", permanentRate);
    }
  }

  /** Adds the fractions of arrivals that rest on too few events. */
  void warnOfLosses(IntervalWarnings warnings) {
    if (link.places().limit() != null) {
      warnings.aboutShare("rejection", tally.rejection);
    }
    if (link.mayRenege()) {
      warnings.aboutShare("reneging", renegingMeans());
      int classes = tally.classReneging.length;
      for (int k = 0; classes > 1 && k < classes; k++) {
        warnings.aboutShare("class_reneging." + k, tally.classReneging[k]);
      }
    }
  }

  void warnOfSojournTail(IntervalWarnings warnings) {
    warnings.aboutShare("sojourn_tail", tally.sojournTail);
  }

  void warnOfOccupancy(IntervalWarnings warnings, int upTo) {
    warnings.aboutOccupancy("occupancy", history, new CountRange(0, link.places().most()), upTo);
  }

  /** Warns of the loss, the goodput, and the occupancy with its tail. */
  void warnOfImpatience(IntervalWarnings warnings, int upTo) {
    warnings.aboutEvents("loss", halfLoss());
    warnings.aboutEvents("goodput", tally.goodput);
    warnOfOccupancy(warnings, upTo);
    if (upTo < link.places().most()) {
      warnings.aboutShare("occupancy_tail", history.atLeast(upTo + 1L));
    }
  }

  private BatchMeans renegingMeans() {
    return BatchMeans.pooled(List.of(tally.classReneging));
  }

  private @Nullable Estimate fraction(BatchMeans means, boolean possible, double shareOfJobs) {
    return possible ? widened(means.share(), shareOfJobs) : sampled.reported(means.estimate());
  }

  /** An event that is merely too rare for the run must not come with an interval of 0. */
  private @Nullable Estimate widened(@Nullable Estimate fraction, double shareOfJobs) {
    return fraction == null || sampled == Sampled.IN_FULL
        ? sampled.reported(fraction)
        : new Estimate(
            fraction.value(),
            Math.max(
                requireNonNull(fraction.halfWidth()),
                UNSEEN_EVENTS / (shareOfJobs * (double) counted)));
  }
}
