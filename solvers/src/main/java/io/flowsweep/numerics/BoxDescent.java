package io.flowsweep.numerics;

import static io.flowsweep.numerics.Vectors.norm;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds a local minimum of a smooth function on a cube by projected BFGS. Commons Math has no
 * minimiser that uses both a gradient and bounds.
 */
final class BoxDescent {
  private static final int MOST_STEPS = 500;
  private static final int MOST_HALVINGS = 50;
  private static final double LONGEST_MOVE = 2;
  private static final double FLAT_SLOPE = 1e-12;
  private static final double VALUE_NOISE = 2e-14;

  /** A function of order 1, in variables whose natural scale is 1. */
  interface Smooth {
    /** Returns the value at x, and writes the gradient. */
    double valueAt(double[] x, double[] gradient);
  }

  private final Smooth function;
  private final double side;
  private final int n;
  private double[] x;
  private double[] gradient;
  private double value;

  /** An approximation of the inverse Hessian on the free variables; null to start afresh. */
  private double @Nullable [][] inverse;

  private BoxDescent(Smooth function, double[] start, double side) {
    this.function = function;
    this.side = side;
    this.n = start.length;
    this.x = start.clone();
    this.gradient = new double[n];
    this.value = function.valueAt(x, gradient);
  }

  /** Returns a local minimiser on [0, side]^n, reached from {@code start}. */
  static double[] minimize(Smooth function, double[] start, double side) {
    BoxDescent descent = new BoxDescent(function, start, side);
    descent.run();
    return descent.x;
  }

  private void run() {
    boolean[] wasHeld = new boolean[n];
    for (int step = 0; step < MOST_STEPS; step++) {
      boolean[] held = new boolean[n];
      double[] slope = freeSlope(x, gradient, held);
      if (norm(slope) <= FLAT_SLOPE) {
        return;
      }
      if (!Arrays.equals(held, wasHeld)) {
        inverse = null;
      }
      wasHeld = held;
      boolean fresh = inverse == null;
      if (!move(direction(slope), norm(slope), held)) {
        if (fresh) {
          return;
        }
        inverse = null;
      }
    }
  }

  /** Returns the gradient without the variables that it presses against a bound. */
  private double[] freeSlope(double[] point, double[] fullGradient, boolean[] held) {
    double[] slope = new double[n];
    for (int i = 0; i < n; i++) {
      held[i] = (point[i] <= 0 && fullGradient[i] > 0) || (point[i] >= side && fullGradient[i] < 0);
      slope[i] = held[i] ? 0 : fullGradient[i];
    }
    return slope;
  }

  private double[] direction(double[] slope) {
    double[] direction = new double[n];
    for (int i = 0; i < n; i++) {
      direction[i] = inverse == null ? -slope[i] / norm(slope) : -Vectors.dot(inverse[i], slope);
    }
    return direction;
  }

  private boolean move(double[] direction, double steepness, boolean[] held) {
    double length = Math.min(1, LONGEST_MOVE / norm(direction));
    for (int halving = 0; halving < MOST_HALVINGS; halving++, length /= 2) {
      double[] trial = new double[n];
      double[] shift = new double[n];
      for (int i = 0; i < n; i++) {
        trial[i] = Math.max(0, Math.min(side, x[i] + length * direction[i]));
        shift[i] = trial[i] - x[i];
      }
      double predicted = Vectors.dot(gradient, shift);
      if (!(predicted < 0)) {
        continue;
      }
      double[] trialGradient = new double[n];
      double trialValue = function.valueAt(trial, trialGradient);
      // Near the minimum the values differ by rounding alone, but the slopes still tell.
      boolean better =
          Math.abs(trialValue - value) > VALUE_NOISE * Math.max(1, Math.abs(value))
              ? trialValue <= value + 1e-4 * predicted
              : norm(freeSlope(trial, trialGradient, new boolean[n])) < 0.9 * steepness;
      if (better) {
        learn(shift, trialGradient, held);
        x = trial;
        gradient = trialGradient;
        value = trialValue;
        return true;
      }
    }
    return false;
  }

  private void learn(double[] shift, double[] newGradient, boolean[] held) {
    double[] change = new double[n];
    for (int i = 0; i < n; i++) {
      change[i] = held[i] ? 0 : newGradient[i] - gradient[i];
    }
    double curvature = Vectors.dot(shift, change);
    if (!(curvature > 1e-10 * norm(shift) * norm(change))) {
      inverse = null;
      return;
    }
    double[][] h = inverse;
    if (h == null) {
      h = new double[n][n];
      for (int i = 0; i < n; i++) {
        h[i][i] = held[i] ? 0 : Vectors.dot(shift, shift) / curvature;
      }
    }
    double[] image = DenseMatrices.product(h, change);
    double gain = 1 + Vectors.dot(change, image) / curvature;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        h[i][j] +=
            (gain * shift[i] * shift[j] - shift[i] * image[j] - image[i] * shift[j]) / curvature;
      }
    }
    inverse = h;
  }
}
