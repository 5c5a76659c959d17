package io.flowsweep.simulation;

import io.flowsweep.model.Estimate;
import io.flowsweep.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sums of a quantity and of its weight over consecutive stretches of a run, and the 95% interval of
 * their ratio. The interval is valid when a batch is much longer than the process remembers, and
 * the quantity has a finite variance. Each batch is divided into cells, which show whether the
 * first holds. Events come in bursts, so it is the cells in which one was seen that tell whether
 * there were enough.
 */
public final class BatchMeans {
  static final int BATCHES = 16;
  static final int CELLS_PER_BATCH = 8;
  public static final int CELLS = BATCHES * CELLS_PER_BATCH;

  /** The cell of an arrival before or after the counted ones. */
  public static final int UNCOUNTED = -1;

  /** Student's t at 0.975, with 15 degrees of freedom. */
  private static final double QUANTILE = 2.131449545559776;

  /**
   * Cells this correlated leave batches a correlation near 0.1, and an interval a tenth too short.
   */
  private static final double MOST_CELL_CORRELATION = 0.5;

  private final double[] sums = new double[CELLS];
  private final double[] weights = new double[CELLS];

  /** Returns how many of a run's counted arrivals fall in a cell. */
  public static long arrivalsIn(int cell, long counted) {
    return startOf(cell + 1, counted) - startOf(cell, counted);
  }

  private static long startOf(int cell, long counted) {
    return (cell * counted + CELLS - 1) / CELLS;
  }

  public void add(int cell, double amount, double weight) {
    sums[cell] += amount;
    weights[cell] += weight;
  }

  /** Returns the observations of several together. */
  public static BatchMeans pooled(List<BatchMeans> parts) {
    BatchMeans all = new BatchMeans();
    parts.forEach(
        part ->
            IntStream.range(0, CELLS)
                .forEach(cell -> all.add(cell, part.sums[cell], part.weights[cell])));
    return all;
  }

  public double sum() {
    return Vectors.sum(sums);
  }

  private double weight() {
    return Vectors.sum(weights);
  }

  /** Returns the ratio, with an infinite interval if a batch is empty; null if all are. */
  public @Nullable Estimate estimate() {
    if (weight() == 0) {
      return null;
    }
    double mean = sum() / weight();
    double squares = 0;
    for (int start = 0; start < CELLS; start += CELLS_PER_BATCH) {
      double weight = Arrays.stream(weights, start, start + CELLS_PER_BATCH).sum();
      double residual =
          (Arrays.stream(sums, start, start + CELLS_PER_BATCH).sum() - mean * weight) / weight();
      squares += weight == 0 ? Double.POSITIVE_INFINITY : residual * residual;
    }
    return new Estimate(mean, QUANTILE * Math.sqrt(squares * BATCHES / (BATCHES - 1)));
  }

  /** Returns whether neighbouring cells are so alike that the interval is too short. */
  boolean correlated() {
    double mean = sum() / weight();
    double squares = 0;
    double products = 0;
    double previous = 0;
    for (int cell = 0; cell < CELLS; cell++) {
      double residual = sums[cell] - mean * weights[cell];
      squares += residual * residual;
      products += residual * previous;
      previous = residual;
    }
    // A constant quantity leaves only rounding errors, whose pattern means nothing.
    return products > MOST_CELL_CORRELATION * squares
        && Math.sqrt(squares) > 1e-12 * Math.abs(sum());
  }

  /** Returns whether anything was measured, but the quantity came too seldom for an interval. */
  boolean rare() {
    return seldom(cell -> sums[cell] != 0);
  }

  /** Returns the same for what a share lacks of 1, beyond the rounding of its sums. */
  boolean nearlyCertain() {
    return seldom(cell -> sums[cell] < (1 - 1e-12) * weights[cell]);
  }

  private boolean seldom(IntPredicate seenInCell) {
    return weight() > 0
        && IntStream.range(0, CELLS).filter(seenInCell).count() < Doubts.ENOUGH_EVENTS;
  }
}
