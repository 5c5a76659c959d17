package io.flowsweep.planning.routing;

import io.flowsweep.model.Cancellation;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Outcome;
import io.flowsweep.units.Decimals;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The one path for each demand that gives the least mean sojourn, by branch and bound. Large
 * demands are placed first, each on its most promising path first. Node rates that were reached
 * before are not searched again, which tames equal demands and whole-number rates.
 */
final class UnsplitSearch {
  /** A branch must promise to gain this share. */
  private static final double LEAST_GAIN = 1e-12;

  /** A local move must gain this share, so that rounding cannot make moves go round in a circle. */
  private static final double CLEAR_GAIN = 1e-6;

  /** By default the search ends after looking at about this many nodes, which takes seconds. */
  private static final long EFFORT = 2_000_000_000;

  /** The bytes that remembered node rates may take. */
  private static final int MEMORY = 32 << 20;

  private final RoutingProblem problem;
  private final UnsplitBound bound;
  private final int[] order;
  private final int[] chosen;
  private final Set<State> seen = new HashSet<>();
  private long branchesLeft;
  private int[] best = new int[0];
  private double fewestPackets = Double.POSITIVE_INFINITY;

  private UnsplitSearch(RoutingProblem problem, double[] splitRates, long mostBranches) {
    this.problem = problem;
    bound = new UnsplitBound(problem, splitRates);
    branchesLeft = mostBranches;
    order =
        IntStream.range(0, problem.demands())
            .boxed()
            .sorted(
                Comparator.<Integer, Boolean>comparing(
                        d -> problem.firstPath[d + 1] - problem.firstPath[d] > 1)
                    .thenComparingDouble(d -> -problem.demandRates[d]))
            .mapToInt(d -> d)
            .toArray();
    chosen = new int[order.length];
  }

  static int defaultBranches(RoutingProblem problem) {
    int visits = Stream.of(problem.paths).mapToInt(path -> path.nodes.length).sum();
    return (int) Math.max(2L * problem.demands(), EFFORT / (visits + problem.nodes() + 50));
  }

  /** Returns each demand's path, in the numbering of all paths. */
  static Outcome<int[]> solve(RoutingProblem problem, long mostBranches) {
    double[] splitRates =
        problem.nodeRates(PathEqualization.solve(problem, NodeLength.MARGINAL).outputs());
    UnsplitSearch search = new UnsplitSearch(problem, splitRates, mostBranches);
    search.branch(0, new double[problem.nodes()]);
    boolean found = search.best.length > 0;
    if (search.branchesLeft >= 0) {
      if (!found) {
        throw NoResultException.infeasible(
            "every choice of whole paths saturates a node, though split demands would fit");
      }
      return Outcome.ok(search.best);
    }
    String stopped = "max_branches, " + mostBranches + ", ended the search";
    if (!found) {
      throw NoResultException.notConverged(stopped + " before any choice of paths fitted");
    }
    double excess = search.fewestPackets / problem.packets(splitRates) - 1;
    return Outcome.notConverged(
        search.best,
        stopped
            + "; mean_sojourn is within a relative "
            + Decimals.rounded(excess, 2)
            + " of that of split demands, which no choice beats");
  }

  private void branch(int placed, double[] nodeRates) {
    if (placed == order.length) {
      consider(nodeRates);
      return;
    }
    if (--branchesLeft < 0 || !isNew(new State(placed, nodeRates))) {
      return;
    }
    Cancellation.check();
    int demand = order[placed];
    int first = problem.firstPath[demand];
    double[] floors = bound.byPath(nodeRates, order, placed);
    while (branchesLeft >= 0) {
      int next = 0;
      for (int p = 1; p < floors.length; p++) {
        next = floors[p] < floors[next] ? p : next;
      }
      if (floors[next] >= fewestPackets * (1 - LEAST_GAIN)) {
        return;
      }
      floors[next] = Double.POSITIVE_INFINITY;
      chosen[demand] = first + next;
      double[] loaded = nodeRates.clone();
      problem.paths[first + next].addTo(loaded, problem.demandRates[demand]);
      branch(placed + 1, loaded);
    }
  }

  private boolean isNew(State state) {
    boolean hasRoom = seen.size() < MEMORY / (80 + Double.BYTES * problem.nodes());
    return hasRoom ? seen.add(state) : !seen.contains(state);
  }

  private void consider(double[] nodeRates) {
    double packets = problem.packets(nodeRates);
    if (packets < fewestPackets) {
      fewestPackets = packets;
      best = chosen.clone();
      improve(nodeRates.clone());
    }
  }

  /** Moves single demands of the best choice while that gains, since a better one prunes more. */
  private void improve(double[] nodeRates) {
    boolean moved = true;
    while (moved) {
      Cancellation.check();
      moved = false;
      for (int d = 0; d < best.length; d++) {
        double rate = problem.demandRates[d];
        problem.paths[best[d]].addTo(nodeRates, -rate);
        int other = problem.cheapestPath(d, nodeRates, rate);
        if (other != RoutingProblem.NO_PATH
            && problem.packetsAdded(problem.paths[other], nodeRates, rate)
                < problem.packetsAdded(problem.paths[best[d]], nodeRates, rate)
                    - CLEAR_GAIN * fewestPackets) {
          best[d] = other;
          moved = true;
        }
        problem.paths[best[d]].addTo(nodeRates, rate);
      }
    }
    fewestPackets = problem.packets(problem.nodeRates(problem.pathRates(best)));
  }

  /** All that the rest of the search depends on. */
  private static final class State {
    private final int placed;
    private final double[] nodeRates;

    State(int placed, double[] nodeRates) {
      this.placed = placed;
      this.nodeRates = nodeRates;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof State state
          && placed == state.placed
          && Arrays.equals(nodeRates, state.nodeRates);
    }

    /** Whole numbers differ only in their high bits, which {@link Arrays#hashCode} mixes poorly. */
    @Override
    public int hashCode() {
      long hash = placed;
      for (double rate : nodeRates) {
        hash =
            (Long.rotateLeft(hash, 29) ^ Long.reverseBytes(Double.doubleToRawLongBits(rate)))
                * 0x9E3779B97F4A7C15L;
      }
      return Long.hashCode(hash);
    }
  }
}
