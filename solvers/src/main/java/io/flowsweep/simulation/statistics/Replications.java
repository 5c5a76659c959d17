package io.flowsweep.simulation.statistics;

import io.flowsweep.model.Estimate;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.jspecify.annotations.Nullable;

/**
 * One quantity over independent runs: its mean, and Student's 95% interval, which is valid when a
 * run's value is near normal or the runs are many.
 */
public final class Replications {
  private final Mean mean = new Mean();
  private final Variance variance = new Variance();
  private final @Nullable Skewness skewness;

  public Replications() {
    this(false);
  }

  /** A positive quantity that long queues skew gets the wider interval of {@link BatchMeans}. */
  public Replications(boolean skewed) {
    this.skewness = skewed ? new Skewness() : null;
  }

  /** Takes null from a run that had nothing to measure, and leaves it out. */
  public void add(@Nullable Double value) {
    if (value != null) {
      mean.increment(value);
      variance.increment(value);
      if (skewness != null) {
        skewness.increment(value);
      }
    }
  }

  public long count() {
    return mean.getN();
  }

  /** Returns the sum over the runs of a quantity that is a count. */
  public long total() {
    return Math.round(mean.getResult() * (double) count());
  }

  public boolean varies() {
    return variance.getResult() > 0;
  }

  /** Returns null if no run had a value, and no interval if one did. */
  public @Nullable Estimate estimate() {
    if (count() < 2) {
      return count() == 0 ? null : new Estimate(mean.getResult(), null);
    }
    double quantile =
        new TDistribution(null, (double) (count() - 1)).inverseCumulativeProbability(0.975);
    double runs = (double) count();
    double error = Math.sqrt(variance.getResult() / runs);
    if (skewness != null) {
      // This undoes the library's correction for bias, and takes a run's skewness to the mean's.
      double seen = runs < 3 ? 0 : skewness.getResult() * (runs - 2) / runs / Math.sqrt(runs - 1);
      quantile *= BatchMeans.widening(seen, error, mean.getResult());
    }
    return new Estimate(mean.getResult(), quantile * error);
  }
}
