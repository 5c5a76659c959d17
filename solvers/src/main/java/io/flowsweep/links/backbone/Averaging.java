package io.flowsweep.links.backbone;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A way to average over the states of independent sites. It starts coarse, and refines itself as
 * the fixed point comes near.
 */
sealed interface Averaging permits FullSum, StateSample {

  /** Returns the shortfall at these virtual lines; null if that would take too many states. */
  @Nullable Shortfall average(List<VirtualLine> lines);

  /**
   * Returns whether the last average shows the lines to be at the fixed point, as nearly as this
   * method can tell; if not, it prepares for the next round.
   */
  boolean settles(NewtonStep step);
}
