package io.flowsweep.scheduling.search;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.Univariate;
import io.flowsweep.numerics.Univariate.Sample;
import io.flowsweep.scheduling.kleinrock.LevelQueue;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The global search for the best threshold. The mean sojourn has several local minima on a measured
 * law, often exactly at knots, and it jumps at atoms. So a logarithmic grid is scanned together
 * with every knot, at low accuracy, and each dip that might be the deepest is refined on both
 * sides.
 *
 * <p>Where the interval within 1% of the best ends at a jump, its end is the size of that atom. If
 * no threshold gains, the interval is taken around 0.
 */
public final class ThresholdSearch {
  /** A smaller relative gain counts as none. */
  static final double LEAST_GAIN = 1e-9;

  public static final String NO_GAIN =
      "no threshold gains on processor sharing with these sizes at this load; use one level";

  private static final int STEPS_PER_OCTAVE = 3;
  private static final double SCAN_ACCURACY = 1e-6;

  /** How far a scanned value is trusted: a multiple of its accuracy, which is only an estimate. */
  private static final double SCAN_TOLERANCE = 10 * SCAN_ACCURACY;

  private final LevelQueue queue;
  private final Distribution size;
  private final double load;
  private final double accuracy;
  private final double shared;
  private final double[] knots;

  /** The thresholds to scan, rising from 0, with their scanned values; NaN until scanned. */
  private final double[] grid;

  private final double[] scanned;

  public ThresholdSearch(LevelQueue queue, double load) {
    this.queue = queue;
    this.size = queue.size();
    this.load = load;
    this.accuracy = queue.accuracy(1);
    this.shared = size.mean() / (1 - load);
    this.knots = size.knots();
    this.grid = grid();
    this.scanned = new double[grid.length];
    Arrays.fill(scanned, Double.NaN);
  }

  /** Spans the thresholds at which the mean can differ from that of processor sharing. */
  private double[] grid() {
    DoubleStream.Builder points = DoubleStream.builder().add(0);
    double mean = size.mean();
    double lowest = LEAST_GAIN * mean;
    double highest = lowest;
    for (int step = -30 * STEPS_PER_OCTAVE; highest < queue.tails().reach(); step++) {
      highest =
          Math.min(mean * Math.pow(2, step / (double) STEPS_PER_OCTAVE), queue.tails().reach());
      points.add(highest);
      if (step >= 0 && step % STEPS_PER_OCTAVE == 0 && isSpent(highest)) {
        break;
      }
    }
    double previous = 0;
    for (double edge : queue.tails().edges()) {
      if (edge > lowest && edge <= highest) {
        points.add(edge);
        if (size.tail(previous) > size.tail(Math.nextDown(edge))) {
          points.add((previous + edge) / 2);
        }
      }
      previous = edge;
    }
    for (double knot : knots) {
      if (knot <= highest && size.atom(knot) > 0) {
        points.add(Math.nextDown(knot));
      }
    }
    double[] sorted = points.build().sorted().toArray();
    // A point that all but coincides with a knot would hide one side of that knot.
    return IntStream.range(0, sorted.length)
        .filter(
            i ->
                (i == 0 || sorted[i] > sorted[i - 1]) && (isKnot(sorted[i]) || !crowded(sorted, i)))
        .mapToDouble(i -> sorted[i])
        .toArray();
  }

  private boolean crowded(double[] sorted, int i) {
    double margin = 1e-9 * sorted[i];
    for (int j = i - 1; j >= 0 && sorted[i] - sorted[j] < margin; j--) {
      if (sorted[j] < sorted[i]) {
        return true;
      }
    }
    for (int j = i + 1; j < sorted.length && sorted[j] - sorted[i] < margin; j++) {
      if (isKnot(sorted[j])) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a threshold is a knot, or the last double before one. */
  private boolean isKnot(double threshold) {
    return Arrays.binarySearch(knots, threshold) >= 0
        || Arrays.binarySearch(knots, Math.nextUp(threshold)) >= 0;
  }

  /** The gain is at most the second level's utilisation q, which falls as the threshold rises. */
  private boolean isSpent(double threshold) {
    return size.truncatedAt(threshold).excess() <= LEAST_GAIN / 10 * (1 - load) * size.mean();
  }

  /** Returns the best threshold with its mean sojourn; threshold 0 if none gains. */
  public Sample best() {
    // Going down shares the most work. The gain is at most the first level's share of the work.
    double least = shared;
    int first = grid.length - 1;
    while (first > 0) {
      least = Math.min(least, scan(first));
      if (size.truncatedAt(grid[first]).mean() / size.mean()
          < 1 - least / shared - SCAN_TOLERANCE) {
        break;
      }
      first--;
    }
    Sample best = new Sample(0, shared);
    for (int i = grid.length - 1; i > first; i--) {
      for (int side : new int[] {1, -1}) {
        if (mayDip(i, side, Math.min(least, best.value()))) {
          Sample dip = refine(i, side);
          best = dip.value() < best.value() ? dip : best;
        }
      }
    }
    double highest = grid[grid.length - 1];
    if (!isSpent(highest) && best.value() > shared * (1 - maximalGainBeyond(highest))) {
      throw NoResultException.notConverged(
          "the tail is so heavy that the best threshold may lie beyond 1e40 times the mean size");
    }
    return best.value() < shared * (1 - LEAST_GAIN) ? best : new Sample(0, shared);
  }

  private double maximalGainBeyond(double threshold) {
    // The mean is at least X / (1 - load X) + (1 - X) / (1 - load), X being the first level's share
    // of the work. That bound is convex in X, with its minimum where (1 - load X)^2 = 1 - load.
    double share =
        Math.max(size.truncatedAt(threshold).mean() / size.mean(), 1 / (1 + Math.sqrt(1 - load)));
    return share * (1 - (1 - load) / (1 - load * share));
  }

  /**
   * Returns whether the interval on one side of a grid point might hold a value under {@code best}.
   */
  private boolean mayDip(int i, int side, double best) {
    if (i + side == grid.length) {
      return false;
    }
    double rise = scan(i + side) - scan(i);
    // Across a knot the curve says nothing about this side.
    boolean smooth = !isKnot(grid[i]) && i - side < grid.length;
    double otherRise = smooth ? scan(i - side) - scan(i) : 0;
    if (Math.nextUp(Math.min(grid[i], grid[i + side])) == Math.max(grid[i], grid[i + side])) {
      return scan(i) <= best * (1 + SCAN_TOLERANCE);
    }
    double tolerance = SCAN_TOLERANCE * best;
    if (rise < -tolerance || otherRise < -tolerance) {
      return false;
    }
    double depth = Math.max(rise, otherRise);
    if (!smooth) {
      // Two points cannot show a sag between them, but the next interval's change gives its scale.
      int further = i + 2 * side;
      boolean continues = further >= 0 && further < grid.length && !isKnot(grid[i + side]);
      depth = Math.max(depth, continues ? Math.abs(scan(further) - scan(i + side)) : 0);
    }
    return scan(i) - depth <= best + tolerance;
  }

  private Sample refine(int i, int side) {
    Sample here = new Sample(grid[i], sojourn(grid[i]));
    double other = grid[i + side];
    double probe = grid[i] + (other - grid[i]) * 1e-4;
    if (probe == grid[i] || sojourn(probe) >= here.value() * (1 - accuracy / 1000)) {
      return here;
    }
    Sample inner =
        Univariate.minimum(
            this::sojourn,
            Math.min(grid[i], other),
            Math.max(grid[i], other),
            1e-6 * Math.abs(other - grid[i]));
    return inner.value() < here.value() ? inner : here;
  }

  /**
   * Returns the end, below ({@code side} -1) or above (+1) a threshold, of the connected interval
   * on which the mean sojourn is at most {@code level}.
   */
  public double edge(double from, int side, double level) {
    int found = Arrays.binarySearch(grid, from);
    int i = found >= 0 ? found + side : -found - 1 + Math.min(0, side);
    double inside = from;
    for (; i >= 0 && i < grid.length; i += side) {
      double outside = firstAbove(i, side, inside, level);
      if (!Double.isNaN(outside)) {
        return crossing(inside, outside, level);
      }
      inside = grid[i];
    }
    if (side > 0 && shared > level * (1 + LEAST_GAIN)) {
      throw NoResultException.notConverged(
          "the tail is so heavy that good thresholds extend beyond 1e40 times the mean size");
    }
    return side > 0 ? Double.POSITIVE_INFINITY : 0;
  }

  /**
   * Returns grid point i if it is above the level, or else a crest just before it that is; or NaN.
   */
  private double firstAbove(int i, int side, double inside, double level) {
    if (scan(i) > level * (1 - SCAN_TOLERANCE) && sojourn(grid[i]) > level) {
      return grid[i];
    }
    int previous = i - side;
    if (previous < 0 || previous >= grid.length || Math.abs(grid[i] - inside) < 1e-9 * grid[i]) {
      return Double.NaN;
    }
    double swing = Math.abs(scan(i) - scan(previous));
    for (int j : new int[] {previous - side, i + side}) {
      if (j >= 0 && j < grid.length) {
        swing = Math.max(swing, Math.abs(scan(j) - scan(j == i + side ? i : previous)));
      }
    }
    if (Math.max(scan(i), scan(previous)) + swing / 4 <= level) {
      return Double.NaN;
    }
    Sample crest =
        Univariate.minimum(
            x -> -sojourn(x),
            Math.min(inside, grid[i]),
            Math.max(inside, grid[i]),
            1e-2 * Math.abs(grid[i] - inside));
    return -crest.value() > level ? crest.at() : Double.NaN;
  }

  private double crossing(double inside, double outside, double level) {
    if (Math.nextUp(Math.min(inside, outside)) == Math.max(inside, outside)) {
      return Math.max(inside, outside); // The jump at an atom.
    }
    if (sojourn(inside) >= level) {
      return inside;
    }
    return Univariate.root(
        x -> sojourn(x) - level, inside, outside, 1e-9 * Math.max(inside, outside));
  }

  private double scan(int i) {
    if (Double.isNaN(scanned[i])) {
      scanned[i] = queue.meanSojourn(load, SCAN_ACCURACY, grid[i]).value();
    }
    return scanned[i];
  }

  private double sojourn(double threshold) {
    return queue.meanSojourn(load, accuracy, threshold).value();
  }
}
