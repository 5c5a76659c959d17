package io.flowsweep.planning.productform;

import io.flowsweep.model.Param;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import java.util.List;

/** Packets that follow fixed paths. A node counts once for each visit. */
final class KellyRoutes implements Circulation {
  private static final int MOST_ROUTES = 100_000;

  record Route(
      @Param("The nodes that it visits, counted from 0; a node may come again.") List<Integer> path,
      @Param(value = "Its packets per unit time.", unit = Unit.PER_SECOND) double arrivalRate) {}

  private final int[][] paths;
  private final double[] nodeRates;
  private final double totalRate;

  KellyRoutes(List<Route> routes, int nodes) {
    paths = new int[Require.entries("routes", routes.size(), MOST_ROUTES)][];
    nodeRates = new double[nodes];
    double total = 0;
    for (int r = 0; r < paths.length; r++) {
      paths[r] = NodeParameters.path("routes." + r + ".path", routes.get(r).path, nodes);
      double rate =
          Magnitude.E50.orZero("routes." + r + ".arrival_rate", routes.get(r).arrivalRate);
      total += rate;
      for (int node : paths[r]) {
        nodeRates[node] += rate;
      }
    }
    totalRate = NodeParameters.totalRate("routes", total);
  }

  @Override
  public double totalRate() {
    return totalRate;
  }

  @Override
  public double nodeRate(int node) {
    return nodeRates[node];
  }

  @Override
  public double[] routeTimes(double[] visitTimes) {
    double[] times = new double[paths.length];
    for (int r = 0; r < paths.length; r++) {
      for (int node : paths[r]) {
        times[r] += visitTimes[node];
      }
    }
    return times;
  }
}
