package io.flowsweep.simulation.statistics;

import io.flowsweep.model.Cancellation;
import io.flowsweep.model.Estimate;
import io.flowsweep.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The time that a count spends at each value, in each cell of a run. Any time average of the count
 * follows afterwards, with its interval, so an event costs one addition.
 */
public final class CountHistory {
  private final double[][] times = new double[BatchMeans.CELLS][0];

  /** The count that each cell's times begin at. */
  private final int[] lowest = new int[BatchMeans.CELLS];

  private final double[] durations = new double[BatchMeans.CELLS];
  private double[] open = new double[32];

  public void add(int count, double duration) {
    if (count >= open.length) {
      open = Arrays.copyOf(open, 2 * count);
    }
    open[count] += duration;
  }

  /** Forgets what was added since the last cell ended. */
  public void discard() {
    Arrays.fill(open, 0);
  }

  /** Files what was added since the last cell ended, and returns how long that lasted. */
  public double endCell(int cell) {
    int from = 0;
    int to = open.length;
    while (to > 0 && open[to - 1] == 0) {
      to--;
    }
    while (from < to && open[from] == 0) {
      from++;
    }
    lowest[cell] = from;
    times[cell] = Arrays.copyOfRange(open, from, to);
    durations[cell] = Vectors.sum(times[cell]);
    discard();
    return durations[cell];
  }

  /** Returns the integral of a function of the count over the time of one cell. */
  public double integral(int cell, IntToDoubleFunction function) {
    double sum = 0;
    for (int i = 0; i < times[cell].length; i++) {
      sum += times[cell][i] * function.applyAsDouble(lowest[cell] + i);
    }
    return sum;
  }

  /** Returns the time average of one function of the count over that of another. */
  public BatchMeans ratio(IntToDoubleFunction amount, IntToDoubleFunction weight) {
    BatchMeans means = new BatchMeans();
    for (int cell = 0; cell < BatchMeans.CELLS; cell++) {
      means.add(cell, integral(cell, amount), integral(cell, weight));
    }
    return means;
  }

  public BatchMeans average(IntToDoubleFunction function) {
    return ratio(function, count -> 1);
  }

  /** Returns the share of time with a count of at least {@code threshold}. */
  public BatchMeans atLeast(long threshold) {
    return average(count -> count >= threshold ? 1 : 0);
  }

  /** Returns the share of time at each count from 0 to {@code upTo}. */
  public List<@Nullable Estimate> occupancy(int upTo) {
    int unseen = firstUnseen();
    List<@Nullable Estimate> shares = new ArrayList<>(upTo + 1);
    for (int count = 0; count <= upTo; count++) {
      shares.add(count > unseen ? shares.get(unseen) : timeAt(count).share());
    }
    return shares;
  }

  /** Returns the longest stretch of some counts at each of which the run has been often enough. */
  public CountRange wellSeen(CountRange among) {
    CountRange longest = new CountRange(0, -1);
    long start = among.least();
    long last = Math.min(among.most(), firstUnseen());
    for (long count = start; count <= last; count++) {
      if (timeAt((int) count).rare()) {
        start = count + 1;
      } else if (count - start > longest.most() - longest.least()) {
        longest = new CountRange(start, count);
      }
    }
    return longest;
  }

  private int firstUnseen() {
    return IntStream.range(0, BatchMeans.CELLS)
        .map(cell -> lowest[cell] + times[cell].length)
        .max()
        .orElseThrow();
  }

  /** Returns the share of time at one count. */
  public BatchMeans timeAt(int count) {
    Cancellation.check();
    BatchMeans means = new BatchMeans();
    for (int cell = 0; cell < BatchMeans.CELLS; cell++) {
      int i = count - lowest[cell];
      means.add(cell, i >= 0 && i < times[cell].length ? times[cell][i] : 0, durations[cell]);
    }
    return means;
  }
}
