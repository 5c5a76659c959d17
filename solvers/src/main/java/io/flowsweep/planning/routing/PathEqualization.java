package io.flowsweep.planning.routing;

import io.flowsweep.model.Cancellation;
import io.flowsweep.model.Outcome;
import io.flowsweep.traffic.Saturation;
import io.flowsweep.units.Decimals;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Shares each demand so that every used path is its shortest. Under the marginal metric that gives
 * the least mean sojourn, and under the link metric Wardrop's equilibrium.
 *
 * <p>Shifts between two paths find which paths are used, but crawl once several demands share a
 * bottleneck. Whenever they slow down, {@link NewtonStep}s level all the used paths at once.
 *
 * <p>It ends at a relative duality gap of 1e-12. If a node has only a share s of its rate to spare,
 * rounding adds about 2e-15 / s to that gap and to the relative error of times. The node rates are
 * unique, but the path rates may not be.
 */
final class PathEqualization {
  private static final double GAP = 1e-12;
  private static final int MOST_ROUNDS = 300;
  private static final int MOST_FULL_STEPS = 20;
  private static final int MOST_TRIAL_PASSES = 3;

  /** The share of the shortest visit below which the uncertainty of a length does not matter. */
  private static final double MATERIAL = 1e-9;

  /** The spare share of a node's rate below which rounding in its length can outweigh a path. */
  private static final double THIN = 1e-5;

  /** A difference of lengths counts from this many times its uncertainty. */
  private static final double MARGIN = 2;

  private final PathFlows flows;
  private final RoutingProblem problem;

  private PathEqualization(PathFlows flows) {
    this.flows = flows;
    problem = flows.problem;
  }

  /** Returns the rate of each path. */
  static Outcome<double[]> solve(RoutingProblem problem, NodeLength nodeLength) {
    return new PathEqualization(new PathFlows(problem, nodeLength, FeasibleStart.find(problem)))
        .solve();
  }

  private Outcome<double[]> solve() {
    boolean level = level();
    for (int pass = 0; level && pass < MOST_TRIAL_PASSES && tryUncertainPaths(); pass++) {
      level = level();
    }
    double utilization = problem.utilization(problem.nodeRates(flows.pathRates));
    if (Saturation.reached(utilization, 1)) {
      return Outcome.notConverged(
          flows.pathRates, "the routing fills a node to within 1e-12, too close to resolve");
    }
    double gap = relativeGap();
    return gap <= GAP
        ? Outcome.ok(flows.pathRates, caveat(1 - utilization))
        : Outcome.notConverged(
            flows.pathRates, "the relative duality gap is still " + Decimals.rounded(gap, 2));
  }

  /** Returns whether a point was reached at which no shift between two paths clearly gains. */
  private boolean level() {
    // A Newton step costs the cube of this size, so the larger it is, the slower sweeps may be.
    int size = Math.min(problem.nodes(), problem.paths.length - problem.demands());
    int sweepsToHalve = 4 + size * size / 1000;
    double excess = sweep();
    for (int round = 0; round < MOST_ROUNDS && (round == 0 || excess > 0); round++) {
      double before = Double.POSITIVE_INFINITY;
      while (excess > 0 && excess < before / 2) {
        before = excess;
        for (int i = 0; i < sweepsToHalve && excess > 0; i++) {
          excess = sweep();
        }
      }
      levelUsedPaths();
      excess = sweep();
    }
    return excess == 0;
  }

  /**
   * Near saturation, rounding in a bottleneck's length can hide all that two paths differ by
   * elsewhere. Newton's method is not so blinded, so each unused path in doubt gets a trickle for
   * it to work on: all at once, since two demands may have to swap, and then singly.
   *
   * @return whether there was any such path
   */
  private boolean tryUncertainPaths() {
    double material =
        MATERIAL * IntStream.range(0, problem.nodes()).mapToDouble(flows::length).min().orElse(0);
    boolean tried = false;
    for (boolean singly : new boolean[] {false, true}) {
      for (int d = 0; d < problem.demands(); d++) {
        for (int p = problem.firstPath[d]; p < problem.firstPath[d + 1]; p++) {
          int busiest = flows.busiestPath(d);
          if (flows.pathRates[p] > 0 || flows.pathRates[busiest] == 0) {
            continue;
          }
          NodeVisits change = problem.paths[p].minus(problem.paths[busiest]);
          double uncertainty = MARGIN * flows.uncertainty(change);
          if (uncertainty > material && flows.length(change) < uncertainty) {
            flows.trickle(busiest, p);
            tried = true;
            if (singly) {
              levelUsedPaths();
            }
          }
        }
      }
      if (tried) {
        levelUsedPaths();
      }
    }
    return tried;
  }

  private static @Nullable String caveat(double spare) {
    return spare >= THIN
        ? null
        : ("a node has only %s of its rate to spare, so rounding limits times to a relative %s, and"
                + " may hide a better use of the other nodes")
            .formatted(
                Decimals.rounded(spare, 2), Decimals.rounded(2 * PathFlows.ROUNDING / spare, 1));
  }

  /** Ends, as every step that is not counted empties a path. */
  private void levelUsedPaths() {
    int fullSteps = 0;
    while (fullSteps < MOST_FULL_STEPS) {
      NewtonStep.Effect effect = NewtonStep.take(flows);
      if (effect == NewtonStep.Effect.NEGLIGIBLE) {
        return;
      }
      fullSteps += effect == NewtonStep.Effect.EMPTIED_A_PATH ? 0 : 1;
    }
  }

  /**
   * Shifts traffic from every used path to its demand's shortest. Returns the sum of rate times
   * excess length over the shifts, which is 0 only if there was none to make.
   */
  private double sweep() {
    double total = 0;
    for (int d = 0; d < problem.demands(); d++) {
      Cancellation.check();
      int shortest = shortestPath(d);
      for (int p = problem.firstPath[d]; p < problem.firstPath[d + 1]; p++) {
        double rate = flows.pathRates[p];
        if (rate > 0 && p != shortest) {
          NodeVisits change = problem.paths[shortest].minus(problem.paths[p]);
          double excess = -flows.length(change);
          if (excess > MARGIN * flows.uncertainty(change)) {
            total += rate * excess;
            double moved = flows.move(change, rate);
            flows.pathRates[p] -= moved;
            flows.pathRates[shortest] += moved;
            shortest = shortestPath(d);
          }
        }
      }
    }
    if (total > 0) {
      flows.settle();
    }
    return total;
  }

  private int shortestPath(int demand) {
    int shortest = problem.firstPath[demand];
    for (int p = shortest + 1; p < problem.firstPath[demand + 1]; p++) {
      if (flows.length(problem.paths[p].minus(problem.paths[shortest])) < 0) {
        shortest = p;
      }
    }
    return shortest;
  }

  /** Returns the share of all length travelled that shortest paths would save, beyond rounding. */
  private double relativeGap() {
    double excess = 0;
    double travelled = 0;
    for (int d = 0; d < problem.demands(); d++) {
      NodeVisits shortest = problem.paths[shortestPath(d)];
      for (int p = problem.firstPath[d]; p < problem.firstPath[d + 1]; p++) {
        NodeVisits detour = problem.paths[p].minus(shortest);
        excess +=
            flows.pathRates[p]
                * Math.max(0, flows.length(detour) - MARGIN * flows.uncertainty(detour));
        travelled += flows.pathRates[p] * flows.length(problem.paths[p]);
      }
    }
    return excess / travelled;
  }
}
