package io.flowsweep.planning.routing;

import io.flowsweep.model.Cancellation;
import io.flowsweep.model.NoResultException;
import io.flowsweep.traffic.Saturation;
import io.flowsweep.units.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.jspecify.annotations.Nullable;

/** Finds path rates that saturate no node: greedily if that works, else by a linear program. */
final class FeasibleStart {
  private static final int SLICES = 8;

  private FeasibleStart() {}

  /** Returns the path rates, or throws an infeasible {@link NoResultException}. */
  static double[] find(RoutingProblem problem) {
    double[] greedy = greedy(problem);
    if (greedy != null) {
      return greedy;
    }
    double[] pathRates = leastUtilization(problem);
    double utilization = problem.utilization(problem.nodeRates(pathRates));
    if (Double.isNaN(utilization)) {
      throw NoResultException.notConverged(
          "the rates are too far apart to find a feasible routing");
    }
    if (Saturation.reached(utilization, 1)) {
      throw NoResultException.infeasible(
          "every routing loads some node to at least " + Decimals.rounded(utilization, 6));
    }
    return pathRates;
  }

  private static double @Nullable [] greedy(RoutingProblem problem) {
    double[] pathRates = new double[problem.paths.length];
    double[] nodeRates = new double[problem.nodes()];
    for (int slice = 0; slice < SLICES; slice++) {
      for (int d = 0; d < problem.demands(); d++) {
        double rate = problem.demandRates[d] / SLICES;
        int path = problem.cheapestPath(d, nodeRates, rate);
        if (path == RoutingProblem.NO_PATH) {
          return null;
        }
        pathRates[path] += rate;
        problem.paths[path].addTo(nodeRates, rate);
      }
    }
    return pathRates;
  }

  /**
   * Returns the routing whose fullest node is least full. It carries the largest common multiple of
   * the demands, a form in which 0 is a feasible vertex. The unknowns are each path's share of its
   * demand, and that multiple.
   */
  private static double[] leastUtilization(RoutingProblem problem) {
    int paths = problem.paths.length;
    double[][] loads = loads(problem);
    List<LinearConstraint> constraints = new ArrayList<>();
    for (double[] row : loads) {
      constraints.add(new LinearConstraint(row, Relationship.LEQ, 1));
    }
    for (int d = 0; d < problem.demands(); d++) {
      double[] row = new double[paths + 1];
      Arrays.fill(row, problem.firstPath[d], problem.firstPath[d + 1], -1);
      row[paths] = 1;
      constraints.add(new LinearConstraint(row, Relationship.LEQ, 0));
    }
    double[] multiple = new double[paths + 1];
    multiple[paths] = 1;
    double[] shares = maximize(multiple, constraints);
    double[] pathRates = new double[paths];
    for (int d = 0; d < problem.demands(); d++) {
      int from = problem.firstPath[d];
      int to = problem.firstPath[d + 1];
      double carried = Arrays.stream(shares, from, to).map(share -> Math.max(0, share)).sum();
      for (int p = from; p < to; p++) {
        pathRates[p] = problem.demandRates[d] * (Math.max(0, shares[p]) / carried);
      }
    }
    return pathRates;
  }

  /**
   * Returns, by node and path, the load that the path's whole demand would put on the node. The
   * unit is the load of the hardest demand on its widest path, so the tolerances suit any overload.
   */
  private static double[][] loads(RoutingProblem problem) {
    double[][] loads = new double[problem.nodes()][problem.paths.length + 1];
    double unit = 0;
    for (int d = 0; d < problem.demands(); d++) {
      double widest = Double.POSITIVE_INFINITY;
      for (int p = problem.firstPath[d]; p < problem.firstPath[d + 1]; p++) {
        NodeVisits path = problem.paths[p];
        double greatest = 0;
        for (int i = 0; i < path.nodes.length; i++) {
          int node = path.nodes[i];
          loads[node][p] = path.counts[i] * problem.demandRates[d] / problem.serviceRates[node];
          greatest = Math.max(greatest, loads[node][p]);
        }
        widest = Math.min(widest, greatest);
      }
      unit = Math.max(unit, widest);
    }
    for (double[] row : loads) {
      for (int p = 0; p < row.length; p++) {
        row[p] /= unit;
      }
    }
    return loads;
  }

  private static double[] maximize(double[] objective, List<LinearConstraint> constraints) {
    SimplexSolver solver =
        new SimplexSolver(1e-12, 10, 1e-11) {
          @Override
          protected void incrementIterationCount() {
            Cancellation.check();
            super.incrementIterationCount();
          }
        };
    try {
      return solver
          .optimize(
              new MaxIter(50 * (objective.length + constraints.size())),
              new LinearObjectiveFunction(objective, 0),
              new LinearConstraintSet(constraints),
              GoalType.MAXIMIZE,
              new NonNegativeConstraint(true))
          .getPoint();
    } catch (MathIllegalStateException e) {
      throw NoResultException.notConverged(
          "the search for a feasible routing failed: " + e.getMessage());
    }
  }
}
