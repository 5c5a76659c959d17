package io.flowsweep.scheduling;

import io.flowsweep.scheduling.dps.Weights;
import io.flowsweep.traffic.Traffic;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Discriminatory processor sharing above load 1, for any laws of sizes (Altman, Jiménez and Kofman,
 * 2004, equation 6). The number of jobs of each class grows linearly, at rates that follow from the
 * one positive root of v = sum of g_k lambda_k (1 - L_k(v / g_k)), L_k being the transform of the
 * service time. The relative error is about 1e-14 / (load - 1).
 */
public final class DpsOverload {
  private DpsOverload() {}

  /**
   * The long-run behaviour of each class. Up to load 1 nothing grows.
   *
   * @param sojournExponent s_k: a job with service time x that arrives at a late time t leaves near
   *     t exp(s_k x)
   * @param growthRate jobs per unit time that pile up
   * @param throughput jobs per unit time that finish
   */
  public record Solution(
      boolean overloaded,
      List<Double> sojournExponent,
      List<Double> growthRate,
      List<Double> throughput) {}

  /**
   * Solves the queue at any load, for one positive weight per class.
   *
   * @throws NoResultException for weights outside their domain
   */
  public static Solution solve(Traffic traffic, double[] weights) {
    double[] rates =
        IntStream.range(0, traffic.classes()).mapToDouble(traffic::arrivalRate).toArray();
    int[] once = IntStream.range(0, rates.length).map(k -> 1).toArray();
    return new OverloadedNode(
            traffic, rates, once, Weights.relative(weights, rates.length), traffic.capacity())
        .solve();
  }
}
