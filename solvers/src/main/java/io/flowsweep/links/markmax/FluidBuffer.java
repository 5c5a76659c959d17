package io.flowsweep.links.markmax;

import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.Vectors;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Whose bytes are in a FIFO buffer. It keeps the latest stretches of time between cuts, during each
 * of which every rate rises along a line, as far back as the largest backlog can reach.
 */
final class FluidBuffer {
  private static final long MOST_NUMBERS = 10_000_000;

  /** About what a stretch takes in memory beside its rates, in doubles. */
  private static final int OVERHEAD = 8;

  private static final class Stretch {
    private final double duration;
    private final double[] endRates;
    private final double endTotal;

    Stretch(double duration, double[] endRates) {
      this.duration = duration;
      this.endRates = endRates.clone();
      this.endTotal = Vectors.sum(endRates);
    }
  }

  private final double[] slopes;
  private final double slope;
  private final double depth;

  /** Each flow's bytes since time 0. */
  private final double[] arrived;

  /**
   * The earliest stretch kept, which may have left in part; and those after it, with their sums.
   */
  private Stretch oldest;

  private final Deque<Stretch> newer = new ArrayDeque<>();
  private final double[] newerBytes;
  private double newerTotal;

  /** Takes the largest backlog that will be asked about. */
  FluidBuffer(double[] slopes, double depth) {
    this.slopes = slopes;
    this.slope = Vectors.sum(slopes);
    this.depth = depth;
    this.arrived = new double[slopes.length];
    this.newerBytes = new double[slopes.length];
    this.oldest = new Stretch(0, new double[slopes.length]);
  }

  /** Takes in a stretch that has ended with these rates. */
  void add(double duration, double[] endRates) {
    Stretch stretch = new Stretch(duration, endRates);
    addLast(duration, stretch, 1, arrived);
    if (total(stretch) >= depth) {
      oldest = stretch;
      newer.clear();
      Arrays.fill(newerBytes, 0);
      newerTotal = 0;
      return;
    }
    newer.addLast(stretch);
    addLast(duration, stretch, 1, newerBytes);
    newerTotal += total(stretch);
    trimTo(depth);
    if ((long) newer.size() * (slopes.length + OVERHEAD) > MOST_NUMBERS) {
      throw NoResultException.invalid(
          "threshold must be smaller: over " + newer.size() + " cuts fall while one byte waits");
    }
  }

  /**
   * Writes each flow's part of the last {@code backlog} bytes to arrive. Earlier bytes are
   * forgotten, so only the last call may ask for less than the depth.
   */
  void shares(double backlog, double[] shares) {
    trimTo(backlog);
    System.arraycopy(newerBytes, 0, shares, 0, shares.length);
    double rest = backlog - newerTotal;
    if (rest > 0 && oldest.duration > 0) {
      double rate = oldest.endTotal;
      double time = 2 * rest / (rate + Math.sqrt(Math.max(0, rate * rate - 2 * slope * rest)));
      addLast(Math.min(time, oldest.duration), oldest, 1, shares);
    }
  }

  double arrived(int flow) {
    return arrived[flow];
  }

  private void trimTo(double backlog) {
    while (newerTotal >= backlog && !newer.isEmpty()) {
      oldest = newer.removeFirst();
      addLast(oldest.duration, oldest, -1, newerBytes);
      newerTotal -= total(oldest);
    }
    if (newer.isEmpty()) {
      Arrays.fill(newerBytes, 0);
      newerTotal = 0;
    }
  }

  private double total(Stretch stretch) {
    return stretch.duration * (stretch.endTotal - slope * stretch.duration / 2);
  }

  /** Adds, with a sign, each flow's bytes in the last {@code time} of a stretch. */
  private void addLast(double time, Stretch stretch, int sign, double[] bytes) {
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] += sign * time * (stretch.endRates[i] - slopes[i] * time / 2);
    }
  }
}
