package io.flowsweep.planning.timeseries;

import io.flowsweep.model.Cancellation;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.jspecify.annotations.Nullable;

/**
 * Counts of traffic in equal slots. They are kept less their minimum, so a large offset costs no
 * digits, a constant series has a variance of exactly 0, and whole counts still add exactly.
 */
final class CountSeries {
  /** Beyond this many lags a Fourier transform is faster than a sum for each. */
  private static final int MOST_DIRECT_LAGS = 256;

  private static final int FEWEST_SCALES = 3;

  private final double[] excesses;
  private final double least;
  private final double peak;
  private final double meanExcess;
  private final double squares;

  /** Means of blocks that are closer than this differ only by the rounding of fractional counts. */
  private final double resolution;

  /** Takes two or more counts, none negative. */
  CountSeries(double[] counts) {
    DoubleSummaryStatistics range = DoubleStream.of(counts).summaryStatistics();
    least = range.getMin();
    peak = range.getMax();
    excesses = DoubleStream.of(counts).map(count -> count - range.getMin()).toArray();
    meanExcess = average(excesses);
    squares = squaresAboutMean(excesses);
    resolution =
        DoubleStream.of(counts).allMatch(count -> count == Math.rint(count))
            ? 0
            : 4 * Math.ulp(peak);
  }

  int count() {
    return excesses.length;
  }

  double mean() {
    return least + meanExcess;
  }

  double peak() {
    return peak;
  }

  double variance() {
    return squares / count();
  }

  /** Returns the autocorrelation at lags 1 to {@code lags}; null for a constant series. */
  double @Nullable [] autocorrelation(int lags) {
    if (squares == 0) {
      return null;
    }
    double[] centred = DoubleStream.of(excesses).map(excess -> excess - meanExcess).toArray();
    double[] products =
        lags <= MOST_DIRECT_LAGS ? laggedProducts(centred, lags) : byFourier(centred, lags);
    return DoubleStream.of(products).map(product -> product / squares).toArray();
  }

  private static double[] laggedProducts(double[] centred, int lags) {
    double[] products = new double[lags];
    for (int lag = 1; lag <= lags; lag++) {
      Cancellation.check();
      double sum = 0;
      for (int t = lag; t < centred.length; t++) {
        sum += centred[t - lag] * centred[t];
      }
      products[lag - 1] = sum;
    }
    return products;
  }

  private static double[] byFourier(double[] centred, int lags) {
    // Zeros for at least the longest lag keep the series from wrapping round onto itself.
    int length = 2 * Integer.highestOneBit(centred.length + lags - 1);
    double[][] parts = {Arrays.copyOf(centred, length), new double[length]};
    FastFourierTransformer.transformInPlace(
        parts, DftNormalization.STANDARD, TransformType.FORWARD);
    Cancellation.check();
    for (int i = 0; i < length; i++) {
      parts[0][i] = parts[0][i] * parts[0][i] + parts[1][i] * parts[1][i];
      parts[1][i] = 0;
    }
    FastFourierTransformer.transformInPlace(
        parts, DftNormalization.STANDARD, TransformType.INVERSE);
    return Arrays.copyOfRange(parts[0], 1, lags + 1);
  }

  /**
   * Returns the Hurst exponent H from the variance of the means of m slots, which falls as m^(2H -
   * 2). Null if fewer than three scales have enough blocks, or if one has no variance.
   */
  @Nullable Double hurst(int minScale, int minBlocks) {
    SimpleRegression line = new SimpleRegression();
    // Sums of whole counts are exact, as their means are not.
    double[] sums = blockSums(excesses, minScale);
    for (double scale = minScale; sums.length >= minBlocks; scale *= 2) {
      Cancellation.check();
      DoubleSummaryStatistics range = DoubleStream.of(sums).summaryStatistics();
      if (range.getMax() - range.getMin() <= scale * resolution) {
        return null;
      }
      double variance = squaresAboutMean(sums) / (sums.length - 1) / (scale * scale);
      line.addData(Math.log(scale), Math.log(variance));
      sums = blockSums(sums, 2);
    }
    return line.getN() < FEWEST_SCALES ? null : 1 + line.getSlope() / 2;
  }

  private static double[] blockSums(double[] values, int size) {
    double[] sums = new double[values.length / size];
    Arrays.setAll(sums, i -> Arrays.stream(values, i * size, (i + 1) * size).sum());
    return sums;
  }

  private static double average(double[] values) {
    return DoubleStream.of(values).sum() / values.length;
  }

  private static double squaresAboutMean(double[] values) {
    double mean = average(values);
    return DoubleStream.of(values).map(value -> (value - mean) * (value - mean)).sum();
  }
}
