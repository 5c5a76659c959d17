package io.flowsweep.numerics;

import java.util.function.DoubleUnaryOperator;
import java.util.function.LongPredicate;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

/** Roots and minima of a function of one variable, by Brent's methods where it is continuous. */
public final class Univariate {
  private static final int MOST_EVALUATIONS = 5_000;
  private static final double LARGEST_LOG = 690;
  private static final double FINEST = 5e-16;

  /** A point with the function's value there. */
  public record Sample(double at, double value) {}

  private Univariate() {}

  /** Returns, within {@code tolerance}, where a function changes sign between two points. */
  public static double root(DoubleUnaryOperator function, double a, double b, double tolerance) {
    double middle = a + (b - a) / 2;
    if (middle == a || middle == b) { // Commons Math needs a number between the two.
      return Math.abs(function.applyAsDouble(a)) <= Math.abs(function.applyAsDouble(b)) ? a : b;
    }
    return new BrentSolver(FINEST, tolerance, 0)
        .solve(MOST_EVALUATIONS, function::applyAsDouble, Math.min(a, b), Math.max(a, b));
  }

  /**
   * Returns where a rising function passes 0 between {@code from} and {@code to}, which may be
   * infinite; or the end beyond which it does. The search starts {@code scale} above {@code from},
   * and finds the distance from there to a relative 1e-14.
   */
  public static double crossing(DoubleUnaryOperator rising, double from, double to, double scale) {
    double last = Math.nextDown(to);
    DoubleUnaryOperator atLog = y -> rising.applyAsDouble(Math.min(last, from + Math.exp(y)));
    double top = Math.min(LARGEST_LOG, Math.log(to - from));
    double bottom = Math.max(-LARGEST_LOG, Math.log(Math.ulp(from)));
    double y = Math.min(top, Math.log(scale));
    boolean below = atLog.applyAsDouble(y) < 0;
    for (double step = 1; below ? y < top : y > bottom; step *= 2) {
      double next = below ? Math.min(top, y + step) : Math.max(bottom, y - step);
      if ((atLog.applyAsDouble(next) < 0) != below) {
        return Math.min(to, from + Math.exp(root(atLog, y, next, 1e-14)));
      }
      y = next;
    }
    return below ? to : from;
  }

  /** Returns a local minimum strictly between two points, located within {@code tolerance}. */
  public static Sample minimum(
      DoubleUnaryOperator function, double from, double to, double tolerance) {
    UnivariatePointValuePair best =
        new BrentOptimizer(FINEST, tolerance)
            .optimize(
                new MaxEval(MOST_EVALUATIONS),
                new UnivariateObjectiveFunction(function::applyAsDouble),
                GoalType.MINIMIZE,
                new SearchInterval(from, to));
    return new Sample(best.getPoint(), best.getValue());
  }

  /**
   * Returns, by bisection, the least n from {@code from} on at which a condition holds that stays
   * true once it does; {@code to} if there is none before that.
   */
  public static long firstWhere(long from, long to, LongPredicate holds) {
    long low = from;
    long high = to;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (holds.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
