package io.flowsweep.rival;

import org.jspecify.annotations.Nullable;

/** A parameter's value that may be one reading of some data among several. */
public interface Contested {

  /** Returns the reading to check answers under; null if none could change them. */
  @Nullable Rival rival();

  /** Returns the mean of the data as they are read here. */
  double mean();

  /**
   * Returns whether a model with {@link RunSettings} replays these data when it simulates. Its
   * formula is then of another system, and cannot tell what the replay hangs on.
   */
  default boolean replayable() {
    return false;
  }
}
