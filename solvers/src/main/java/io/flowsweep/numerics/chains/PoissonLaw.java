package io.flowsweep.numerics.chains;

import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Runs of Poisson probabilities, worked outward from the largest so that none underflows early. */
public final class PoissonLaw {
  private PoissonLaw() {}

  /**
   * Adds weight times the probability of n to entry n, for the probabilities above {@code least}.
   */
  public static void addTo(double[] sums, double mean, double weight, double least) {
    if (sums.length == 0 || mean == Double.POSITIVE_INFINITY) {
      return;
    }
    int peak = (int) Math.min(mean, sums.length - 1);
    double atPeak = peak == 0 ? Math.exp(-mean) : RegularizedGamma.P.derivative(peak + 1, mean);
    double probability = atPeak;
    for (int n = peak; n >= 0 && probability > least; n--) {
      sums[n] += weight * probability;
      probability *= n / mean;
    }
    probability = atPeak;
    for (int n = peak + 1; n < sums.length && probability > least; n++) {
      probability *= mean / n;
      sums[n] += weight * probability;
    }
  }
}
