package io.flowsweep.logs;

import io.flowsweep.logs.flow.Flow;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The figures of a flow table that its summary and its warnings need. Those of its parts merge. */
public final class Profile implements Serializable {
  private static final long serialVersionUID = 1;

  /** Poisson arrivals have a gap of so many times the mean once in 500 million. */
  private static final double SILENCE_IN_MEAN_GAPS = 20;

  /** Sizes share a bin if they agree in so many leading bits. */
  private static final int BIN_BITS = 7;

  private final double silenceNanos;
  private final double[] binBytes = new double[Long.SIZE << BIN_BITS];
  private final long[] binFlows = new long[Long.SIZE << BIN_BITS];
  private final Directions directions = new Directions();

  /** The first and the last start of each part. */
  private final TreeMap<Long, Long> stretches = new TreeMap<>();

  private final Gaps inner = new Gaps();
  private long flows;
  private long largest;

  /** The times between starts that differ. */
  static final class Gaps implements Serializable {
    private static final long serialVersionUID = 1;

    long count;
    long longestNanos;
    long silentNanos;
    boolean wholeSeconds = true;

    private void add(long nanos, double silenceNanos) {
      count += nanos > 0 ? 1 : 0;
      longestNanos = Math.max(longestNanos, nanos);
      silentNanos += nanos > silenceNanos ? nanos : 0;
      wholeSeconds = wholeSeconds && nanos % Flow.NANOS_PER_SECOND == 0;
    }

    private void addAll(Gaps other) {
      count += other.count;
      longestNanos = Math.max(longestNanos, other.longestNanos);
      silentNanos += other.silentNanos;
      wholeSeconds &= other.wholeSeconds;
    }
  }

  /**
   * Takes a stretch of the table in order of time, and the mean gap between starts in all of it.
   */
  Profile(List<Flow> stretch, double meanGapNanos) {
    silenceNanos = SILENCE_IN_MEAN_GAPS * meanGapNanos;
    if (stretch.isEmpty()) {
      return;
    }
    long previous = stretch.get(0).timeNanos();
    for (Flow flow : stretch) {
      inner.add(flow.timeNanos() - previous, silenceNanos);
      previous = flow.timeNanos();
      int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(flow.size()) - BIN_BITS);
      int bin = (shift << BIN_BITS) + (int) (flow.size() >> shift);
      binFlows[bin]++;
      binBytes[bin] += (double) flow.size();
      largest = Math.max(largest, flow.size());
      directions.add(flow.route());
    }
    flows = stretch.size();
    stretches.put(stretch.get(0).timeNanos(), previous);
  }

  Profile merge(Profile other) {
    Arrays.setAll(binBytes, bin -> binBytes[bin] + other.binBytes[bin]);
    Arrays.setAll(binFlows, bin -> binFlows[bin] + other.binFlows[bin]);
    directions.addAll(other.directions);
    other.stretches.forEach((first, last) -> stretches.merge(first, last, Math::max));
    inner.addAll(other.inner);
    flows += other.flows;
    largest = Math.max(largest, other.largest);
    return this;
  }

  public long flows() {
    return flows;
  }

  /** Is exact up to 9 PB. */
  public double bytes() {
    return Arrays.stream(binBytes).sum();
  }

  public long largest() {
    return largest;
  }

  /** Returns the seconds from the first start to the last. */
  public double span() {
    return Flow.seconds(stretches.lastEntry().getValue() - stretches.firstKey());
  }

  /** Returns the share of all bytes that so many of the largest flows have, to within 0.01. */
  public double shareOfLargest(long count) {
    double sum = 0;
    long left = count;
    for (int bin = binFlows.length - 1; bin >= 0 && left > 0; bin--) {
      long taken = Math.min(left, binFlows[bin]);
      sum += taken == 0 ? 0 : binBytes[bin] * (double) taken / (double) binFlows[bin];
      left -= taken;
    }
    return sum / bytes();
  }

  Gaps gaps() {
    Gaps all = new Gaps();
    all.addAll(inner);
    long previous = stretches.firstKey();
    for (Map.Entry<Long, Long> stretch : stretches.entrySet()) {
      all.add(stretch.getKey() - previous, silenceNanos);
      previous = stretch.getValue();
    }
    return all;
  }

  Directions directions() {
    return directions;
  }
}
