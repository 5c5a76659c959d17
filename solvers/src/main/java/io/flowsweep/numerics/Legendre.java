package io.flowsweep.numerics;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The Gauss-Legendre rule on [-1, 1], and the expansion in Legendre polynomials that it gives. */
public final class Legendre {
  public static final int POINTS = 16;

  /** How many of the highest coefficients tell how well a function is resolved. */
  private static final int TRAILING = 4;

  private static final double[] NODES = new double[POINTS];

  /** Row n holds (n + 1/2) w[j] P_n(x[j]). */
  private static final double[][] PROJECTION = new double[POINTS][POINTS];

  static {
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(POINTS);
    for (int j = 0; j < POINTS; j++) {
      double x = rule.getPoint(j);
      NODES[j] = x;
      double previous = 0;
      double current = 1;
      for (int n = 0; n < POINTS; n++) {
        PROJECTION[n][j] = (n + 0.5) * rule.getWeight(j) * current;
        double next = ((2 * n + 1) * x * current - n * previous) / (n + 1);
        previous = current;
        current = next;
      }
    }
  }

  private Legendre() {}

  /** Returns node {@code j} of the rule moved to [from, to]. */
  public static double node(int j, double from, double to) {
    return from + (to - from) * (1 + NODES[j]) / 2;
  }

  /** Returns the weight of node {@code j} in a mean. */
  public static double weight(int j) {
    return PROJECTION[0][j];
  }

  public static double[] sample(DoubleUnaryOperator function, double from, double to) {
    double[] values = new double[POINTS];
    for (int j = 0; j < POINTS; j++) {
      values[j] = function.applyAsDouble(node(j, from, to));
    }
    return values;
  }

  /**
   * Returns the coefficient of P_n for the samples that start at {@code offset}; n = 0 is their
   * mean.
   */
  public static double coefficient(int n, double[] samples, int offset) {
    double[] row = PROJECTION[n];
    double sum = 0;
    for (int j = 0; j < POINTS; j++) {
      sum += row[j] * samples[offset + j];
    }
    return sum;
  }

  /**
   * Returns the mean square of the highest terms of the expansion. Its root bounds the error of the
   * mean if the function is resolved, and estimates that error if the samples look like noise.
   */
  public static double unresolvedPower(double[] samples, int offset) {
    double power = 0;
    for (int n = POINTS - TRAILING; n < POINTS; n++) {
      double coefficient = coefficient(n, samples, offset);
      power += coefficient * coefficient / (2 * n + 1);
    }
    return power / TRAILING;
  }
}
