package io.flowsweep.scheduling.dps;

import io.flowsweep.model.NoResultException;
import io.flowsweep.parameters.Require;

/** The checks and scaling of a weight vector, of which only the ratios matter. */
public final class Weights {
  /** Keeps products of weights and rates within the range of a double. */
  public static final double LARGEST_RATIO = 1e100;

  private Weights() {}

  /** Returns the weights over the smallest of them. */
  public static double[] relative(double[] weights, int classes) {
    Require.onePerClass("weights", weights.length, classes);
    double smallest = Double.POSITIVE_INFINITY;
    for (double weight : weights) {
      smallest = Math.min(smallest, Require.positive("weights", weight));
    }
    double[] relative = new double[classes];
    for (int k = 0; k < classes; k++) {
      relative[k] = weights[k] / smallest;
      if (relative[k] > LARGEST_RATIO) {
        throw NoResultException.invalid("weights must be within a factor of 1e100 of each other");
      }
    }
    return relative;
  }
}
