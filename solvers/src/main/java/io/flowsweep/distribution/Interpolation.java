package io.flowsweep.distribution;

/** How a table's CDF runs between its rows. */
enum Interpolation {
  LINEAR,
  STEP,
  SMOOTH
}
