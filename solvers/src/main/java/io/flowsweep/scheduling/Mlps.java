package io.flowsweep.scheduling;

import io.flowsweep.model.Outcome;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.Require;
import io.flowsweep.scheduling.kleinrock.LevelQueue;
import io.flowsweep.scheduling.kleinrock.Tail;
import io.flowsweep.scheduling.search.LevelSearch;
import io.flowsweep.scheduling.search.ThresholdSearch;
import io.flowsweep.traffic.Traffic;
import java.util.List;

/**
 * Multi-level processor sharing with Poisson arrivals and any law of sizes (2.2). A job drops a
 * level each time that its service passes a threshold, and the first occupied level shares the
 * server. Several classes count as their mixture.
 *
 * <p>Times are right to a relative 1e-7; an outcome that misses that has the status not_converged.
 * Every method throws {@code NoResultException} for a load of 1 or more, or an argument outside its
 * domain.
 */
public final class Mlps {
  private static final int MOST_LEVELS = 32;

  private Mlps() {}

  /** The mean sojourn under some thresholds. */
  public record Solution(List<Double> thresholds, double meanSojourn, double gainOverPs) {}

  /** Solves the queue for thresholds that do not fall; with none it is processor sharing. */
  public static Outcome<Solution> solve(Traffic traffic, double[] thresholds, Workspace workspace) {
    LevelQueue.requireRising(thresholds);
    LevelQueue queue = LevelQueue.of(traffic, workspace);
    Tail.Integral mean =
        queue.meanSojourn(traffic.load(), queue.accuracy(thresholds.length), thresholds);
    double sojourn = mean.value() / traffic.capacity();
    return LevelQueue.judged(
        new Solution(Vectors.list(thresholds), sojourn, 1 - sojourn / traffic.sharedSojourn()),
        mean);
  }

  /** Returns the mean sojourn of a job of one size. One of exactly a threshold ends below it. */
  public static Outcome<Double> conditionalSojourn(
      Traffic traffic, double[] thresholds, double jobSize, Workspace workspace) {
    LevelQueue.requireRising(thresholds);
    Require.atLeast("job_size", jobSize, 0);
    LevelQueue queue = LevelQueue.of(traffic, workspace);
    Tail.Integral sojourn =
        queue.conditionalSojourn(
            traffic.load(), queue.accuracy(thresholds.length), jobSize, thresholds);
    return LevelQueue.judged(sojourn.value() / traffic.capacity(), sojourn);
  }

  /**
   * Finds the {@code levels} - 1 thresholds with the least mean sojourn, which is never more than
   * with fewer levels. A threshold that would gain no more than 1e-9 is given as 0.
   */
  public static Outcome<Solution> optimize(Traffic traffic, int levels, Workspace workspace) {
    Require.whole("levels", levels, 1, MOST_LEVELS);
    double[] useful =
        workspace
            .shared(new LevelSearch.Key(LevelQueue.of(traffic, workspace), traffic.load()))
            .best(levels - 1);
    double[] padded = new double[levels - 1];
    System.arraycopy(useful, 0, padded, padded.length - useful.length, useful.length);
    Outcome<Solution> outcome =
        solve(traffic, useful, workspace)
            .map(best -> new Solution(Vectors.list(padded), best.meanSojourn(), best.gainOverPs()));
    return levels > 1 && useful.length == 0
        ? Outcome.ok(outcome.outputs(), ThresholdSearch.NO_GAIN)
        : outcome;
  }
}
