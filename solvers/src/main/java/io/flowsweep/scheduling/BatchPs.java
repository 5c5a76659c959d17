package io.flowsweep.scheduling;

import io.flowsweep.model.Outcome;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.Require;
import io.flowsweep.scheduling.kleinrock.LevelQueue;
import io.flowsweep.scheduling.kleinrock.Tail;
import io.flowsweep.traffic.Traffic;

/**
 * Processor sharing with Poisson arrivals of batches (2.3). The traffic counts jobs, not batches.
 * Batches enter only through the mean number of other jobs in a job's batch: n - 1 for a fixed size
 * n, and 2 (n - 1) for a geometric one of mean n. Accuracy and exceptions are those of {@link
 * Tlps}.
 */
public final class BatchPs {
  private BatchPs() {}

  public static Outcome<Double> meanSojourn(
      Traffic traffic, double companions, Workspace workspace) {
    LevelQueue queue = LevelQueue.of(traffic, workspace);
    Tail tail = queue.tailBeyond(0);
    double idle = 1 - traffic.load();
    double shared = traffic.meanSize() / idle;
    double tolerance =
        queue.accuracy(1)
            * (shared / Require.atLeast("companions", companions, 0)
                + tail.squareIntegral() / idle);
    return plus(
        shared,
        companions,
        tail.overlap(traffic.load() / traffic.meanSize(), idle, tolerance),
        traffic);
  }

  /** Returns the mean sojourn of a job of one size. */
  public static Outcome<Double> conditionalSojourn(
      Traffic traffic, double companions, double jobSize, Workspace workspace) {
    LevelQueue queue = LevelQueue.of(traffic, workspace);
    double idle = 1 - traffic.load();
    double known =
        Require.atLeast("job_size", jobSize, 0) / idle
            + Require.atLeast("companions", companions, 0)
                * queue.size().truncatedAt(jobSize).mean();
    if (jobSize == 0) {
      return Outcome.ok(0.0);
    }
    return plus(
        known,
        companions,
        queue
            .tailBeyond(0)
            .surplus(
                jobSize,
                traffic.load() / traffic.meanSize(),
                idle,
                queue.accuracy(1) * known / companions),
        traffic);
  }

  private static Outcome<Double> plus(
      double known, double companions, Tail.Integral integral, Traffic traffic) {
    Tail.Integral sojourn =
        new Tail.Integral(known + companions * integral.value(), companions * integral.error());
    return LevelQueue.judged(sojourn.value() / traffic.capacity(), sojourn);
  }
}
