package io.flowsweep.scheduling;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.text.Spelling;
import io.flowsweep.traffic.Traffic;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * DPS nodes through which each class follows a fixed route, with no cycle (Altman, Jiménez and
 * Kofman, section IV). Every visit draws a fresh size. What leaves one node is what arrives at the
 * next, so the nodes are solved one at a time.
 */
public final class DpsNetwork {
  /** A node, with one weight per class, the smallest being 1. */
  public record Station(String name, double capacity, List<Double> weights) {}

  /** A stay at one node, for so many services in a row. */
  public record Visit(int station, int services) {}

  /** The rates of each class, the growth by node and then class, and each node's load. */
  public record Rates(
      List<Estimate> throughput,
      List<Estimate> growth,
      List<List<Estimate>> nodeGrowth,
      List<Estimate> nodeLoad) {}

  private final Traffic traffic;
  private final List<Station> stations;
  private final List<List<Visit>> routes;
  private final List<Integer> order;

  /** Takes a route of node names for each class, and throws if they are unknown or form a cycle. */
  public DpsNetwork(Traffic traffic, List<Station> stations, List<List<String>> routes) {
    List<String> names = stations.stream().map(Station::name).toList();
    if (Set.copyOf(names).size() < names.size()) {
      throw NoResultException.invalid("nodes must have distinct names, not " + names);
    }
    this.traffic = traffic;
    this.stations = stations;
    this.routes =
        IntStream.range(0, routes.size())
            .mapToObj(k -> visits("classes." + k + ".route", routes.get(k), names))
            .toList();
    this.order = upstreamFirst();
  }

  private static List<Visit> visits(String owner, List<String> route, List<String> names) {
    if (route.isEmpty()) {
      throw NoResultException.invalid(owner + " must name at least one node");
    }
    List<Visit> visits = new ArrayList<>();
    for (String name : route) {
      int station = names.indexOf(name);
      if (station < 0) {
        throw NoResultException.invalid(
            owner + " names no node '" + name + "'; " + Spelling.suggest(name, names));
      }
      boolean again = !visits.isEmpty() && visits.get(visits.size() - 1).station == station;
      visits.add(new Visit(station, again ? visits.remove(visits.size() - 1).services + 1 : 1));
    }
    return visits;
  }

  private List<Integer> upstreamFirst() {
    int[] feeders = new int[stations.size()];
    routes.forEach(route -> route.stream().skip(1).forEach(visit -> feeders[visit.station]++));
    List<Integer> ready =
        new ArrayList<>(
            IntStream.range(0, feeders.length).filter(node -> feeders[node] == 0).boxed().toList());
    for (int done = 0; done < ready.size(); done++) {
      for (List<Visit> route : routes) {
        for (int i = 1; i < route.size(); i++) {
          if (route.get(i - 1).station == ready.get(done) && --feeders[route.get(i).station] == 0) {
            ready.add(route.get(i).station);
          }
        }
      }
    }
    if (ready.size() < feeders.length) {
      List<String> stuck =
          IntStream.range(0, feeders.length)
              .filter(node -> feeders[node] > 0)
              .mapToObj(node -> stations.get(node).name)
              .toList();
      throw NoResultException.invalid(
          "the routes must form no cycle, but there is one among " + stuck);
    }
    return ready;
  }

  public Traffic traffic() {
    return traffic;
  }

  public List<Station> stations() {
    return stations;
  }

  public List<Visit> route(int k) {
    return routes.get(k);
  }

  public Rates solve() {
    int classes = traffic.classes();
    double[] flowing = IntStream.range(0, classes).mapToDouble(traffic::arrivalRate).toArray();
    double[] growth = new double[classes];
    double[] loads = new double[stations.size()];
    List<List<Estimate>> nodeGrowth =
        new ArrayList<>(Collections.nCopies(stations.size(), List.of()));
    for (int node : order) {
      int[] services =
          routes.stream()
              .mapToInt(
                  route ->
                      route.stream()
                          .filter(visit -> visit.station == node)
                          .mapToInt(Visit::services)
                          .sum())
              .toArray();
      double[] rates =
          IntStream.range(0, classes).mapToDouble(k -> services[k] == 0 ? 0 : flowing[k]).toArray();
      OverloadedNode equation =
          new OverloadedNode(
              traffic,
              rates,
              services,
              Vectors.array(stations.get(node).weights),
              stations.get(node).capacity);
      DpsOverload.Solution solution = equation.solve();
      loads[node] = equation.load();
      nodeGrowth.set(node, Estimate.exact(solution.growthRate()));
      for (int k = 0; k < classes; k++) {
        growth[k] += solution.growthRate().get(k);
        flowing[k] = services[k] == 0 ? flowing[k] : solution.throughput().get(k);
      }
    }
    return new Rates(
        Estimate.exact(Vectors.list(flowing)),
        Estimate.exact(Vectors.list(growth)),
        nodeGrowth,
        Estimate.exact(Vectors.list(loads)));
  }
}
