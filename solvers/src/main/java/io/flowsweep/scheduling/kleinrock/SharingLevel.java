package io.flowsweep.scheduling.kleinrock;

import io.flowsweep.distribution.Distribution;
import java.util.function.DoubleSupplier;

/**
 * One level of processor sharing, for the ages between two thresholds, at capacity 1 (2.2, 2.4).
 */
public final class SharingLevel {
  private final Distribution size;
  private final double from;
  private final double to;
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

  /** The weight of Kleinrock's integrals: the mean batch that joins a job, over the tail. */
  private final double batchWeight;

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
    this.to = to;
    this.width = to - from;
    this.tail = tail;
    this.start = tail.cut();
    this.end = end;
    this.idle = 1 - load + arrivalRate * end.excess();
    this.idleBefore = 1 - load + arrivalRate * start.excess();
    this.effectiveRate = arrivalRate / idleBefore;
    this.delay = (effectiveRate * start.secondMoment() / 2 + from) / idleBefore;
    this.batchWeight = 2 * effectiveRate * delay;
  }

  private SharingLevel(SharingLevel level, double batchWeight) {
    this.size = level.size;
    this.from = level.from;
    this.to = level.to;
    this.width = level.width;
    this.tail = level.tail;
    this.start = level.start;
    this.end = level.end;
    this.idle = level.idle;
    this.idleBefore = level.idleBefore;
    this.effectiveRate = level.effectiveRate;
    this.delay = level.delay;
    this.batchWeight = batchWeight;
  }

  /** Returns a first level at which each job arrives with so many others on average (2.3). */
  SharingLevel withBatches(double companions) {
    return new SharingLevel(this, companions);
  }

  double from() {
    return from;
  }

  double to() {
    return to;
  }

  private boolean hasBatches() {
    return tail.squareIntegral() > 0 && batchWeight > 0;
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
            * ((others + basePart()) / batchWeight + tail.squareIntegral() * idleBefore / idle);
    Tail.Integral overlap = tail.overlap(effectiveRate, idle / idleBefore, tolerance);
    double value = overlap.value();
    double error = overlap.error();
    if (end.tail() > 0) {
      Tail.Integral surplus =
          tail.surplus(width, effectiveRate, idle / idleBefore, tolerance / end.tail());
      value -= end.tail() * (tail.area() + surplus.value());
      error += end.tail() * surplus.error();
    }
    return new Tail.Integral(basePart() + batchWeight * value, batchWeight * error);
  }

  /**
   * Returns E[sojourn; from &lt; size &le; upTo] for the jobs of any law, as {@link #part} does for
   * all jobs and the whole level.
   *
   * @param own holds the tails of that law
   * @param product gives the integral of its tail times this level's, up to that size
   */
  Tail.Integral partOf(
      LevelQueue own, double upTo, DoubleSupplier product, double accuracy, double others) {
    Distribution.Truncation first = own.size().truncatedAt(from);
    if (first.tail() == 0) {
      return new Tail.Integral(0, 0);
    }
    Distribution.Truncation last = own.size().truncatedAt(upTo);
    double passingThrough = last.tail() == 0 ? 0 : (upTo - from) * last.tail();
    double base =
        delay * (first.tail() - last.tail()) + (first.areaUpTo(last) - passingThrough) / idle;
    if (!hasBatches()) {
      return new Tail.Integral(base, 0);
    }
    // A law that has ended needs no cut, and its tail may not be resolved that far.
    Tail other = last.tail() == 0 ? own.tailBeyond(from) : own.tailBetween(from, upTo);
    double tolerance =
        accuracy
            * ((others + base) / batchWeight + start.tail() * other.area() * idleBefore / idle);
    Tail.Integral overlap =
        tail.overlapWith(other, product, effectiveRate, idle / idleBefore, tolerance);
    double value = overlap.value();
    double error = overlap.error();
    if (last.tail() > 0) {
      Tail.Integral surplus =
          tail.surplus(upTo - from, effectiveRate, idle / idleBefore, tolerance / last.tail());
      value -= last.tail() * (start.areaUpTo(size.truncatedAt(upTo)) + surplus.value());
      error += last.tail() * surplus.error();
    }
    return new Tail.Integral(base + batchWeight * value, batchWeight * error);
  }

  /** Returns (3.26) for a last level, extended to any law. */
  double boundOnLastPart() {
    return basePart()
        + (hasBatches() ? batchWeight * tail.squareIntegral() * idleBefore / idle : 0);
  }

  /** Returns the mean sojourn of a job whose size lies in this level. */
  Tail.Integral sojournOf(double jobSize, double accuracy) {
    double remainder = jobSize - from;
    double known =
        delay + remainder / idle + batchWeight * start.areaUpTo(size.truncatedAt(jobSize));
    if (!hasBatches()) {
      return new Tail.Integral(known, 0);
    }
    Tail.Integral surplus =
        tail.surplus(remainder, effectiveRate, idle / idleBefore, accuracy * known / batchWeight);
    return new Tail.Integral(known + batchWeight * surplus.value(), batchWeight * surplus.error());
  }
}
