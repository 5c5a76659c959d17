package io.flowsweep.numerics.chains;

import io.flowsweep.numerics.DenseMatrices;
import io.flowsweep.numerics.Vectors;

/**
 * The law of a finite Markov chain after some time. The cost grows with the logarithm of the time.
 * Rows are scaled to sum to 1 after each squaring, which keeps rounding from doubling each time.
 */
public final class TransientLaw {
  private static final double NEGLIGIBLE = 1e-17;

  private TransientLaw() {}

  public static double[] afterSteps(double[] initial, double[][] transitions, long steps) {
    double[] law = initial;
    double[][] power = transitions;
    for (long left = steps; left > 0; left /= 2) {
      if (left % 2 == 1) {
        law = DenseMatrices.product(law, power);
      }
      if (left > 1) {
        power = squared(power);
      }
    }
    return law;
  }

  /** Takes the rates between states, with zeros on the diagonal. */
  public static double[] afterTime(double[] initial, double[][] rates, double time) {
    double fastest = DenseMatrices.norm(rates);
    if (fastest == 0 || time == 0) {
      return initial;
    }
    int halvings = Math.max(0, Math.getExponent(fastest) + Math.getExponent(time) + 2);
    double[][] transitions = shortStep(rates, fastest, Math.scalb(time, -halvings));
    for (int k = 0; k < halvings; k++) {
      transitions = squared(transitions);
    }
    return DenseMatrices.product(initial, transitions);
  }

  public static double[][] squared(double[][] transitions) {
    return DenseMatrices.stochastic(DenseMatrices.product(transitions, transitions));
  }

  /** Uniformises, and adds terms until even the smallest entry stands still. */
  private static double[][] shortStep(double[][] rates, double fastest, double time) {
    double[][] jump = DenseMatrices.scaled(rates, time);
    for (int i = 0; i < jump.length; i++) {
      jump[i][i] = (fastest - Vectors.sum(rates[i])) * time;
    }
    double[][] term = DenseMatrices.identity(jump.length);
    double[][] sum = term;
    for (int n = 1; matters(term, sum); n++) {
      term = DenseMatrices.scaled(DenseMatrices.product(jump, term), 1.0 / n);
      sum = DenseMatrices.sum(sum, term);
    }
    return DenseMatrices.stochastic(sum);
  }

  private static boolean matters(double[][] term, double[][] sum) {
    for (int i = 0; i < term.length; i++) {
      for (int j = 0; j < term.length; j++) {
        if (term[i][j] > NEGLIGIBLE * sum[i][j] + Double.MIN_NORMAL) {
          return true;
        }
      }
    }
    return false;
  }
}
