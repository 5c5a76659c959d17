package io.flowsweep.links.backbone;

import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Links, and the path of each flow over them. Links and flows are numbered from 0. Immutable. */
final class Topology {
  static final String LINKS_DOC = "The capacity of each link. Links are numbered from 0.";
  static final String PATH_DOC =
      "The numbers of the links that it crosses: at least one, and each once.";

  static final int MOST_ENTRIES = 1_000_000;

  private final double[] capacities;
  private final int[][] paths;
  private final int[][] crossing;

  Topology(double[] capacities, int[][] paths) {
    this.capacities = capacities;
    this.paths = paths;
    int[] degrees = new int[capacities.length];
    for (int[] path : paths) {
      for (int link : path) {
        degrees[link]++;
      }
    }
    this.crossing = IntStream.of(degrees).mapToObj(int[]::new).toArray(int[][]::new);
    for (int flow = paths.length - 1; flow >= 0; flow--) {
      for (int link : paths[flow]) {
        crossing[link][--degrees[link]] = flow;
      }
    }
  }

  /** Returns the parameter {@code links}, checked. */
  static double[] capacities(List<Double> links) {
    return Vectors.array(
        Require.each(
            "links", links, MOST_ENTRIES, link -> Magnitude.E40.positive("the capacity", link)));
  }

  /** Returns a parameter {@code path}, checked, with its links in rising order. */
  static int[] path(List<Integer> given, int links) {
    int[] path = new int[given.size()];
    Arrays.setAll(path, given::get);
    Arrays.sort(path);
    if (path.length == 0) {
      throw NoResultException.invalid("path must name at least one link");
    }
    for (int i = 0; i < path.length; i++) {
      if (path[i] < 0 || path[i] >= links) {
        throw NoResultException.invalid(
            "path names link " + path[i] + ", but the links are numbered 0 to " + (links - 1));
      }
      if (i > 0 && path[i] == path[i - 1]) {
        throw NoResultException.invalid("path names link " + path[i] + " twice");
      }
    }
    return path;
  }

  int links() {
    return capacities.length;
  }

  int flows() {
    return paths.length;
  }

  double capacity(int link) {
    return capacities[link];
  }

  int[] path(int flow) {
    return paths[flow];
  }

  /** Returns the least capacity on a flow's path. */
  double narrowest(int flow) {
    return IntStream.of(paths[flow]).mapToDouble(this::capacity).min().orElseThrow();
  }

  /** Returns the flows that cross a link. */
  int[] crossing(int link) {
    return crossing[link];
  }

  /** Returns the sum of a quantity by flow over the flows that cross a link. */
  double total(int link, double[] byFlow) {
    double sum = 0;
    for (int flow : crossing[link]) {
      sum += byFlow[flow];
    }
    return sum;
  }

  /** Returns some of the flows with some of their links, both numbered anew in their order. */
  Topology restricted(int[] flows, IntPredicate keptLink) {
    int[] links =
        IntStream.of(flows)
            .flatMap(flow -> IntStream.of(paths[flow]))
            .distinct()
            .filter(keptLink)
            .sorted()
            .toArray();
    return new Topology(
        IntStream.of(links).mapToDouble(this::capacity).toArray(),
        IntStream.of(flows)
            .mapToObj(
                flow ->
                    IntStream.of(paths[flow])
                        .map(link -> Arrays.binarySearch(links, link))
                        .filter(link -> link >= 0)
                        .toArray())
            .toArray(int[][]::new));
  }

  /** Returns the flows in groups, of which no two share a link. */
  List<int[]> groups() {
    boolean[] seenFlow = new boolean[flows()];
    boolean[] seenLink = new boolean[links()];
    List<int[]> groups = new ArrayList<>();
    for (int start = 0; start < flows(); start++) {
      if (seenFlow[start]) {
        continue;
      }
      seenFlow[start] = true;
      List<Integer> group = new ArrayList<>(List.of(start));
      for (int i = 0; i < group.size(); i++) {
        for (int link : paths[group.get(i)]) {
          for (int flow : seenLink[link] ? new int[0] : crossing[link]) {
            if (!seenFlow[flow]) {
              seenFlow[flow] = true;
              group.add(flow);
            }
          }
          seenLink[link] = true;
        }
      }
      groups.add(group.stream().mapToInt(flow -> flow).sorted().toArray());
    }
    return groups;
  }
}
