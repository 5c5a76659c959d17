package io.flowsweep.distribution;

/** How a table's CDF runs between its rows. */
public enum Interpolation {
  LINEAR,
  STEP,
  SMOOTH
}
