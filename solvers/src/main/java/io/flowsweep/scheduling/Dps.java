package io.flowsweep.scheduling;

import io.flowsweep.distribution.Hyperexponential;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.Require;
import io.flowsweep.scheduling.dps.DpsPhases;
import io.flowsweep.scheduling.dps.Weights;
import io.flowsweep.scheduling.search.WeightSearch;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.units.Decimals;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Discriminatory processor sharing with Poisson arrivals (chapter 4): each job is served at a rate
 * in proportion to its class's weight. Sizes are mixtures of exponentials, finite or completely
 * monotone.
 *
 * <p>Times are right to a relative 1e-10. Every method throws {@link NoResultException} for a load
 * of 1 or more, another law, or an argument outside its domain.
 *
 * <p>Lomax, gamma and Weibull laws become phases by the trapezoid rule. Two Lomax classes with
 * shapes under about 1.05 do not converge: too much of their work lies in sizes beyond the range of
 * a double.
 */
public final class Dps {
  private static final double STATED_ACCURACY = 1e-10;

  private Dps() {}

  /**
   * Mean sojourns under some weights.
   *
   * @param classSlowdown each class's mean sojourn over its mean service time
   */
  public record Solution(
      List<Double> classSojourn,
      List<Double> classSlowdown,
      double meanSojourn,
      double gainOverPs) {}

  /**
   * The best weights, which sum to 1 and are equal if that is optimal too.
   *
   * @param objective the mean over all jobs of the class's cost times the sojourn
   */
  public record Optimum(List<Double> weights, double objective, Solution solution) {}

  /**
   * What ever steeper weights tend to, for exponential classes.
   *
   * @param meanSojourn the mean under preemptive priority to the smaller mean size: the c-mu rule
   * @param separatedMeans whether (4.5) holds, under which steeper weights are proved to be better
   */
  public record PriorityLimit(double meanSojourn, boolean separatedMeans) {}

  /** Solves the queue for one positive weight per class. */
  public static Outcome<Solution> solve(Traffic traffic, double[] weights, Workspace workspace) {
    double[] relative = Weights.relative(weights, traffic.classes());
    DpsPhases phases = new DpsPhases(traffic, StatUtils.max(relative), workspace);
    traffic.requireStable();
    double[] slowdowns = phases.slowdowns(relative, /* elasticities= */ null);
    Solution solution = solution(traffic, slowdowns);
    double error = phases.lumpingError(relative);
    return error <= STATED_ACCURACY
        ? Outcome.ok(solution)
        : Outcome.notConverged(
            solution,
            "two lomax shapes are so near 1 that the sojourns may be off by a relative "
                + Decimals.rounded(error, 1));
  }

  static Solution solution(Traffic traffic, double[] slowdowns) {
    double[] sojourns = new double[slowdowns.length];
    double mean = 0;
    for (int k = 0; k < sojourns.length; k++) {
      sojourns[k] = slowdowns[k] * traffic.size(k).mean() / traffic.capacity();
      mean += traffic.jobShare(k) * sojourns[k];
    }
    return new Solution(
        Vectors.list(sojourns), Vectors.list(slowdowns), mean, 1 - mean / traffic.sharedSojourn());
  }

  /**
   * Finds the weights with the least mean cost.
   *
   * @param costs the cost of a unit of each class's sojourn; at least 0, and not all 0
   * @param maxWeightRatio the largest weight over the smallest, at most
   * @param maxClassSojourn a limit on each class's mean sojourn, infinite for none
   * @throws NoResultException also if no weights meet the limits
   */
  public static Outcome<Optimum> optimize(
      Traffic traffic,
      double[] costs,
      double maxWeightRatio,
      double[] maxClassSojourn,
      Workspace workspace) {
    int classes = traffic.classes();
    Require.onePerClass("costs", costs.length, classes);
    Require.onePerClass("max_class_sojourn", maxClassSojourn.length, classes);
    double ratio = Require.atLeast("max_weight_ratio", maxWeightRatio, 1);
    Require.that(ratio <= Weights.LARGEST_RATIO / 10, "max_weight_ratio", "be at most 1e99", ratio);
    double[] prices = new double[classes];
    double[] urgency = new double[classes];
    double[] slowdownLimits = new double[classes];
    for (int k = 0; k < classes; k++) {
      double service = traffic.size(k).mean() / traffic.capacity();
      prices[k] = Require.atLeast("costs", costs[k], 0) * traffic.jobShare(k) * service;
      urgency[k] = costs[k] / service;
      Require.that(maxClassSojourn[k] > 0, "max_class_sojourn", "be above 0", maxClassSojourn[k]);
      slowdownLimits[k] = maxClassSojourn[k] / service;
    }
    if (Vectors.sum(prices) == 0) {
      throw NoResultException.invalid("costs must be above 0 for at least one class with arrivals");
    }
    DpsPhases phases = new DpsPhases(traffic, maxWeightRatio, workspace);
    traffic.requireStable();
    double[] weights =
        new WeightSearch(phases, prices, slowdownLimits, maxWeightRatio).best(urgency);
    Outcome<Optimum> outcome =
        solve(traffic, weights, workspace)
            .map(
                solution ->
                    new Optimum(
                        Vectors.list(weights),
                        Vectors.dot(prices, Vectors.array(solution.classSlowdown())),
                        solution));
    return outcome.message() != null || Arrays.stream(weights).distinct().count() > 1
        ? outcome
        : Outcome.ok(
            outcome.outputs(),
            "no weights within the limits gain on equal ones, which are processor sharing");
  }

  /** Returns the limit of ever steeper weights; nothing unless every class is exponential. */
  public static Optional<PriorityLimit> priorityLimit(Traffic traffic) {
    traffic.requireStable();
    Integer[] bySize = new Integer[traffic.classes()];
    for (int k = 0; k < bySize.length; k++) {
      if (!Hyperexponential.isExponential(traffic.size(k))) {
        return Optional.empty();
      }
      bySize[k] = k;
    }
    Arrays.sort(bySize, Comparator.comparingDouble(k -> traffic.size(k).mean()));
    double mean = 0;
    double residualWork = 0;
    double idleAbove = 1;
    double previousSize = 0;
    boolean separated = true;
    for (int k : bySize) {
      double size = traffic.size(k).mean();
      double idle = Math.max(idleAbove - traffic.load(k), 1 - traffic.load());
      residualWork += traffic.load(k) * size;
      mean += traffic.jobShare(k) * (size + residualWork / idle) / idleAbove;
      // The slack lets a ratio that is meant to equal 1 - load pass, whatever the rounding.
      separated &= previousSize / size <= (1 - traffic.load()) * (1 + 1e-12);
      idleAbove = idle;
      previousSize = size;
    }
    return Optional.of(new PriorityLimit(mean / traffic.capacity(), separated));
  }
}
