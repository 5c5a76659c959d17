package io.flowsweep.distribution.integrals;

import io.flowsweep.distribution.Distribution;

/**
 * The values of a law above one size and up to another. A band from 0 holds the value 0 too.
 *
 * @param share their probability
 * @param work E[X; X in the band]
 */
public record SizeBand(double share, double work) {

  public static SizeBand of(Distribution law, double lower, double upper) {
    Distribution.Truncation from = law.truncatedAt(lower);
    if (upper == Double.POSITIVE_INFINITY) {
      return new SizeBand(lower == 0 ? 1 : from.tail(), from.excess() + lower * from.tail());
    }
    Distribution.Truncation to = law.truncatedAt(upper);
    double above = Math.max(0, from.tail() - to.tail());
    double excess = from.areaUpTo(to) - (upper - lower) * to.tail();
    return new SizeBand(
        lower == 0 ? 1 - to.tail() : above,
        // Cancellation must not take the mean out of the band.
        lower * above + Math.max(0, Math.min((upper - lower) * above, excess)));
  }

  /** Takes a band that holds some values. */
  public double mean() {
    return work / share;
  }
}
