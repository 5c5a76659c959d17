package io.flowsweep.workload;

import org.jspecify.annotations.Nullable;

/** A part of a model's parameters that settles the sizes of all its flows. */
public interface Workload {
  /** Returns null if these parameters give no sizes. */
  @Nullable SizeCurve sizeCurve();
}
