package io.flowsweep.packet;

import io.flowsweep.model.Estimate;
import io.flowsweep.simulation.statistics.Replications;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a quantity differs between the halves of the window in the same way in all runs.
 */
final class DriftCheck {
  /** A change must be so many of its half-widths, which chance gives about once in 100 points. */
  private static final double SURE = 2;

  /** A change below this share of the quantity is let pass. */
  private static final double SLIGHT = 0.01;

  private final Replications level = new Replications();
  private final Replications change = new Replications();

  void add(@Nullable Double early, @Nullable Double late) {
    if (early != null && late != null) {
      level.add((early + late) / 2);
      change.add(late - early);
    }
  }

  boolean found() {
    Estimate mean = level.estimate();
    Estimate step = change.estimate();
    Double noise = step == null ? null : step.halfWidth();
    return mean != null
        && step != null
        && noise != null
        && Math.abs(step.value()) > Math.max(SURE * noise, SLIGHT * mean.value());
  }
}
