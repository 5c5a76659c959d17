package io.flowsweep.scheduling.search;

import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.ConstrainedDescent;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.scheduling.dps.DpsPhases;
import io.flowsweep.units.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * The search for the best DPS weights. It runs over their logarithms, each from 0 to the logarithm
 * of the largest ratio, with exact gradients and from several starts, since the problem is not
 * convex.
 *
 * <p>The method is projected BFGS, with the method of multipliers for the limits, which hold to a
 * relative 1e-9.
 */
public final class WeightSearch {
  /** Equal weights win if they are this close to the best. */
  private static final double TIE = 1e-10;

  private static final int SCATTERED_STARTS = 8;

  private final DpsPhases phases;
  private final int classes;

  /** The objective is the sum of these times the slowdowns. */
  private final double[] prices;

  private final double[] slowdownLimits;
  private final int[] limited;
  private final double side;
  private final double[][] elasticities;

  /** Takes a limit on each class's slowdown, infinite for none. */
  public WeightSearch(
      DpsPhases phases, double[] prices, double[] slowdownLimits, double largestRatio) {
    this.phases = phases;
    this.classes = prices.length;
    this.prices = prices;
    this.slowdownLimits = slowdownLimits;
    this.limited =
        IntStream.range(0, classes).filter(k -> Double.isFinite(slowdownLimits[k])).toArray();
    this.side = Math.log(largestRatio);
    this.elasticities = new double[classes][classes];
  }

  /**
   * Returns the best weights, summing to 1.
   *
   * @param urgency each class's cost over its mean size, whose order gives the first starts
   * @throws NoResultException if no weights meet the limits
   */
  public double[] best(double[] urgency) {
    ConstrainedDescent descent =
        new ConstrainedDescent(this::evaluate, classes, limited.length, side);
    double[] best = new double[classes];
    double bestValue = Double.POSITIVE_INFINITY;
    double leastViolation = Double.POSITIVE_INFINITY;
    List<double[]> candidates = new ArrayList<>(List.of(best));
    if (classes > 1 && side > 0) {
      starts(urgency).forEach(start -> candidates.add(descent.minimize(start)));
    }
    double[] values = new double[limited.length + 1];
    for (double[] candidate : candidates) {
      evaluate(candidate, values, new double[values.length][classes]);
      double violation = Arrays.stream(values, 1, values.length).max().orElse(0);
      leastViolation = Math.min(leastViolation, violation);
      if (violation <= ConstrainedDescent.SLACK && values[0] < bestValue - TIE) {
        best = candidate;
        bestValue = values[0];
      }
    }
    if (bestValue == Double.POSITIVE_INFINITY) {
      throw NoResultException.infeasible(
          "no weights within max_weight_ratio meet max_class_sojourn; the nearest found miss a"
              + " limit by "
              + Decimals.rounded(100 * Math.expm1(leastViolation), 3)
              + "%");
    }
    return Vectors.normalized(weights(best));
  }

  private List<double[]> starts(double[] urgency) {
    int[] rank =
        IntStream.range(0, classes)
            .map(k -> (int) DoubleStream.of(urgency).filter(u -> u < urgency[k]).count())
            .toArray();
    List<double[]> starts = new ArrayList<>();
    starts.add(IntStream.range(0, classes).mapToDouble(k -> side / 2).toArray());
    starts.add(IntStream.of(rank).mapToDouble(r -> side * r / (classes - 1)).toArray());
    // Strict priority to the most urgent few, as far as the ratio allows.
    for (int split = 1; split < classes; split += 1 + classes / SCATTERED_STARTS) {
      int lowest = split;
      starts.add(IntStream.of(rank).mapToDouble(r -> r >= lowest ? side : 0).toArray());
    }
    if (classes <= 1000) {
      SobolSequenceGenerator scatter = new SobolSequenceGenerator(classes);
      scatter.skipTo(2); // The first two points give equal weights.
      for (int i = 0; i < SCATTERED_STARTS; i++) {
        starts.add(DoubleStream.of(scatter.nextVector()).map(u -> u * side).toArray());
      }
    }
    return starts;
  }

  /** The objective and the limits in logarithms, which makes all of them of order 1. */
  private void evaluate(double[] logWeights, double[] values, double[][] gradients) {
    double[] slowdowns = phases.slowdowns(weights(logWeights), elasticities);
    double objective = Vectors.dot(prices, slowdowns);
    // Relative to a price of order 1, so that the logarithm adds no rounding of its own.
    values[0] = Math.log(objective / Vectors.sum(prices));
    Arrays.fill(gradients[0], 0);
    for (int k = 0; k < classes; k++) {
      for (int c = 0; c < classes; c++) {
        gradients[0][c] += prices[k] * slowdowns[k] / objective * elasticities[k][c];
      }
    }
    for (int i = 0; i < limited.length; i++) {
      values[i + 1] = Math.log(slowdowns[limited[i]] / slowdownLimits[limited[i]]);
      System.arraycopy(elasticities[limited[i]], 0, gradients[i + 1], 0, classes);
    }
  }

  private static double[] weights(double[] logWeights) {
    double[] weights = new double[logWeights.length];
    Arrays.setAll(weights, k -> Math.exp(logWeights[k]));
    return weights;
  }
}
