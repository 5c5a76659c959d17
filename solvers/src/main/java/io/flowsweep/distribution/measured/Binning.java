package io.flowsweep.distribution.measured;

import io.flowsweep.model.Cancellation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;

/**
 * Fits a trace into a limited number of knots. Some sizes are kept, each with its exact atom: the
 * smallest, the largest, the heavy ones, and more wherever the error is greatest. The sizes between
 * two kept ones, a and b, have some mean m. They are spread evenly, the share (b - m) / (b - a) of
 * them from a to m and the rest from m to b, which has the mean m too. So the mean is exact, and so
 * are the tail and the truncated mean at every kept size.
 */
final class Binning {
  private static final int BLOCK = 1024;

  private final double[] sorted;
  private final int count;
  private final double largest;

  /** The first two moments, in units of the largest size so that they cannot overflow. */
  private final double mean;

  private final double secondMoment;

  /**
   * The sizes from index {@code from} to before {@code to}, which lie strictly between two kept
   * ones.
   *
   * @param centre their mean
   * @param upperShare the share of them that is spread above the mean
   * @param cdfError the largest error of the CDF
   * @param areaError a bound on the integral of that error, over the mean size
   * @param squareError what the spreading adds to the second moment, over that moment
   * @param worst the index of the size to keep next
   */
  private record Bin(
      int from,
      int to,
      double centre,
      double upperShare,
      double cdfError,
      double areaError,
      double squareError,
      int worst) {

    double error() {
      return cdfError + areaError + Math.abs(squareError);
    }
  }

  private Binning(double[] sorted) {
    this.sorted = sorted;
    this.count = sorted.length;
    double top = sorted[count - 1];
    this.largest = top;
    this.mean = DoubleStream.of(sorted).map(size -> size / top).sum() / count;
    this.secondMoment =
        DoubleStream.of(sorted).map(size -> (size / top) * (size / top)).sum() / count;
  }

  /**
   * Returns the trace itself if it has at most {@code mostExact} distinct sizes. Otherwise every
   * size with a share of at least 4 / {@code mostPoints} is among those kept.
   *
   * @param sorted at least one size, in rising order, none negative
   * @param mostPoints at least 10
   */
  static Trace fit(double[] sorted, int mostExact, int mostPoints) {
    return new Binning(sorted).fit(mostExact, mostPoints);
  }

  private Trace fit(int mostExact, int mostPoints) {
    int distinct = 0;
    for (int i = 0; i < count; i = endOfRun(i)) {
      distinct++;
    }
    PriorityQueue<Bin> bins =
        new PriorityQueue<>(
            Comparator.comparingDouble(Bin::error).reversed().thenComparingInt(Bin::from));
    if (distinct > mostExact) {
      int kept = keepHeavySizes(4.0 * count / mostPoints, bins);
      // A split keeps one more size, and may make one more bin, whose centre is a knot too.
      for (; !bins.isEmpty() && kept + bins.size() + 2 <= mostPoints; kept++) {
        Bin bin = bins.remove();
        add(bin.from, startOfRun(bin.worst), bins);
        add(endOfRun(bin.worst), bin.to, bins);
      }
    }
    List<Bin> inOrder = new ArrayList<>(bins);
    inOrder.sort(Comparator.comparingInt(Bin::from));
    return trace(inOrder, distinct);
  }

  /** Makes a bin of what lies between each two heavy sizes or ends, and returns their number. */
  private int keepHeavySizes(double heavy, PriorityQueue<Bin> bins) {
    int kept = 0;
    int from = 0;
    for (int start = 0, end; start < count; start = end) {
      end = endOfRun(start);
      if (start == 0 || end == count || end - start >= heavy) {
        add(from, start, bins);
        from = end;
        kept++;
      }
    }
    return kept;
  }

  private void add(int from, int to, PriorityQueue<Bin> bins) {
    if (from < to) {
      bins.add(bin(from, to));
    }
  }

  private Bin bin(int from, int to) {
    Cancellation.check();
    int size = to - from;
    if (sorted[from] == sorted[to - 1]) {
      return new Bin(from, to, sorted[from], 0, 0, 0, 0, from);
    }
    double low = sorted[from - 1];
    double width = sorted[to] - low;
    // Positions run from 0 to 1 across the bin, and errors are counted in sizes of the trace.
    double centre = meanPosition(from, to, low, width);
    double below = size * (1 - centre);
    double lowerSlope = below / centre;
    double upperSlope = (size - below) / (1 - centre);
    double largestError = 0;
    double area = 0;
    double squares = 0;
    double previous = 0;
    double errorAfterPrevious = 0;
    // Splitting near an end could take a pass over the whole trace for every knot.
    int margin = size / 8;
    int worst = from + size / 2;
    double worstError = 0;
    for (int i = from; i < to; i++) {
      double position = (sorted[i] - low) / width;
      double spread =
          position <= centre ? position * lowerSlope : below + (position - centre) * upperSlope;
      double errorBefore = Math.abs(spread - (i - from));
      double errorAfter = Math.abs(spread - (i - from + 1));
      double error = Math.max(errorBefore, errorAfter);
      largestError = Math.max(largestError, error);
      if (error > worstError && i >= from + margin && i < to - margin) {
        worstError = error;
        worst = i;
      }
      area += (position - previous) * Math.max(errorAfterPrevious, errorBefore);
      squares += (position - centre) * (position - centre);
      previous = position;
      errorAfterPrevious = errorAfter;
    }
    area += (1 - previous) * errorAfterPrevious;
    double scale = width / largest;
    double addedSquares = size * centre * (1 - centre) / 3 - squares;
    return new Bin(
        from,
        to,
        Math.min(low + centre * width, sorted[to]),
        centre,
        largestError / count,
        area * scale / count / mean,
        addedSquares * scale * scale / count / secondMoment,
        worst);
  }

  /** Sums in blocks, so that rounding errors do not grow with the length of the trace. */
  private double meanPosition(int from, int to, double low, double width) {
    double sum = 0;
    for (int start = from; start < to; start += BLOCK) {
      double part = 0;
      for (int i = start; i < Math.min(to, start + BLOCK); i++) {
        part += (sorted[i] - low) / width;
      }
      sum += part;
    }
    return sum / (to - from);
  }

  private Trace trace(List<Bin> bins, int distinct) {
    DoubleStream.Builder sizes = DoubleStream.builder();
    DoubleStream.Builder tails = DoubleStream.builder();
    int next = 0;
    for (int start = 0, end; start < count; start = end) {
      Bin bin = next < bins.size() && bins.get(next).from == start ? bins.get(next++) : null;
      if (bin != null && bin.cdfError > 0) {
        end = bin.to;
        sizes.add(bin.centre);
        tails.add((count - end + (end - start) * bin.upperShare) / count);
      } else {
        end = endOfRun(start);
        sizes.add(sorted[start]).add(sorted[start]);
        tails.add((double) (count - start) / count).add((double) (count - end) / count);
      }
    }
    // The error of the CDF integrates to 0 over a bin, so a part of it has at most half the area.
    return new Trace(
        sizes.build().toArray(),
        tails.build().toArray(),
        count,
        distinct,
        new Trace.Errors(
            bins.stream().mapToDouble(Bin::cdfError).max().orElse(0),
            bins.stream().mapToDouble(Bin::areaError).max().orElse(0) / 2,
            Math.abs(bins.stream().mapToDouble(Bin::squareError).sum())));
  }

  private int startOfRun(int index) {
    int start = index;
    while (start > 0 && sorted[start - 1] == sorted[index]) {
      start--;
    }
    return start;
  }

  private int endOfRun(int index) {
    int end = index + 1;
    while (end < count && sorted[end] == sorted[index]) {
      end++;
    }
    return end;
  }
}
