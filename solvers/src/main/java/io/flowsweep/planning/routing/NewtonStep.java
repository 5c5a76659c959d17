package io.flowsweep.planning.routing;

import io.flowsweep.model.Cancellation;
import io.flowsweep.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/**
 * One step of Newton's method among the paths in use.
 *
 * <p>Shifts between paths may depend on each other, and a nearly full node is many decades stiffer
 * than the rest. So the shifts are first brought to echelon form, stiffest node first. That leaves
 * independent directions, each of which touches no node stiffer than its own, and their Hessian is
 * well conditioned once its diagonal is scaled to 1.
 */
final class NewtonStep {
  /** Entries are ratios of small whole numbers, so one this small is a rounded 0. */
  private static final double ZERO = 1e-9;

  private static final double RIDGE = 1e-12;

  /** After a step of this share of the spare rates, the error is about its square. */
  private static final double SMALL_STEP = 1e-8;

  enum Effect {
    NEGLIGIBLE,
    MOVED,
    EMPTIED_A_PATH
  }

  /** A shift from a demand's busiest path to another that is in use. */
  private record Shift(int from, int to) {}

  private final PathFlows flows;
  private final int nodes;
  private final List<Shift> shifts = new ArrayList<>();

  private NewtonStep(PathFlows flows) {
    this.flows = flows;
    RoutingProblem problem = flows.problem;
    nodes = problem.nodes();
    for (int d = 0; d < problem.demands(); d++) {
      int busiest = flows.busiestPath(d);
      for (int p = problem.firstPath[d]; p < problem.firstPath[d + 1]; p++) {
        if (p != busiest && flows.pathRates[p] > 0) {
          shifts.add(new Shift(busiest, p));
        }
      }
    }
    // Of shifts that do the same, the one with the most room is kept.
    shifts.sort(Comparator.comparingDouble(shift -> -flows.pathRates[shift.to]));
  }

  static Effect take(PathFlows flows) {
    NewtonStep step = new NewtonStep(flows);
    List<double[]> directions = step.independentDirections();
    return directions.isEmpty() ? Effect.NEGLIGIBLE : step.follow(step.combine(directions));
  }

  /** Each direction lists its change to every node, and then its amount of every shift. */
  private List<double[]> independentDirections() {
    List<double[]> open = new ArrayList<>();
    for (Shift shift : shifts) {
      double[] direction = new double[nodes + shifts.size()];
      flows.problem.paths[shift.to].addTo(direction, 1);
      flows.problem.paths[shift.from].addTo(direction, -1);
      direction[nodes + open.size()] = 1;
      open.add(direction);
    }
    List<double[]> independent = new ArrayList<>();
    for (int node :
        IntStream.range(0, nodes)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -flows.stiffness(i)))
            .toList()) {
      Cancellation.check();
      int chosen = -1;
      double largest = 0;
      for (int i = 0; i < open.size(); i++) {
        double size = Math.abs(open.get(i)[node]);
        if (size < ZERO) {
          open.get(i)[node] = 0;
        } else if (size > 2 * largest) {
          chosen = i;
          largest = size;
        }
      }
      if (chosen >= 0) {
        double[] pivot = open.remove(chosen);
        independent.add(pivot);
        for (double[] other : open) {
          add(other, -other[node] / pivot[node], pivot);
          other[node] = 0;
        }
      }
    }
    return independent;
  }

  /** Returns the sum of directions that minimises the quadratic model. */
  private double[] combine(List<double[]> directions) {
    int rank = directions.size();
    double[][] weighted = new double[rank][nodes];
    double[] norms = new double[rank];
    double[] descent = new double[rank];
    for (int node = 0; node < nodes; node++) {
      double weight = Math.sqrt(flows.stiffness(node));
      double length = flows.length(node);
      for (int k = 0; k < rank; k++) {
        weighted[k][node] = weight * directions.get(k)[node];
        descent[k] -= length * directions.get(k)[node];
      }
    }
    double[][] hessian = new double[rank][rank];
    for (int k = 0; k < rank; k++) {
      Cancellation.check();
      norms[k] = Vectors.norm(weighted[k]);
      descent[k] /= norms[k];
      hessian[k][k] = 1 + RIDGE;
      for (int j = 0; j < k; j++) {
        hessian[k][j] = Vectors.dot(weighted[k], weighted[j]) / (norms[k] * norms[j]);
        hessian[j][k] = hessian[k][j];
      }
    }
    double[] amounts =
        new CholeskyDecomposition(new Array2DRowRealMatrix(hessian, false), 0, 0)
            .getSolver()
            .solve(new ArrayRealVector(descent, false))
            .toArray();
    double[] sum = new double[nodes + shifts.size()];
    for (int k = 0; k < rank; k++) {
      add(sum, amounts[k] / norms[k], directions.get(k));
    }
    return sum;
  }

  /** Goes along a direction for as long as that gains, and no path's rate turns negative. */
  private Effect follow(double[] direction) {
    double[] rates = flows.pathRates;
    double[] byPath = new double[rates.length];
    for (int s = 0; s < shifts.size(); s++) {
      byPath[shifts.get(s).to] += direction[nodes + s];
      byPath[shifts.get(s).from] -= direction[nodes + s];
    }
    // The quadratic model is a guide only near the full step, and beyond it rounding may lead.
    double most = 2;
    int emptied = -1;
    for (int p = 0; p < rates.length; p++) {
      if (rates[p] + most * byPath[p] < 0) {
        most = rates[p] / -byPath[p];
        emptied = p;
      }
    }
    boolean small = true;
    for (int node = 0; node < nodes; node++) {
      small &=
          Math.abs(direction[node])
              <= SMALL_STEP * flows.spare(node) + PathFlows.ROUNDING * flows.nodeRate(node);
    }
    double step = flows.move(NodeVisits.ofDense(Arrays.copyOf(direction, nodes)), most);
    for (int p = 0; p < rates.length; p++) {
      rates[p] = Math.max(0, rates[p] + step * byPath[p]);
    }
    boolean blocked = emptied >= 0 && step == most;
    if (blocked) {
      rates[emptied] = 0;
    }
    flows.settle();
    if (blocked) {
      return Effect.EMPTIED_A_PATH;
    }
    return small || step == 0 ? Effect.NEGLIGIBLE : Effect.MOVED;
  }

  private static void add(double[] sum, double factor, double[] term) {
    if (factor != 0) {
      Vectors.addTo(sum, factor, term);
    }
  }
}
