package io.flowsweep.links.access;

import io.flowsweep.model.Estimate;
import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.simulation.statistics.CountHistory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sessions of one kind through a run. An estimate is null if there was nothing to measure. */
public final class SessionTally {
  private final CountHistory history = new CountHistory();
  private final BatchMeans thinkingMeans = new BatchMeans();
  private final BatchMeans sessionMeans = new BatchMeans();
  private final BatchMeans fileTimes = new BatchMeans();
  private final BatchMeans rateMeans = new BatchMeans();
  private final BatchMeans limitedMeans = new BatchMeans();

  int active;
  int thinking;

  /** The sums since the last cell ended. */
  long files;

  private double thinkingTime;
  private double service;
  private double limitedTime;

  SessionTally() {}

  /** Takes the service that each transfer on this kind's line got meanwhile. */
  void pass(double duration, double served, boolean limited) {
    history.add(active, duration);
    thinkingTime += thinking * duration;
    if (active > 0) {
      service += served;
      limitedTime += limited ? duration : 0;
    }
  }

  void endCell(int cell) {
    double duration = history.endCell(cell);
    double transferring = history.integral(cell, n -> n);
    double busy = history.integral(cell, n -> Math.min(n, 1));
    thinkingMeans.add(cell, thinkingTime, duration);
    sessionMeans.add(cell, thinkingTime + transferring, duration);
    fileTimes.add(cell, transferring, (double) files);
    rateMeans.add(cell, service, busy);
    limitedMeans.add(cell, limitedTime, busy);
    discard();
  }

  void discard() {
    history.discard();
    files = 0;
    thinkingTime = 0;
    service = 0;
    limitedTime = 0;
  }

  /** Returns the time spent in transfers, with the number of files as its weight. */
  BatchMeans fileTimes() {
    return fileTimes;
  }

  CountHistory history() {
    return history;
  }

  BatchMeans activeMeans() {
    return history.average(n -> n);
  }

  BatchMeans sessionMeans() {
    return sessionMeans;
  }

  public @Nullable Estimate meanActive() {
    return activeMeans().estimate();
  }

  @Nullable Estimate meanThinking() {
    return thinkingMeans.estimate();
  }

  public @Nullable Estimate meanSessions() {
    return sessionMeans.estimate();
  }

  public @Nullable Estimate transferTime() {
    return fileTimes.estimate();
  }

  /** Returns the speed of one transfer, averaged over the time when there is any. */
  public @Nullable Estimate meanRate(double peak) {
    return rateMeans.estimateWithin(0, peak);
  }

  /** Returns the share of that time in which the line is held under its ceiling. */
  public BatchMeans limited() {
    return limitedMeans;
  }

  public List<@Nullable Estimate> occupancy(int upTo) {
    return history.occupancy(upTo);
  }
}
