package io.flowsweep.scheduling.simulator;

import static io.flowsweep.simulation.statistics.BatchMeans.UNCOUNTED;

import io.flowsweep.simulation.events.JobTable;
import io.flowsweep.simulation.events.Server;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A discipline at work on its jobs. Time is in the units of size that it does in it. */
final class SingleServer {
  private final JobTable jobs = new JobTable();
  private final Server discipline;
  private final @Nullable SojournTally tally;

  /** The time since the busy period began, which keeps the digits of short sojourns. */
  private double now;

  private long tallied;
  private double totalSojourn;

  /** Takes the tally of the counted jobs; null if there will be none. */
  SingleServer(Function<JobTable, Server> disciplines, @Nullable SojournTally tally) {
    this.discipline = disciplines.apply(jobs);
    this.tally = tally;
  }

  JobTable jobs() {
    return jobs;
  }

  Server discipline() {
    return discipline;
  }

  /** Returns how many counted jobs have left. */
  long tallied() {
    return tallied;
  }

  /** Returns the sum of the sojourns of all the jobs that have left. */
  double totalSojourn() {
    return totalSojourn;
  }

  /** Takes a job, to be counted in a cell of the run or not at all. */
  void admit(int jobClass, double size, int cell) {
    discipline.admit(jobs.add(now, jobClass, size, cell));
  }

  /** Serves until every job has left. */
  void drain() {
    serve(Double.MAX_VALUE);
  }

  void serve(double duration) {
    double rest = duration;
    for (double step; (step = discipline.untilEvent()) <= rest; ) {
      rest -= step;
      now += step;
      int done = discipline.fire();
      if (done != Server.NOBODY) {
        int cell = jobs.mark(done);
        double sojourn = now - jobs.arrivalTime(done);
        totalSojourn += sojourn;
        if (cell != UNCOUNTED && tally != null) {
          tally.add(cell, jobs.jobClass(done), jobs.size(done), sojourn);
          tallied++;
        }
        jobs.remove(done);
      }
    }
    if (jobs.present() == 0) {
      now = 0;
      jobs.restart();
    } else {
      discipline.serve(rest);
      now += rest;
    }
  }
}
