package io.flowsweep.distribution;

import java.util.function.BiFunction;

/** What makes a table a CDF, whether it came from a study or from a file. */
public final class CdfRules {
  private CdfRules() {}

  /**
   * Throws what {@code refusal} makes of the first bad point's index and the cause.
   *
   * @param total the value that stands for certainty: 1 or 100
   */
  public static void check(
      double[] sizes,
      double[] cdf,
      int total,
      BiFunction<Integer, String, RuntimeException> refusal) {
    double slack = total * Distributions.PROBABILITY_SLACK;
    for (int i = 0; i < sizes.length; i++) {
      if (!(sizes[i] >= 0 && Double.isFinite(sizes[i]))) {
        throw refusal.apply(i, "a size must be finite and at least 0, not " + sizes[i]);
      }
      if (!(cdf[i] >= 0 && cdf[i] <= total + slack)) {
        throw refusal.apply(i, "a probability must be from 0 to " + total + ", not " + cdf[i]);
      }
      if (i > 0 && sizes[i] < sizes[i - 1]) {
        throw refusal.apply(
            i, "the size falls from " + sizes[i - 1] + " to " + sizes[i] + "; sort by size");
      }
      if (i > 0 && cdf[i] < cdf[i - 1]) {
        throw refusal.apply(
            i, "the CDF falls from " + cdf[i - 1] + " to " + cdf[i] + "; it must be cumulative");
      }
    }
    int last = cdf.length - 1;
    if (cdf[last] < total - slack) {
      throw refusal.apply(
          last, "the CDF stops at " + cdf[last] + ", short of " + total + "; add the largest size");
    }
  }
}
