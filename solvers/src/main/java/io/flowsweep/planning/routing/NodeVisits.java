package io.flowsweep.planning.routing;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A sparse vector over the nodes: how often a path visits each, or how a shift of traffic changes
 * their rates. The nodes are in rising order, and no count is 0.
 */
final class NodeVisits {
  final int[] nodes;
  final double[] counts;

  private NodeVisits(int[] nodes, double[] counts) {
    this.nodes = nodes;
    this.counts = counts;
  }

  static NodeVisits ofPath(int[] steps) {
    int[] nodes = IntStream.of(steps).sorted().distinct().toArray();
    double[] counts = new double[nodes.length];
    for (int step : steps) {
      counts[Arrays.binarySearch(nodes, step)]++;
    }
    return new NodeVisits(nodes, counts);
  }

  static NodeVisits ofDense(double[] byNode) {
    int[] nodes = IntStream.range(0, byNode.length).filter(node -> byNode[node] != 0).toArray();
    return new NodeVisits(nodes, IntStream.of(nodes).mapToDouble(node -> byNode[node]).toArray());
  }

  /** Returns the difference, in which a shared bottleneck cancels exactly. */
  NodeVisits minus(NodeVisits other) {
    int[] merged = new int[nodes.length + other.nodes.length];
    double[] differences = new double[merged.length];
    int size = 0;
    int mine = 0;
    int theirs = 0;
    while (mine < nodes.length || theirs < other.nodes.length) {
      int node = Math.min(nodeAt(mine), other.nodeAt(theirs));
      double difference = nodeAt(mine) == node ? counts[mine++] : 0;
      difference -= other.nodeAt(theirs) == node ? other.counts[theirs++] : 0;
      if (difference != 0) {
        merged[size] = node;
        differences[size++] = difference;
      }
    }
    return new NodeVisits(Arrays.copyOf(merged, size), Arrays.copyOf(differences, size));
  }

  void addTo(double[] byNode, double factor) {
    for (int i = 0; i < nodes.length; i++) {
      byNode[nodes[i]] += factor * counts[i];
    }
  }

  private int nodeAt(int index) {
    return index < nodes.length ? nodes[index] : Integer.MAX_VALUE;
  }
}
