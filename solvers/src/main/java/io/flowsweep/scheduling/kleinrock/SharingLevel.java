package io.flowsweep.scheduling.kleinrock;

import io.flowsweep.distribution.Distribution;

/**
 * One level of processor sharing, for the ages between two thresholds, at capacity 1 (2.2, 2.4).
 */
public final class SharingLevel {
  private final Distribution size;
  private final double from;
  private final double width;
  private final Tail tail;
  private final Distribution.Truncation start;
  private final Distribution.Truncation end;

  /** The share of time left by this level and those before it, and by those before it alone. */
  private final double idle;

  private final double idleBefore;

  /** The arrival rate as this level feels it, in the time that it can have the server. */
  private final double effectiveRate;

  /** The mean time until a job that reaches this level is first served in it. */
  private final double delay;

  SharingLevel(
      Distribution size,
      double load,
      double from,
      double to,
      Tail tail,
      Distribution.Truncation end) {
    double arrivalRate = load / size.mean();
    this.size = size;
    this.from = from;
    this.width = to - from;
    this.tail = tail;
    this.start = tail.cut();
    this.end = end;
    this.idle = 1 - load + arrivalRate * end.excess();
    this.idleBefore = 1 - load + arrivalRate * start.excess();
    this.effectiveRate = arrivalRate / idleBefore;
    this.delay = (effectiveRate * start.secondMoment() / 2 + from) / idleBefore;
  }

  /** The weight of Kleinrock's integrals: the mean batch that joins a job, over the tail. */
  private double batchWeight() {
    return 2 * effectiveRate * delay;
  }

  private boolean hasBatches() {
    return tail.squareIntegral() > 0 && batchWeight() > 0;
  }

  /** The level's part of the mean sojourn, but for the jobs that reach it together. */
  private double basePart() {
    if (start.tail() == 0) {
      return 0;
    }
    double passingThrough = end.tail() == 0 ? 0 : width * end.tail();
    return delay * (start.tail() - end.tail()) + (tail.area() - passingThrough) / idle;
  }

  /**
   * Returns the part of the mean sojourn that the jobs which end in this level have.
   *
   * @param others what is known of the other levels' parts, which the accuracy also refers to
   */
  public Tail.Integral part(double accuracy, double others) {
    if (!hasBatches()) {
      return new Tail.Integral(basePart(), 0);
    }
    // No tolerance finer than the rounding of an integrand that peaks at 1 / (1 - q)^2.
    double tolerance =
        accuracy
            * ((others + basePart()) / batchWeight() + tail.squareIntegral() * idleBefore / idle);
    Tail.Integral overlap = tail.overlap(effectiveRate, idle / idleBefore, tolerance);
    double value = overlap.value();
    double error = overlap.error();
    if (end.tail() > 0) {
      Tail.Integral surplus =
          tail.surplus(width, effectiveRate, idle / idleBefore, tolerance / end.tail());
      value -= end.tail() * (tail.area() + surplus.value());
      error += end.tail() * surplus.error();
    }
    return new Tail.Integral(basePart() + batchWeight() * value, batchWeight() * error);
  }

  /** Returns (3.26) for a last level, extended to any law. */
  double boundOnLastPart() {
    return basePart()
        + (hasBatches() ? batchWeight() * tail.squareIntegral() * idleBefore / idle : 0);
  }

  /** Returns the mean sojourn of a job whose size lies in this level. */
  Tail.Integral sojournOf(double jobSize, double accuracy) {
    double remainder = jobSize - from;
    double known =
        delay + remainder / idle + batchWeight() * start.areaUpTo(size.truncatedAt(jobSize));
    if (!hasBatches()) {
      return new Tail.Integral(known, 0);
    }
    Tail.Integral surplus =
        tail.surplus(remainder, effectiveRate, idle / idleBefore, accuracy * known / batchWeight());
    return new Tail.Integral(
        known + batchWeight() * surplus.value(), batchWeight() * surplus.error());
  }
}
