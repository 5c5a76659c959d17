package io.flowsweep.planning.productform;

import io.flowsweep.model.Param;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import java.util.List;

/** Packets that follow fixed paths. A node counts once for each visit. */
final class KellyRoutes {
  private static final int MOST_ROUTES = 100_000;

  record Route(
      @Param("The nodes that it visits, counted from 0; a node may come again.") List<Integer> path,
      @Param(value = "Its packets per unit time.", unit = Unit.PER_SECOND) double arrivalRate) {}

  private KellyRoutes() {}

  static Circulation of(List<Route> routes, int nodes) {
    int[][] paths = new int[Require.entries("routes", routes.size(), MOST_ROUTES)][];
    double[] nodeRates = new double[nodes];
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
    return new Circulation(
        NodeParameters.totalRate("routes", total),
        node -> nodeRates[node],
        times -> routeTimes(paths, times));
  }

  private static double[] routeTimes(int[][] paths, double[] visitTimes) {
    double[] times = new double[paths.length];
    for (int r = 0; r < paths.length; r++) {
      for (int node : paths[r]) {
        times[r] += visitTimes[node];
      }
    }
    return times;
  }
}
