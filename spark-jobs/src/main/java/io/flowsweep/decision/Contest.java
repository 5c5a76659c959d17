package io.flowsweep.decision;

import org.jspecify.annotations.Nullable;

/**
 * At how many settings the chosen candidate's objective is better or worse than a rival's.
 *
 * @param alike where they tie, or differ by no more than the interval: the paired one if there are
 *     seeds, and else that of the two rows' own intervals
 * @param unknown where either has no value
 */
public record Contest(
    long better,
    long worse,
    long alike,
    long unknown,
    @Nullable Double leastChange,
    @Nullable Double greatestChange) {
  static final Contest NONE = new Contest(0, 0, 0, 0, null, null);

  /** Returns whether the two were compared, and differ nowhere. */
  public boolean isDraw() {
    return alike > 0 && better + worse == 0;
  }
}
