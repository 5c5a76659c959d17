package io.flowsweep.traffic.recorded;

/** How closely the law that stands for a table's sizes follows them. Each keeps their mean. */
public enum SizeDetail {
  /** As {@code type: samples} does by default. */
  FULL,
  /** In no more points than the Gittins policy takes. */
  COARSE,
  /** By a mixture of exponentials, which the formula for weights needs. */
  PHASES
}
