package io.flowsweep.simulation.statistics;

import io.flowsweep.model.Estimate;
import io.flowsweep.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sums of a quantity and of its weight over consecutive stretches of a run, and the 95% interval of
 * their ratio. The interval is valid when a batch is much longer than the process remembers, and
 * the quantity has a finite variance. Each batch is divided into cells, which show whether the
 * first holds. Events come in bursts, so it is the cells in which one was seen that tell whether
 * there were enough.
 *
 * <p>A queue's averages are skewed: a run that has missed the worst stretches is both low and
 * steady. So the half-width is the longer side of Student's interval corrected for skewness
 * (Johnson, 1978).
 *
 * <p>The correction adds about 5% to an interval of ± 2%, and at most 74%. An event is too rare if
 * it, or its opposite, was seen in under 30 of the run's 128 cells.
 */
public final class BatchMeans {
  public static final int BATCHES = 16;
  public static final int CELLS_PER_BATCH = 8;
  public static final int CELLS = BATCHES * CELLS_PER_BATCH;

  /** Something must happen about this often before a run knows what it does. */
  public static final int ENOUGH_EVENTS = 30;

  /** The cell of an arrival before or after the counted ones. */
  public static final int UNCOUNTED = -1;

  /** Student's t at 0.975, with 15 degrees of freedom. */
  private static final double QUANTILE = 2.131449545559776;

  /**
   * Cells this correlated leave batches a correlation near 0.1, and an interval a tenth too short.
   */
  private static final double MOST_CELL_CORRELATION = 0.5;

  /** The correction's relative size for a skewness of 1: (2 z^2 + 1) / (6 z), with z = 1.96. */
  private static final double WIDENING = (2 * 1.96 * 1.96 + 1) / (6 * 1.96);

  /**
   * The skewness of a time average over its relative standard error, for a queue in heavy traffic
   * (reflected Brownian motion). This much is assumed whatever the cells show.
   */
  private static final double SKEWNESS_PER_ERROR = 7.5;

  private final double[] sums = new double[CELLS];
  private final double[] weights = new double[CELLS];

  /** Returns how many of a run's counted arrivals fall in a cell. */
  public static long arrivalsIn(int cell, long counted) {
    return startOf(cell + 1, counted) - startOf(cell, counted);
  }

  private static long startOf(int cell, long counted) {
    return (cell * counted + CELLS - 1) / CELLS;
  }

  public static BatchMeans[] several(int count) {
    return Stream.generate(BatchMeans::new).limit(count).toArray(BatchMeans[]::new);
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

  public double weight() {
    return Vectors.sum(weights);
  }

  /** Returns the ratio, with an infinite interval if a batch is empty; null if all are. */
  public @Nullable Estimate estimate() {
    boolean signed = DoubleStream.of(sums).anyMatch(sum -> sum < 0);
    return estimateWithin(signed ? Double.NEGATIVE_INFINITY : 0, Double.POSITIVE_INFINITY);
  }

  /** The same for a share of jobs or of time. */
  public @Nullable Estimate share() {
    return estimateWithin(0, 1);
  }

  /** The same for a quantity with bounds: near one, it is the distance from it that is skewed. */
  public @Nullable Estimate estimateWithin(double least, double most) {
    if (weight() == 0) {
      return null;
    }
    double mean = sum() / weight();
    double error = standardError();
    double room = Math.abs(Math.min(mean - least, most - mean));
    return new Estimate(mean, QUANTILE * error * widening(skewness(), error, room));
  }

  /**
   * Returns the factor for Student's half-width, from the skewness seen in an estimate, its
   * standard error and its distance from a bound. The correction fails beyond a skewness of 1.
   */
  static double widening(double seen, double error, double room) {
    return error > 0 && Double.isFinite(error)
        ? 1 + WIDENING * Math.min(1, Math.max(Math.abs(seen), SKEWNESS_PER_ERROR * error / room))
        : 1;
  }

  double standardError() {
    double mean = sum() / weight();
    double squares = 0;
    for (int start = 0; start < CELLS; start += CELLS_PER_BATCH) {
      double weight = Arrays.stream(weights, start, start + CELLS_PER_BATCH).sum();
      double residual =
          (Arrays.stream(sums, start, start + CELLS_PER_BATCH).sum() - mean * weight) / weight();
      squares += weight == 0 ? Double.POSITIVE_INFINITY : residual * residual;
    }
    return Math.sqrt(squares * BATCHES / (BATCHES - 1));
  }

  private double skewness() {
    double[] residuals = residuals();
    double length = Math.sqrt(Vectors.dot(residuals, residuals));
    return DoubleStream.of(residuals).map(r -> Math.pow(r / length, 3)).sum();
  }

  /** Returns how far each cell moves the ratio. */
  private double[] residuals() {
    double weight = weight();
    double mean = sum() / weight;
    double[] residuals = new double[CELLS];
    Arrays.setAll(residuals, cell -> (sums[cell] - mean * weights[cell]) / weight);
    return residuals;
  }

  /**
   * Returns whether neighbouring cells are so alike that the interval is too short. One busy period
   * across two cells is no slow drift, so the likeness must reach a cell further.
   */
  public boolean correlated() {
    double[] residuals = residuals();
    IntToDoubleFunction products =
        lag ->
            IntStream.range(lag, CELLS).mapToDouble(i -> residuals[i] * residuals[i - lag]).sum();
    double squares = products.applyAsDouble(0);
    // A constant quantity leaves only rounding errors, whose pattern means nothing.
    return products.applyAsDouble(1) > MOST_CELL_CORRELATION * squares
        && products.applyAsDouble(2) > MOST_CELL_CORRELATION * MOST_CELL_CORRELATION * squares
        && Math.sqrt(squares) > 1e-12 * Math.abs(sum() / weight());
  }

  /** Returns whether anything was measured, but the quantity came too seldom for an interval. */
  public boolean rare() {
    return seldom(cell -> sums[cell] != 0);
  }

  /** Returns the same for what a share lacks of 1, beyond the rounding of its sums. */
  public boolean nearlyCertain() {
    return seldom(cell -> sums[cell] < (1 - 1e-12) * weights[cell]);
  }

  private boolean seldom(IntPredicate seenInCell) {
    return weight() > 0 && IntStream.range(0, CELLS).filter(seenInCell).count() < ENOUGH_EVENTS;
  }
}
