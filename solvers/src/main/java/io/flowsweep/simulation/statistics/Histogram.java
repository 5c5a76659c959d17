package io.flowsweep.simulation.statistics;

/**
 * Counts of non-negative numbers in 128 buckets an octave, over the whole range of a double. A
 * quantile is within a relative {@link #ERROR} of the sample's. Histograms merge exactly.
 *
 * <p>A bucket's number is the top of the double's own bits, so recording takes no arithmetic, and
 * needs no bound on the range as HdrHistogram's does.
 */
public final class Histogram {
  public static final double ERROR = 1.0 / 256;

  private static final int BUCKET_BITS = 7;
  private static final int SHIFT = 52 - BUCKET_BITS;
  private static final int MARGIN = 2 << BUCKET_BITS;

  private long[] counts = new long[0];
  private int first;
  private long zeros;

  public void add(double value) {
    int index = bucket(value) - first;
    if (index >= 0 && index < counts.length) {
      counts[index]++;
    } else if (value <= 0) {
      zeros++;
    } else {
      cover(bucket(value) - MARGIN, bucket(value) + MARGIN);
      counts[bucket(value) - first]++;
    }
  }

  public void merge(Histogram other) {
    zeros += other.zeros;
    if (other.counts.length > 0) {
      cover(other.first, other.first + other.counts.length);
      for (int i = 0; i < other.counts.length; i++) {
        counts[other.first - first + i] += other.counts[i];
      }
    }
  }

  public long count() {
    return countAbove(0) + zeros;
  }

  /** Returns the number of values in the buckets above that of {@code value}. */
  public long countAbove(double value) {
    long count = 0;
    for (int i = Math.max(0, bucket(value) + 1 - first); i < counts.length; i++) {
      count += counts[i];
    }
    return count;
  }

  /** Returns the least value with at least this share of the sample at or below it. */
  public double quantile(double share) {
    double wanted = Math.max(1, share * (double) count());
    long seen = zeros;
    int index = -1;
    while (seen < wanted && index + 1 < counts.length) {
      seen += counts[++index];
    }
    return index < 0
        ? 0
        : Double.longBitsToDouble(((long) (first + index) << SHIFT) + (1L << (SHIFT - 1)));
  }

  private static int bucket(double value) {
    return (int) (Double.doubleToRawLongBits(value) >> SHIFT);
  }

  private void cover(int from, int to) {
    int start = Math.max(1, counts.length == 0 ? from : Math.min(from, first));
    int end = counts.length == 0 ? to : Math.max(to, first + counts.length);
    if (end - start > counts.length) {
      long[] wider = new long[end - start];
      System.arraycopy(counts, 0, wider, counts.length == 0 ? 0 : first - start, counts.length);
      counts = wider;
      first = start;
    }
  }
}
