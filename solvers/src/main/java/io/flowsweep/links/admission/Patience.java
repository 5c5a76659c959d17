package io.flowsweep.links.admission;

import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;

/**
 * How long a user waits. A job of size x leaves when its sojourn exceeds factor m (x / m)^exponent
 * / capacity + offset, where m is the mean size over all jobs.
 */
record Patience(double factor, double offset, double exponent) {

  static final String DOC =
      "A job gives up when its sojourn exceeds this many times its size over capacity; above 1.";

  /** Users who never give up. */
  static final Patience ENDLESS = new Patience(Double.POSITIVE_INFINITY, 0, 1);

  /** Returns a patience that has been checked. */
  static Patience of(double factor, double offset, double exponent) {
    Require.that(factor > 1 && factor <= 1e14, "patience", "be above 1 and at most 1e14", factor);
    Require.fraction("patience_exponent", exponent);
    return new Patience(factor, Magnitude.E40.orZero("patience_offset", offset), exponent);
  }
}
