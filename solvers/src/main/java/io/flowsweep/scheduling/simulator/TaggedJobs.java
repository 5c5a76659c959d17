package io.flowsweep.scheduling.simulator;

import io.flowsweep.parameters.Require;
import io.flowsweep.simulation.JobSource;
import io.flowsweep.simulation.events.JobTable;
import io.flowsweep.simulation.events.Server;
import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.traffic.Traffic;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Measures the sojourn of a job of one given size. Now and then the whole system is copied at an
 * arrival, and the copy runs on with that job resized, until it leaves. The main run is not
 * disturbed, and the size need not be one that the law has.
 */
final class TaggedJobs {
  private static final int FEWEST = 4 * BatchMeans.CELLS;

  /** The copies may take as many arrivals as the main run, or this many, whichever is more. */
  private static final double LEAST_BUDGET = 2e8;

  private final JobSource branch;
  private final double size;
  private final List<Boolean> wanted;
  private final long[] spacing;
  private final long[] countdown;
  private final BatchMeans[] sojourns;
  private final boolean affordable;

  /**
   * Tags jobs of each class that is wanted; or, given one entry, the jobs of all classes as they
   * come.
   */
  TaggedJobs(JobSource branch, Traffic traffic, double size, List<Boolean> wanted, long counted) {
    this.branch = branch;
    this.size = Require.atLeast("job_size", size, 0);
    this.wanted = wanted;
    this.spacing = new long[wanted.size()];
    this.sojourns =
        Stream.generate(BatchMeans::new).limit(wanted.size()).toArray(BatchMeans[]::new);
    double arrivalsEach =
        20 + traffic.load() * (1 + size / traffic.meanSize()) / (1 - traffic.load());
    double tagsEach = Math.max(FEWEST, (double) counted / arrivalsEach / wanted.size());
    this.affordable =
        FEWEST * arrivalsEach * wanted.size() <= Math.max((double) counted, LEAST_BUDGET);
    Arrays.setAll(
        spacing,
        group ->
            Math.max(
                1,
                (long)
                    ((double) counted
                        * (wanted.size() == 1 ? 1 : traffic.jobShare(group))
                        / tagsEach)));
    this.countdown = spacing.clone();
  }

  boolean affordable() {
    return affordable;
  }

  /** Call this at each counted arrival, before the job is added. */
  void onArrival(int cell, JobSource source, JobTable jobs, Server server) {
    int group = wanted.size() == 1 ? 0 : source.jobClass();
    if (--countdown[group] == 0 && wanted.get(group) && affordable) {
      countdown[group] = spacing[group];
      branch.resumeFrom(source);
      JobTable copy = jobs.copy();
      sojourns[group].add(cell, sojourn(source.jobClass(), copy, server.copy(copy)), 1);
    }
  }

  private double sojourn(int jobClass, JobTable jobs, Server server) {
    int tagged = jobs.add(0, jobClass, size, 0);
    server.admit(tagged);
    double now = 0;
    while (true) {
      double gap = branch.next();
      for (double step; (step = server.untilEvent()) <= gap; ) {
        gap -= step;
        now += step;
        int done = server.fire();
        if (done == tagged) {
          return now;
        }
        if (done != Server.NOBODY) {
          jobs.remove(done);
        }
      }
      server.serve(gap);
      now += gap;
      server.admit(jobs.add(now, branch.jobClass(), branch.size(), 0));
    }
  }

  List<BatchMeans> sojourns() {
    return List.of(sojourns);
  }
}
