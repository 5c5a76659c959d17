package io.flowsweep.traffic;

import io.flowsweep.model.NoResultException;

/** When a queue with no limit counts as full: from a load within 1e-12 of 1. */
public final class Saturation {
  private static final double FULL = 1 - 1e-12;

  private Saturation() {}

  public static boolean reached(double offered, double available) {
    return offered >= FULL * available;
  }

  /** Throws an unstable {@link NoResultException} for a load that saturates. */
  public static void requireStable(double load) {
    if (reached(load, 1)) {
      throw NoResultException.unstable("the load is 1 or more, so the queue grows without bound");
    }
  }
}
