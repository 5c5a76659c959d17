package io.flowsweep.simulation.statistics;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A histogram for each batch of a run, and the percentiles with intervals that they give. */
public final class Percentiles {
  /** With a larger relative error, the values beyond a percentile are a handful of bursts. */
  private static final double MOST_ERROR = 1.0 / 3;

  private final Histogram[] batches =
      Stream.generate(Histogram::new).limit(BatchMeans.BATCHES).toArray(Histogram[]::new);

  /** All batches together; kept, since merging them is much of a short run's time. */
  private @Nullable Histogram merged;

  /** The count of each batch when they were merged. */
  private final long[] counts = new long[BatchMeans.BATCHES];

  public void add(int batch, double value) {
    of(batch).add(value);
  }

  /** Returns the histogram of a batch, to add many values to before the next estimate. */
  public Histogram of(int batch) {
    merged = null;
    return batches[batch];
  }

  /** Returns the values of several together, to be read and not added to. */
  public static Percentiles pooled(List<Percentiles> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Percentiles all = new Percentiles();
    parts.forEach(
        part ->
            IntStream.range(0, BatchMeans.BATCHES)
                .forEach(batch -> all.batches[batch].merge(part.batches[batch])));
    return all;
  }

  /**
   * Returns a percentile; null if there is no value. The interval is that of the share of values
   * above it, mapped back through the sample's quantiles (Woodruff, 1952), plus the histogram's
   * error. That share is skewed, so it is lowered by a factor and not by a difference. The interval
   * is infinite if the share is too uncertain: the run may then have stayed below the true value.
   */
  public @Nullable Estimate estimate(double share) {
    if (merged == null) {
      merged = new Histogram();
      Stream.of(batches).forEach(merged::merge);
      Arrays.setAll(counts, batch -> batches[batch].count());
    }
    Histogram all = merged;
    long count = LongStream.of(counts).sum();
    if (count == 0) {
      return null;
    }
    double value = all.quantile(share);
    BatchMeans above = new BatchMeans();
    for (int batch = 0; batch < batches.length; batch++) {
      above.add(
          batch * BatchMeans.CELLS_PER_BATCH,
          (double) batches[batch].countAbove(value),
          (double) counts[batch]);
    }
    double beyond = 1 - share;
    // Correlation only widens the interval that independent values would give.
    double independent = Math.sqrt(share * beyond / (double) count);
    if (Math.max(above.standardError(), independent) > MOST_ERROR * beyond) {
      return new Estimate(value, Double.POSITIVE_INFINITY);
    }
    double shareError =
        Math.max(requireNonNull(requireNonNull(above.estimate()).halfWidth()), 2 * independent);
    double highest = all.quantile(1 - beyond * Math.exp(-shareError / beyond));
    double reach = Math.max(highest - value, value - all.quantile(share - shareError));
    return new Estimate(value, reach + Histogram.ERROR * value);
  }
}
