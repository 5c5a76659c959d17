package io.flowsweep.scheduling.discipline;

import io.flowsweep.simulation.events.EventHeap;
import io.flowsweep.simulation.events.JobTable;
import io.flowsweep.simulation.events.Server;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Multi-level processor sharing. Each level has its own virtual time, and the first occupied one
 * runs.
 */
public final class LevelServer implements Server {
  private final JobTable jobs;

  /** Level i serves the ages from {@code bounds[i]} to {@code bounds[i + 1]}. */
  private final double[] bounds;

  private final EventHeap[] levels;
  private final double[] virtualTimes;

  /** The first occupied level; the number of levels if there is none. */
  private int running;

  public LevelServer(JobTable jobs, double[] thresholds) {
    this.jobs = jobs;
    this.bounds =
        DoubleStream.concat(
                DoubleStream.of(0, Double.POSITIVE_INFINITY),
                DoubleStream.of(thresholds).filter(threshold -> threshold > 0))
            .sorted()
            .distinct()
            .toArray();
    this.levels =
        Stream.generate(EventHeap::new).limit(bounds.length - 1L).toArray(EventHeap[]::new);
    this.virtualTimes = new double[levels.length];
    this.running = levels.length;
  }

  private LevelServer(JobTable jobs, LevelServer original) {
    this.jobs = jobs;
    this.bounds = original.bounds;
    this.levels = Stream.of(original.levels).map(EventHeap::copy).toArray(EventHeap[]::new);
    this.virtualTimes = original.virtualTimes.clone();
    this.running = original.running;
  }

  @Override
  public void admit(int job) {
    enter(0, jobs.ticket(job));
    running = 0;
  }

  private void enter(int level, long ticket) {
    double service =
        Math.min(jobs.size(JobTable.slotOf(ticket)), bounds[level + 1]) - bounds[level];
    levels[level].add(virtualTimes[level] + service, ticket);
  }

  @Override
  public double untilEvent() {
    return running == levels.length
        ? Double.POSITIVE_INFINITY
        : (levels[running].firstKey() - virtualTimes[running]) * levels[running].size();
  }

  @Override
  public int fire() {
    int level = running;
    virtualTimes[level] = levels[level].size() == 1 ? 0 : levels[level].firstKey();
    long ticket = levels[level].removeFirst();
    int job = JobTable.slotOf(ticket);
    if (jobs.size(job) > bounds[level + 1]) {
      enter(level + 1, ticket);
      job = NOBODY;
    }
    while (running < levels.length && levels[running].size() == 0) {
      running++;
    }
    return job;
  }

  @Override
  public void serve(double duration) {
    if (running < levels.length) {
      virtualTimes[running] += duration / levels[running].size();
    }
  }

  @Override
  public Server copy(JobTable copiedJobs) {
    return new LevelServer(copiedJobs, this);
  }
}
