package io.flowsweep.parameters;

import io.flowsweep.model.NoResultException;

/**
 * Ranges for sizes, speeds and times that leave room in a double for the products that a model
 * forms of them. Like those of {@link Require}, the checks refuse NaN.
 */
public enum Magnitude {
  /** For links and their traffic. */
  E40(1e-40, 1e40, "from 1e-40 to 1e40"),
  /** For networks and bounds, where a product has up to six factors. */
  E50(1e-50, 1e50, "from 1e-50 to 1e50"),
  /** For the speed of a single queue, which only scales its times. */
  E100(1e-100, 1e100, "from 1e-100 to 1e100");

  private final double least;
  private final double greatest;
  private final String range;

  Magnitude(double least, double greatest, String range) {
    this.least = least;
    this.greatest = greatest;
    this.range = range;
  }

  /** Returns the range in words. */
  public String range() {
    return range;
  }

  public boolean contains(double value) {
    return value >= least && value <= greatest;
  }

  public double positive(String name, double value) {
    if (!contains(value)) {
      throw Require.refusal(name, this == E50 ? "positive, " + range : range, value);
    }
    return value;
  }

  /** Checks the mean of the law that a parameter gives. */
  public void requireMean(String name, double mean) {
    if (!contains(mean)) {
      throw NoResultException.invalid(name + " must have a mean " + range + ", not " + mean);
    }
  }

  /** Also takes 0, and returns it without a sign. */
  public double orZero(String name, double value) {
    if (value != 0 && !contains(value)) {
      throw Require.refusal(name, "0, or " + range, value);
    }
    return Math.abs(value);
  }
}
