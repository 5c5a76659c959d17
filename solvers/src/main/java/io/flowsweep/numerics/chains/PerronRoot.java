package io.flowsweep.numerics.chains;

import io.flowsweep.model.Cancellation;
import io.flowsweep.numerics.DenseMatrices;
import io.flowsweep.numerics.Vectors;

/** The largest real eigenvalue of a matrix that has no negative entry off its diagonal. */
public final class PerronRoot {
  private static final int SQUARINGS = 60;

  private PerronRoot() {}

  /**
   * Returns a number from -1 to 1 with the sign of the largest real eigenvalue of Q + diag(growth),
   * where Q is the irreducible generator with the given rates. It passes 0 smoothly, so a root
   * finder can use it. The diagonal of Q is never formed, so a growth far smaller than the rates
   * keeps its digits.
   *
   * @param scale about the size of the growth, which the result is measured in
   */
  public static double sign(double[][] transitionRates, double[] growth, double scale) {
    double[][] rates = DenseMatrices.copy(transitionRates);
    double[] gain = growth.clone();
    for (int last = gain.length - 1; last > 0; last--) {
      Cancellation.check();
      double pivot = -gain[last];
      for (int j = 0; j < last; j++) {
        pivot += rates[last][j];
      }
      if (!(pivot > 0)) {
        return 1;
      }
      for (int i = 0; i < last; i++) {
        if (rates[i][last] != 0) {
          double factor = rates[i][last] / pivot;
          gain[i] += factor * gain[last];
          Vectors.addTo(rates[i], factor, rates[last]);
        }
      }
    }
    // Only a growth that overflows gives NaN.
    return Double.isNaN(gain[0]) ? 1 : Math.tanh(gain[0] / scale);
  }

  /**
   * Returns the spectral radius of a non-negative matrix, as the limit of the n-th root of the norm
   * of its n-th power. Each irreducible block is taken alone, where that norm is well scaled.
   */
  public static double radius(double[][] matrix) {
    return MarkovChain.communicatingClasses(matrix).stream()
        .mapToDouble(block -> irreducibleRadius(DenseMatrices.part(matrix, block, block)))
        .max()
        .orElseThrow();
  }

  private static double irreducibleRadius(double[][] matrix) {
    double[][] power = matrix;
    double logRadius = 0;
    for (int k = 0; k < SQUARINGS; k++) {
      double norm = DenseMatrices.norm(power);
      if (norm < Double.MIN_NORMAL) {
        return 0;
      }
      logRadius += Math.scalb(Math.log(norm), -k);
      power = DenseMatrices.scaled(power, 1 / norm);
      power = DenseMatrices.product(power, power);
    }
    return Math.exp(logRadius);
  }
}
