package io.flowsweep.workload;

import io.flowsweep.table.FlowTable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The distribution of sizes by flows and by bytes, at round sizes that are at most 13% apart.
 *
 * @param flows the share of the flows that are no larger than each size
 * @param bytes the share of the bytes that those flows carry
 */
public record SizeCurve(List<Double> sizes, List<Double> flows, List<Double> bytes) {
  /** A law's curve leaves out this share of the flows below it, and of the bytes above it. */
  private static final double UNSEEN = 1e-3;

  /** How far a curve may reach on either side of the mean. */
  private static final int MOST_DECADES = 7;

  /** Shares are rounded to one part in so many, so that equal laws give equal curves. */
  private static final double PARTS = 1e6;

  private static final int[] LEADING_DIGITS = {
    10, 11, 12, 13, 14, 15, 16, 18, 20, 22, 24, 25, 28, 30, 32, 35, 38, 40, 44, 48, 50, 55, 60, 64,
    70, 75, 80, 85, 90, 95
  };

  /** Takes a law's mean, and its two shares as functions of the size. */
  public static SizeCurve of(double mean, DoubleUnaryOperator flows, DoubleUnaryOperator bytes) {
    int middle = decade(mean);
    int from = middle;
    while (from > middle - MOST_DECADES && flows.applyAsDouble(Math.pow(10, from)) > UNSEEN) {
      from--;
    }
    int to = middle + 1;
    while (to < middle + MOST_DECADES && bytes.applyAsDouble(Math.pow(10, to)) < 1 - UNSEEN) {
      to++;
    }
    double[] sizes = roundSizes(from, to);
    return of(
        sizes,
        Arrays.stream(sizes).map(flows).toArray(),
        Arrays.stream(sizes).map(bytes).toArray());
  }

  /** Counts every flow of a table, in one pass. */
  public static SizeCurve of(FlowTable table) {
    var range =
        IntStream.range(0, table.count())
            .mapToDouble(table::size)
            .filter(size -> size > 0)
            .summaryStatistics();
    int to = decade(range.getMax()) + 1;
    double[] sizes = roundSizes(Math.max(to - 2 * MOST_DECADES, decade(range.getMin() / 2)), to);
    double[] flows = new double[sizes.length];
    double[] bytes = new double[sizes.length];
    for (int flow = 0; flow < table.count(); flow++) {
      int found = Arrays.binarySearch(sizes, table.size(flow));
      int place = found < 0 ? -found - 1 : found;
      flows[place] += 1.0 / table.count();
      bytes[place] += table.size(flow) / table.totalSize();
    }
    Arrays.parallelPrefix(flows, Double::sum);
    Arrays.parallelPrefix(bytes, Double::sum);
    return of(sizes, flows, bytes);
  }

  private static SizeCurve of(double[] sizes, double[] flows, double[] bytes) {
    return new SizeCurve(Arrays.stream(sizes).boxed().toList(), rounded(flows), rounded(bytes));
  }

  private static List<Double> rounded(double[] shares) {
    return Arrays.stream(shares)
        .mapToObj(share -> Math.rint(Math.max(0, Math.min(1, share)) * PARTS) / PARTS)
        .toList();
  }

  private static int decade(double size) {
    return (int) Math.floor(Math.log10(size));
  }

  /** Returns the round sizes from one power of ten to another. */
  private static double[] roundSizes(int from, int to) {
    List<BigDecimal> sizes = new ArrayList<>();
    for (int decade = from; decade < to; decade++) {
      for (int digits : LEADING_DIGITS) {
        sizes.add(BigDecimal.valueOf(digits, 1 - decade));
      }
    }
    sizes.add(BigDecimal.valueOf(1, -to));
    return sizes.stream().mapToDouble(BigDecimal::doubleValue).toArray();
  }
}
