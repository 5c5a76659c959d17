package io.flowsweep.rival;

import org.jspecify.annotations.Nullable;

/** A parameter's value that may be one reading of some data among several. */
public interface Contested {

  /** Returns the reading to check answers under; null if none could change them. */
  @Nullable Rival rival();

  /** Returns the mean of the data as they are read here. */
  double mean();
}
