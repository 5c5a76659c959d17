package io.flowsweep.planning.routing;

import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Param;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;
import io.flowsweep.planning.productform.NodeParameters;
import io.flowsweep.results.Unit;
import io.flowsweep.traffic.Saturation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Checked nodes and demands. The paths of all demands are numbered through. */
final class RoutingProblem {
  static final int NO_PATH = -1;

  private static final int MOST_DEMANDS = 1_000;
  private static final int MOST_PATHS = 4_000;

  record Demand(
      @Param(value = "Its packets per unit time.", unit = Unit.PER_SECOND) double arrivalRate,
      @Param("The paths that it may take, each a list of nodes counted from 0.")
          List<List<Integer>> paths) {}

  final double[] serviceRates;
  private final double[] delays;
  final double[] demandRates;
  final NodeVisits[] paths;

  /** Demand d has the paths from {@code firstPath[d]} to before {@code firstPath[d + 1]}. */
  final int[] firstPath;

  RoutingProblem(
      List<Double> serviceRates,
      @Nullable List<Double> delays,
      double scale,
      List<Demand> demands) {
    this.serviceRates = NodeParameters.positive("service_rates", serviceRates);
    this.delays = NodeParameters.nonNegative("delays", delays, serviceRates.size());
    Magnitude.E50.positive("scale", scale);
    demandRates = new double[Require.entries("demands", demands.size(), MOST_DEMANDS)];
    firstPath = new int[demands.size() + 1];
    List<NodeVisits> all = new ArrayList<>();
    for (int d = 0; d < demands.size(); d++) {
      String name = "demands." + d;
      Demand demand = demands.get(d);
      demandRates[d] = scale * Magnitude.E50.orZero(name + ".arrival_rate", demand.arrivalRate);
      int count = Require.entries(name + ".paths", demand.paths.size(), MOST_PATHS);
      firstPath[d + 1] = firstPath[d] + count;
      if (firstPath[d + 1] > MOST_PATHS) {
        throw NoResultException.invalid(
            "demands must have at most " + MOST_PATHS + " paths together");
      }
      for (int p = 0; p < count; p++) {
        all.add(
            NodeVisits.ofPath(
                NodeParameters.path(
                    name + ".paths." + p, demand.paths.get(p), serviceRates.size())));
      }
    }
    paths = all.toArray(NodeVisits[]::new);
    NodeParameters.totalRate("demands", Vectors.sum(demandRates));
  }

  int nodes() {
    return serviceRates.length;
  }

  int demands() {
    return demandRates.length;
  }

  /** Returns the rate on each path when every demand takes one path whole. */
  double[] pathRates(int[] chosenPaths) {
    double[] rates = new double[paths.length];
    for (int d = 0; d < chosenPaths.length; d++) {
      rates[chosenPaths[d]] = demandRates[d];
    }
    return rates;
  }

  double[] nodeRates(double[] pathRates) {
    double[] rates = new double[nodes()];
    for (int p = 0; p < paths.length; p++) {
      paths[p].addTo(rates, pathRates[p]);
    }
    return rates;
  }

  double utilization(double[] nodeRates) {
    double greatest = 0;
    for (int i = 0; i < nodeRates.length; i++) {
      greatest = Math.max(greatest, nodeRates[i] / serviceRates[i]);
    }
    return greatest;
  }

  /** Returns the length of a visit to a node that carries {@code rate}, with its propagation. */
  double length(NodeLength nodeLength, int node, double rate) {
    return nodeLength.at(serviceRates[node], serviceRates[node] - rate) + delays[node];
  }

  /** Returns the mean number of packets in the network, to which the mean sojourn is tied. */
  double packets(double[] nodeRates) {
    double packets = 0;
    for (int i = 0; i < nodeRates.length; i++) {
      packets += nodeRates[i] * length(NodeLength.LINK, i, nodeRates[i]);
    }
    return packets;
  }

  double meanSojourn(double[] nodeRates) {
    return packets(nodeRates) / DoubleStream.of(demandRates).sum();
  }

  /** Returns the packets that more traffic adds to a node; infinite if it saturates the node. */
  double packetsAdded(int node, double rate, double added) {
    double serviceRate = serviceRates[node];
    double spare = serviceRate - rate;
    return Saturation.reached(rate + added, serviceRate)
        ? Double.POSITIVE_INFINITY
        : added * (serviceRate / (spare * (spare - added)) + delays[node]);
  }

  /** Returns the same for more traffic on a path. */
  double packetsAdded(NodeVisits path, double[] nodeRates, double added) {
    double sum = 0;
    for (int i = 0; i < path.nodes.length; i++) {
      sum += packetsAdded(path.nodes[i], nodeRates[path.nodes[i]], added * path.counts[i]);
    }
    return sum;
  }

  /** Returns the path on which more of a demand adds the fewest packets, or {@link #NO_PATH}. */
  int cheapestPath(int demand, double[] nodeRates, double added) {
    int cheapest = NO_PATH;
    double least = Double.POSITIVE_INFINITY;
    for (int p = firstPath[demand]; p < firstPath[demand + 1]; p++) {
      double packets = packetsAdded(paths[p], nodeRates, added);
      if (packets < least) {
        least = packets;
        cheapest = p;
      }
    }
    return cheapest;
  }
}
