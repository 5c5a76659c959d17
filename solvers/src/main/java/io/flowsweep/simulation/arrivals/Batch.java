package io.flowsweep.simulation.arrivals;

import io.flowsweep.model.Param;
import io.flowsweep.parameters.Require;
import java.util.random.RandomGenerator;

/** How many jobs arrive together. */
public record Batch(
    @Param("Whether every batch has the mean size, or the sizes are geometric on 1, 2, ...")
        Kind type,
    @Param("The mean number of jobs in a batch: at least 1, and whole if fixed.") double mean) {

  public static final Batch SINGLE = new Batch(Kind.FIXED, 1);

  /** The law of a batch's size. */
  public enum Kind {
    FIXED,
    GEOMETRIC
  }

  public Batch {
    boolean whole = Require.atLeast("batch.mean", mean, 1) == Math.rint(mean);
    Require.that(whole || type != Kind.FIXED, "batch.mean", "be whole for a fixed batch", mean);
  }

  /** Returns the mean number of other jobs in a job's batch. */
  public double companions() {
    return (type == Kind.FIXED ? 1 : 2) * (mean - 1);
  }

  public long sample(RandomGenerator random) {
    return type == Kind.FIXED
        ? (long) mean
        : 1 + (long) (Math.log1p(-random.nextDouble()) / Math.log1p(-1 / mean));
  }
}
