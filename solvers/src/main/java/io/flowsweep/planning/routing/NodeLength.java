package io.flowsweep.planning.routing;

/** The length of a visit to an M/M/1 node, without propagation, by the node's spare rate. */
enum NodeLength {
  /** A packet's own mean time there. */
  LINK,
  /** That, and the time that one more packet costs the others. */
  MARGINAL;

  double at(double serviceRate, double spare) {
    return (this == LINK ? 1 : serviceRate / spare) / spare;
  }

  /** Returns the derivative by the node's traffic. */
  double slope(double serviceRate, double spare) {
    return (this == LINK ? 1 : 2 * serviceRate / spare) / (spare * spare);
  }

  /** Returns what {@code added} traffic adds, with no difference of close numbers. */
  double rise(double serviceRate, double spare, double added) {
    double left = spare - added;
    double link = added / (spare * left);
    return this == LINK ? link : link * serviceRate * (spare + left) / (spare * left);
  }
}
