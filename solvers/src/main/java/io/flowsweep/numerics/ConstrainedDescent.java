package io.flowsweep.numerics;

import java.util.Arrays;

/** Finds a local minimum on a cube under smooth constraints, by the method of multipliers. */
public final class ConstrainedDescent {
  /** How far above 0 a constraint may end. */
  public static final double SLACK = 1e-9;

  private static final double SETTLED = 2e-11;
  private static final int MOST_ROUNDS = 40;
  private static final double LARGEST_PENALTY = 1e10;

  /** An objective with constraints that must be at most 0, all of order 1. */
  public interface Problem {
    /** Writes the objective as entry 0 and the constraints after it, each with its gradient. */
    void evaluate(double[] x, double[] values, double[][] gradients);
  }

  private final Problem problem;
  private final double side;
  private final double[] values;
  private final double[][] gradients;
  private final double[] multipliers;

  public ConstrainedDescent(Problem problem, int variables, int constraints, double side) {
    this.problem = problem;
    this.side = side;
    this.values = new double[constraints + 1];
    this.gradients = new double[constraints + 1][variables];
    this.multipliers = new double[constraints + 1];
  }

  /**
   * Returns a local minimiser on [0, side]^n that meets the constraints; if none is found from this
   * start, a point that violates them least. Active constraints end just inside, where they can.
   */
  public double[] minimize(double[] start) {
    Arrays.fill(multipliers, 0);
    if (values.length == 1) {
      return descend(start, 1, 1);
    }
    // The large factor carries this search down to violations well under the slack.
    double[] feasible = descend(start, 0, 1e6);
    if (violation(feasible) > SLACK) {
      return feasible;
    }
    // A weak first penalty roams furthest, but can settle in an infeasible hollow.
    for (double penalty = 10; penalty < LARGEST_PENALTY; penalty *= 1000) {
      double[] x = settle(feasible, penalty);
      if (violation(x) <= SLACK) {
        return x;
      }
    }
    return feasible;
  }

  private double[] settle(double[] start, double firstPenalty) {
    Arrays.fill(multipliers, 0);
    double[] x = start;
    double penalty = firstPenalty;
    double lastResidual = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS && penalty <= LARGEST_PENALTY; round++) {
      x = descend(x, 1, penalty);
      problem.evaluate(x, values, gradients);
      double residual = 0;
      for (int c = 1; c < values.length; c++) {
        double updated = pressure(c, penalty);
        residual = Math.max(residual, Math.abs(updated - multipliers[c]) / penalty);
        multipliers[c] = updated;
      }
      if (residual <= SETTLED) {
        break;
      }
      if (residual > lastResidual / 20) {
        penalty *= 10;
      }
      lastResidual = residual;
    }
    return x;
  }

  /** Minimises the augmented Lagrangian, in which the objective has the given weight. */
  private double[] descend(double[] start, double objectiveWeight, double penalty) {
    return BoxDescent.minimize(
        (x, gradient) -> {
          problem.evaluate(x, values, gradients);
          double value = 0;
          Arrays.fill(gradient, 0);
          for (int c = 0; c < values.length; c++) {
            double weight = c == 0 ? objectiveWeight : pressure(c, penalty);
            value +=
                c == 0
                    ? weight * values[0]
                    : (weight - multipliers[c]) * (weight + multipliers[c]) / (2 * penalty);
            Vectors.addTo(gradient, weight, gradients[c]);
          }
          return value;
        },
        start,
        side);
  }

  private double pressure(int constraint, double penalty) {
    return Math.max(0, multipliers[constraint] + penalty * (values[constraint] + 2 * SETTLED));
  }

  private double violation(double[] x) {
    problem.evaluate(x, values, gradients);
    return Arrays.stream(values, 1, values.length).max().orElse(0);
  }
}
