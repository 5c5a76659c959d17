package io.flowsweep.scheduling;

import io.flowsweep.distribution.Hyperexponential;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Outcome;
import io.flowsweep.numerics.Quadrature;
import io.flowsweep.scheduling.dps.Weights;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.units.Decimals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Weighted fair queueing with Poisson arrivals: each class with a job present gets its weight's
 * share of the server. It is solved for two exponential classes, and for one class of any law.
 *
 * <p>The two counts are a pair of coupled processors (Fayolle and Iasnogorodski, 1979). For a class
 * whose load is below its share, the generating function of its count while it is alone has a known
 * imaginary part on a circle, so its mean is an integral round that circle. The conservation of
 * work then gives the other class's mean. No count is cut off.
 *
 * <p>Times are right to a relative 1e-8, or the outcome says how far off they may be.
 *
 * <p>Both steps subtract, and the solver estimates what that loses. Where both classes are below
 * their shares, it starts from each and keeps the sharper result. It misses only in corners, such
 * as a class whose load equals its share beside jobs 1e16 times as large.
 */
public final class Wfq {
  private static final double STATED_ACCURACY = 1e-8;

  /** The relative error of each term of a difference; that of {@link Quadrature}. */
  private static final double TERM_ERROR = 1e-14;

  private Wfq() {}

  /** A slowdown, which is at least 1, and a bound on its error. */
  private record Slowdown(double value, double error) {}

  /**
   * Solves the queue for one positive weight per class.
   *
   * @throws NoResultException for a load of 1 or more, or for traffic that has no formula
   */
  public static Outcome<Dps.Solution> solve(Traffic traffic, double[] weights) {
    double[] relative = Weights.relative(weights, traffic.classes());
    traffic.requireStable();
    if (traffic.classes() == 1) {
      return Outcome.ok(Dps.solution(traffic, new double[] {1 / (1 - traffic.load())}));
    }
    requireTwoExponentials(traffic);
    List<List<Slowdown>> ways = new ArrayList<>();
    for (int k = 0; k < 2; k++) {
      ProtectedClass own = ProtectedClass.of(traffic, relative, k);
      if (own.spare() > 0) {
        List<Slowdown> both = own.slowdowns();
        ways.add(List.of(both.get(k), both.get(1 - k)));
      }
    }
    double[] slowdowns = new double[2];
    double error = 0;
    for (int k = 0; k < 2; k++) {
      Slowdown best = sharpest(ways, k);
      slowdowns[k] = Math.max(1, best.value);
      error = Math.max(error, best.error / slowdowns[k]);
    }
    Dps.Solution solution = Dps.solution(traffic, slowdowns);
    return error <= STATED_ACCURACY
        ? Outcome.ok(solution)
        : Outcome.notConverged(
            solution,
            "the load is so near 1, or the sizes so unequal, that rounding may put the sojourns off"
                + " by a relative "
                + Decimals.rounded(error, 1));
  }

  private static Slowdown sharpest(List<List<Slowdown>> ways, int k) {
    return ways.stream()
        .map(way -> way.get(k))
        .min(Comparator.comparingDouble(Slowdown::error))
        .orElseThrow(() -> NoResultException.notConverged("the load is within rounding of 1"));
  }

  private static void requireTwoExponentials(Traffic traffic) {
    String limit = "wfq has a formula only for two classes with exponential sizes, and ";
    String mend = "; give method: simulate";
    if (traffic.classes() > 2) {
      throw NoResultException.invalid(limit + "there are " + traffic.classes() + " classes" + mend);
    }
    for (int k = 0; k < 2; k++) {
      if (!Hyperexponential.isExponential(traffic.size(k))) {
        throw NoResultException.invalid(limit + "those of class " + k + " are not" + mend);
      }
    }
  }

  /**
   * A class whose share alone would carry its load, beside the other class.
   *
   * @param sizeRatio its mean size over the other's
   * @param idle 1 minus the total load
   */
  private record ProtectedClass(
      double load,
      double share,
      double otherLoad,
      double otherShare,
      double sizeRatio,
      double idle) {

    static ProtectedClass of(Traffic traffic, double[] weights, int k) {
      double total = weights[0] + weights[1];
      return new ProtectedClass(
          traffic.load(k),
          weights[k] / total,
          traffic.load(1 - k),
          weights[1 - k] / total,
          traffic.size(k).mean() / traffic.size(1 - k).mean(),
          1 - traffic.load());
    }

    double spare() {
      return share - load;
    }

    /**
     * Returns its slowdown and the other's. Both are written as a departure from strict priority to
     * this class, in which a load of 0 is no special case.
     */
    List<Slowdown> slowdowns() {
      double left = idle + otherLoad;
      double scale = 2 / Math.PI * idle / share / share;
      double[] edges = edges();
      double added =
          otherShare / left / left / spare()
              + scale * Quadrature.integrate(angle -> integrand(angle, /* adds= */ true), edges);
      double taken =
          scale * Quadrature.integrate(angle -> integrand(angle, /* adds= */ false), edges);
      // What each unit of the other's load adds to this class's slowdown; and the most that it can.
      double harm = added - taken;
      double greatestHarm = 1 / idle / left;
      double error = (TERM_ERROR + Math.ulp(0.5) / left) * (added + taken);
      return List.of(
          new Slowdown(1 / left + otherLoad * harm, otherLoad * error),
          new Slowdown(
              1 / idle + sizeRatio * load * (greatestHarm - harm),
              sizeRatio * load * (error + TERM_ERROR * greatestHarm)));
    }

    /** Returns z, which is 1 over the circle's radius. */
    private double inverseRadius() {
      return Math.sqrt(load / share);
    }

    /** Returns 1 - z, which is also the width of the integrands' peak near the angle 0. */
    private double gap() {
      return spare() / share / (1 + inverseRadius());
    }

    private double[] edges() {
      return DoubleStream.concat(
              DoubleStream.of(0, Math.PI),
              DoubleStream.iterate(gap() / 2, angle -> angle < 2, angle -> 2 * angle))
          .sorted()
          .toArray();
    }

    /** Returns |1 + b - z exp(i angle)|^2, as a sum of positive terms. */
    private double squaredDistance(double b, double angle) {
      double across = Math.sin(angle / 2);
      return (gap() + b) * (gap() + b) + 4 * inverseRadius() * (1 + b) * across * across;
    }

    /**
     * With D(b) the squared distance, m the size ratio, and w and r the other's share and load, let
     * b be the positive root of w b - r m b / (m + b) = share D(0), and a that root for r = 0. The
     * integrand is (sin(angle) / D(0))^2 m b (a b - D(0)) / (w (m + b) D(a) D(b)), and this returns
     * the part of one sign.
     */
    private double integrand(double angle, boolean adds) {
      double distance = squaredDistance(0, angle);
      double level = share * distance;
      double linear = sizeRatio * (otherShare - otherLoad) - level;
      double sum =
          Math.abs(linear) + Math.hypot(linear, 2 * Math.sqrt(otherShare * level * sizeRatio));
      double root = linear > 0 ? 2 * level * sizeRatio / sum : sum / (2 * otherShare);
      double unloadedRoot = level / otherShare;
      double peak = Math.sin(angle) / distance;
      return peak
          * peak
          * (sizeRatio / (sizeRatio + root) / otherShare)
          * (root / squaredDistance(root, angle))
          * ((adds ? unloadedRoot * root : distance) / squaredDistance(unloadedRoot, angle));
    }
  }
}
