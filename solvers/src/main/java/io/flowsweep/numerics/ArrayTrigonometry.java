package io.flowsweep.numerics;

/**
 * Sines and cosines of whole arrays, several times faster than Math's. The error is that of
 * rounding the angle, so a huge angle gives an arbitrary point of the circle, which is all that it
 * deserves.
 */
public final class ArrayTrigonometry {
  private static final int STEPS = 1024;
  private static final double STEP = 2 * Math.PI / STEPS;
  private static final double[] COSINES = new double[STEPS];
  private static final double[] SINES = new double[STEPS];

  static {
    for (int k = 0; k < STEPS; k++) {
      COSINES[k] = StrictMath.cos(k * STEP);
      SINES[k] = StrictMath.sin(k * STEP);
    }
  }

  private ArrayTrigonometry() {}

  /** Fills {@code cos} and {@code sin} for the angles {@code scale * angles[j]}, none negative. */
  public static void rotate(double[] angles, double scale, double[] cos, double[] sin) {
    double toSteps = scale / STEP;
    for (int j = 0; j < angles.length; j++) {
      double steps = angles[j] * toSteps;
      double nearest = Math.rint(steps);
      int k = (int) (long) nearest & (STEPS - 1);
      double d = (steps - nearest) * STEP;
      double d2 = d * d;
      double smallCos = 1 - d2 * (0.5 - d2 * (1 / 24.0));
      double smallSin = d * (1 - d2 * (1 / 6.0 - d2 * (1 / 120.0)));
      cos[j] = COSINES[k] * smallCos - SINES[k] * smallSin;
      sin[j] = SINES[k] * smallCos + COSINES[k] * smallSin;
    }
  }
}
