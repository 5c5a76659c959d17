package io.flowsweep.planning.routing;

import io.flowsweep.numerics.Univariate;
import io.flowsweep.numerics.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A routing in the making: the rate on each path, and the node rates that follow. Every move lowers
 * the sum over the nodes of the integral of the metric, which is convex.
 */
final class PathFlows {
  /** The relative error of a node's rate, as a sum of rounded path rates. */
  static final double ROUNDING = 1e-15;

  /** One move takes at most this share of a node's spare rate. */
  private static final double MOST_OF_SPARE = 0.9;

  /** The share of a node's rate that no move takes, lest rounding saturate the node. */
  private static final double LEAST_SPARE = 1e-13;

  private static final double TRICKLE = 1e-3;

  final RoutingProblem problem;
  final double[] pathRates;
  private final NodeLength nodeLength;
  private double[] nodeRates;

  /** Takes over path rates that saturate no node. */
  PathFlows(RoutingProblem problem, NodeLength nodeLength, double[] pathRates) {
    this.problem = problem;
    this.nodeLength = nodeLength;
    this.pathRates = pathRates;
    nodeRates = problem.nodeRates(pathRates);
  }

  double nodeRate(int node) {
    return nodeRates[node];
  }

  double spare(int node) {
    return problem.serviceRates[node] - nodeRates[node];
  }

  /** Returns the derivative of a node's length by its rate. */
  double stiffness(int node) {
    return nodeLength.slope(problem.serviceRates[node], spare(node));
  }

  double length(int node) {
    return problem.length(nodeLength, node, nodeRates[node]);
  }

  double length(NodeVisits visits) {
    double sum = 0;
    for (int i = 0; i < visits.nodes.length; i++) {
      sum += visits.counts[i] * length(visits.nodes[i]);
    }
    return sum;
  }

  /** Returns how far rounding can move {@link #length(NodeVisits)}. It soars near saturation. */
  double uncertainty(NodeVisits visits) {
    double sum = 0;
    for (int i = 0; i < visits.nodes.length; i++) {
      int node = visits.nodes[i];
      sum += Math.abs(visits.counts[i]) * (length(node) + stiffness(node) * nodeRates[node]);
    }
    return ROUNDING * sum;
  }

  int busiestPath(int demand) {
    return Vectors.indexOfLargest(
        pathRates, problem.firstPath[demand], problem.firstPath[demand + 1]);
  }

  /**
   * Changes the node rates by the best multiple of {@code change} from 0 to {@code most}, and
   * returns that multiple. The caller changes the path rates to match.
   */
  double move(NodeVisits change, double most) {
    double gain = -length(change);
    if (!(gain > 0)) {
      return 0;
    }
    double limit = Math.min(most, MOST_OF_SPARE * room(change));
    DoubleUnaryOperator overshoot = multiple -> rise(change, multiple) / gain - 1;
    double best =
        overshoot.applyAsDouble(limit) <= 0
            ? limit
            : Univariate.root(overshoot, 0, limit, Double.MIN_NORMAL);
    change.addTo(nodeRates, best);
    return best;
  }

  /** Shifts a little traffic from one path to another, whether or not that gains. */
  void trickle(int from, int to) {
    NodeVisits change = problem.paths[to].minus(problem.paths[from]);
    double rate = TRICKLE * Math.min(pathRates[from], room(change));
    pathRates[from] -= rate;
    pathRates[to] += rate;
    change.addTo(nodeRates, rate);
  }

  /** Returns the multiple of a change that would saturate a node. */
  private double room(NodeVisits change) {
    double room = Double.POSITIVE_INFINITY;
    for (int i = 0; i < change.nodes.length; i++) {
      if (change.counts[i] > 0) {
        int node = change.nodes[i];
        double usable = Math.max(0, spare(node) - LEAST_SPARE * problem.serviceRates[node]);
        room = Math.min(room, usable / change.counts[i]);
      }
    }
    return room;
  }

  private double rise(NodeVisits change, double multiple) {
    double sum = 0;
    for (int i = 0; i < change.nodes.length; i++) {
      int node = change.nodes[i];
      double count = change.counts[i];
      sum += count * nodeLength.rise(problem.serviceRates[node], spare(node), multiple * count);
    }
    return sum;
  }

  /** Removes the drift of many moves: each demand adds up again, and so does each node. */
  void settle() {
    for (int d = 0; d < problem.demands(); d++) {
      int busiest = busiestPath(d);
      pathRates[busiest] = 0;
      pathRates[busiest] =
          problem.demandRates[d]
              - Arrays.stream(pathRates, problem.firstPath[d], problem.firstPath[d + 1]).sum();
    }
    nodeRates = problem.nodeRates(pathRates);
  }
}
