package io.flowsweep.scheduling.kleinrock;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.Hyperexponential;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.SharedWork;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.Require;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.units.Decimals;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The formulas of multi-level processor sharing for one law of sizes, on a server of capacity 1. It
 * keeps the transforms of recent thresholds, so it belongs to one thread.
 */
public final class LevelQueue {
  private static final long MOST_BYTES_KEPT = 32 << 20;
  private static final double STATED_ACCURACY = 1e-7;

  private final Distribution size;
  private final double meanSize;
  private final Tails tails;
  private final long mostBytesKept;
  private final Map<Double, Kept> recent = new LinkedHashMap<>(16, 0.75f, true);
  private @Nullable Tail last;
  private double lastThreshold = Double.NaN;

  /** The bytes of the recent tails but the last, which may still grow. */
  private long bytesKept;

  /** A tail with its size when it was put aside; a level that holds it may add a little. */
  private record Kept(Tail tail, long bytes) {}

  /** Takes the number of queues that share the memory for tails. */
  LevelQueue(Distribution size, int sharers) {
    this.mostBytesKept = MOST_BYTES_KEPT / sharers;
    this.size = size;
    this.meanSize = size.mean();
    this.tails = Tails.of(size, sharers);
  }

  /** Returns the queue for the traffic's mixed law, or throws if the load is 1 or more. */
  public static LevelQueue of(Traffic traffic, Workspace workspace) {
    traffic.requireStable();
    return workspace.shared(new Key(traffic.mixedSize(workspace)));
  }

  private record Key(Distribution size) implements SharedWork<LevelQueue> {
    @Override
    public LevelQueue compute() {
      return new LevelQueue(size, 1);
    }

    @Override
    public int keep() {
      return 2;
    }
  }

  public Distribution size() {
    return size;
  }

  public Tails tails() {
    return tails;
  }

  /** Returns the level for ages from one threshold to a higher one, at a load below 1. */
  public SharingLevel level(double load, double from, double to) {
    Tail start = tailBeyond(from);
    if (to == Double.POSITIVE_INFINITY) {
      return new SharingLevel(
          size,
          load,
          from,
          to,
          start,
          new Distribution.Truncation(0, meanSize, Double.POSITIVE_INFINITY, 0));
    }
    Tail end = tailBeyond(to);
    return new SharingLevel(
        size, load, from, to, new BoundedTail(start, end, to - from), end.cut());
  }

  /**
   * Returns the part of the mean sojourn that the jobs up to a threshold have, in the first level.
   */
  double firstLevelPart(double load, double threshold) {
    Distribution.Truncation cut = tailBeyond(threshold).cut();
    return (cut.mean() - (cut.tail() == 0 ? 0 : threshold * cut.tail()))
        / (1 - load + load * cut.excess() / meanSize);
  }

  /** Returns the mean sojourn under thresholds that do not fall, aiming at a relative accuracy. */
  public Tail.Integral meanSojourn(double load, double accuracy, double... thresholds) {
    double value =
        firstLevelPart(load, thresholds.length == 0 ? Double.POSITIVE_INFINITY : thresholds[0]);
    double error = 0;
    for (int i = 0; i < thresholds.length; i++) {
      double to = i + 1 < thresholds.length ? thresholds[i + 1] : Double.POSITIVE_INFINITY;
      if (to > thresholds[i]) {
        Tail.Integral part = level(load, thresholds[i], to).part(accuracy, value);
        value += part.value();
        error += part.error();
      }
    }
    return new Tail.Integral(value, error);
  }

  /**
   * Returns the mean sojourn of a job of a finite size. One of exactly a threshold ends below it.
   */
  public Tail.Integral conditionalSojourn(
      double load, double accuracy, double jobSize, double... thresholds) {
    int above = (int) DoubleStream.of(thresholds).filter(threshold -> threshold < jobSize).count();
    double from = above == 0 ? 0 : thresholds[above - 1];
    return jobSize == 0
        ? new Tail.Integral(0, 0)
        : level(
                load,
                from,
                above < thresholds.length ? thresholds[above] : Double.POSITIVE_INFINITY)
            .sojournOf(jobSize, accuracy);
  }

  /** Returns the accuracy that integrals aim at; it leaves room, as errors are only estimated. */
  public double accuracy(int thresholds) {
    return size instanceof Hyperexponential && thresholds <= 1 ? 1e-12 : 1e-9;
  }

  /** Returns outputs with the status that the estimated error of their sojourn earns. */
  public static <R> Outcome<R> judged(R outputs, Tail.Integral sojourn) {
    // The error is an estimate of a standard deviation, so three of them must fit.
    return 3 * sojourn.error() <= STATED_ACCURACY * sojourn.value()
        ? Outcome.ok(outputs)
        : Outcome.notConverged(
            outputs,
            "the sojourn is right to about a relative "
                + Decimals.rounded(3 * sojourn.error() / sojourn.value(), 1)
                + ", not 1e-7");
  }

  /** Returns the tail from one age on, cut off at a later one. */
  Tail tailBetween(double from, double to) {
    Tail start = tailBeyond(from);
    return to == Double.POSITIVE_INFINITY
        ? start
        : new BoundedTail(start, tailBeyond(to), to - from);
  }

  public Tail tailBeyond(double threshold) {
    if (last != null && threshold == lastThreshold) {
      return last;
    }
    Kept kept = recent.remove(threshold);
    Tail tail = kept == null ? tails.beyond(threshold) : kept.tail;
    bytesKept -= kept == null ? 0 : kept.bytes;
    if (last != null) {
      recent.put(lastThreshold, new Kept(last, last.bytes()));
      bytesKept += last.bytes();
    }
    Iterator<Kept> oldest = recent.values().iterator();
    while (bytesKept > mostBytesKept) {
      bytesKept -= oldest.next().bytes;
      oldest.remove();
    }
    last = tail;
    lastThreshold = threshold;
    return tail;
  }

  public static void requireRising(double[] thresholds) {
    for (int i = 0; i < thresholds.length; i++) {
      Require.nonNegative("thresholds", thresholds[i]);
      if (i > 0 && thresholds[i] < thresholds[i - 1]) {
        throw NoResultException.invalid(
            "thresholds must not fall, but " + thresholds[i] + " follows " + thresholds[i - 1]);
      }
    }
  }

  /** Returns the bound (3.26) on the mean sojourn under one threshold. */
  public static double upperBound(Traffic traffic, double threshold, Workspace workspace) {
    LevelQueue queue = of(traffic, workspace);
    double last =
        queue.level(traffic.load(), threshold, Double.POSITIVE_INFINITY).boundOnLastPart();
    return (queue.firstLevelPart(traffic.load(), threshold) + last) / traffic.capacity();
  }
}
