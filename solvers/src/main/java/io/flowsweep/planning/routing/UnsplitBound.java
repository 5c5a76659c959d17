package io.flowsweep.planning.routing;

/**
 * Lower bounds on the packets in the network once the remaining demands are placed whole.
 *
 * <p>A node's packets are convex in its rate, so demands together add at least the sum of what each
 * would add alone. That is sharp when few remain. It also holds for any convex function below the
 * true one, and the second bound uses the tangent at the split optimum up to that point. It prices
 * the congestion still to come, and is never below the split optimum.
 */
final class UnsplitBound {
  private final RoutingProblem problem;
  private final double[] splitRates;
  private final double[] prices;
  private final double splitPackets;
  private final double rounding;

  UnsplitBound(RoutingProblem problem, double[] splitRates) {
    this.problem = problem;
    this.splitRates = splitRates;
    prices = new double[problem.nodes()];
    double priced = 0;
    for (int node = 0; node < prices.length; node++) {
      prices[node] = problem.length(NodeLength.MARGINAL, node, splitRates[node]);
      priced += prices[node] * splitRates[node];
    }
    splitPackets = problem.packets(splitRates);
    rounding = 4 * PathFlows.ROUNDING * priced;
  }

  /**
   * Returns a bound for each path of the next demand; infinite if it, or a later one, cannot fit.
   *
   * @param order the demands, of which the first {@code placed} make up {@code nodeRates}
   */
  double[] byPath(double[] nodeRates, int[] order, int placed) {
    double plain = problem.packets(nodeRates);
    double priced = splitPackets - rounding;
    for (int node = 0; node < prices.length; node++) {
      double beyond = nodeRates[node] - splitRates[node];
      priced +=
          beyond <= 0
              ? prices[node] * beyond
              : problem.packetsAdded(node, splitRates[node], beyond);
    }
    for (int later = placed + 1; later < order.length; later++) {
      int demand = order[later];
      double rate = problem.demandRates[demand];
      double leastPlain = Double.POSITIVE_INFINITY;
      double leastPriced = Double.POSITIVE_INFINITY;
      for (int p = problem.firstPath[demand]; p < problem.firstPath[demand + 1]; p++) {
        leastPlain = Math.min(leastPlain, problem.packetsAdded(problem.paths[p], nodeRates, rate));
        leastPriced = Math.min(leastPriced, pricedAddition(problem.paths[p], nodeRates, rate));
      }
      plain += leastPlain;
      priced += leastPriced;
    }
    int demand = order[placed];
    double rate = problem.demandRates[demand];
    double[] floors = new double[problem.firstPath[demand + 1] - problem.firstPath[demand]];
    for (int p = 0; p < floors.length; p++) {
      NodeVisits path = problem.paths[problem.firstPath[demand] + p];
      floors[p] =
          Math.max(
              plain + problem.packetsAdded(path, nodeRates, rate),
              priced + pricedAddition(path, nodeRates, rate));
    }
    return floors;
  }

  private double pricedAddition(NodeVisits path, double[] nodeRates, double rate) {
    double sum = 0;
    for (int i = 0; i < path.nodes.length; i++) {
      int node = path.nodes[i];
      double added = rate * path.counts[i];
      double room = splitRates[node] - nodeRates[node];
      if (added <= room) {
        sum += prices[node] * added;
      } else if (room > 0) {
        sum += prices[node] * room + problem.packetsAdded(node, splitRates[node], added - room);
      } else {
        sum += problem.packetsAdded(node, nodeRates[node], added);
      }
    }
    return sum;
  }
}
