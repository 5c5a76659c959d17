package io.flowsweep.scheduling;

import io.flowsweep.distribution.Hyperexponential;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Univariate;
import io.flowsweep.parameters.Require;
import io.flowsweep.scheduling.kleinrock.LevelQueue;
import io.flowsweep.scheduling.search.ThresholdSearch;
import io.flowsweep.traffic.Traffic;
import java.util.OptionalDouble;

/**
 * Two-level processor sharing with Poisson arrivals and any law of sizes (2.4 and chapter 3). Jobs
 * that have received less service than the threshold share the server; the others share it when
 * there is no such job. Several classes count as their mixture.
 *
 * <p>Times are right to a relative 1e-11 for finite mixtures of exponentials and to 1e-7 for other
 * laws; an outcome that misses 1e-7 has the status not_converged. Every method throws {@link
 * NoResultException} for a load of 1 or more, or an argument outside its domain.
 *
 * <p>The upper bound can fail for other laws: for uniform sizes on [0, 2] at load 0.9 and threshold
 * 0.4 it is 11.52, and the mean is 11.98. Thresholds are resolved up to 1e40 times the mean size.
 */
public final class Tlps {
  private static final double NEAR_OPTIMAL = 1.01;

  private Tlps() {}

  /**
   * The mean sojourn at one threshold.
   *
   * @param upperBound (3.26), which is proved a bound only for mixtures of exponentials
   */
  public record Solution(double meanSojourn, double gainOverPs, double upperBound) {}

  /**
   * The best threshold, which is 0 if none gains more than 1e-9.
   *
   * @param thresholdLow the lower end of the connected interval in which the mean sojourn is within
   *     1% of the least
   * @param thresholdHigh its upper end, which may be infinite
   */
  public record Optimum(
      double threshold,
      double meanSojourn,
      double gainOverPs,
      double thresholdLow,
      double thresholdHigh) {}

  /** Solves the queue at a threshold from 0 to infinity, both of which give processor sharing. */
  public static Outcome<Solution> solve(Traffic traffic, double threshold, Workspace workspace) {
    double bound =
        LevelQueue.upperBound(traffic, Require.nonNegative("threshold", threshold), workspace);
    return Mlps.solve(traffic, new double[] {threshold}, workspace)
        .map(mean -> new Solution(mean.meanSojourn(), mean.gainOverPs(), bound));
  }

  /**
   * Returns the mean sojourn of a job of one size. One of exactly the threshold ends in level one.
   */
  public static Outcome<Double> conditionalSojourn(
      Traffic traffic, double threshold, double jobSize, Workspace workspace) {
    return Mlps.conditionalSojourn(
        traffic, new double[] {Require.nonNegative("threshold", threshold)}, jobSize, workspace);
  }

  /** Finds the threshold with the least mean sojourn, among all local minima. */
  public static Outcome<Optimum> optimize(Traffic traffic, Workspace workspace) {
    ThresholdSearch search = new ThresholdSearch(LevelQueue.of(traffic, workspace), traffic.load());
    Univariate.Sample best = search.best();
    double low = search.edge(best.at(), -1, NEAR_OPTIMAL * best.value());
    double high = search.edge(best.at(), 1, NEAR_OPTIMAL * best.value());
    if (best.at() == 0) {
      return Outcome.ok(
          new Optimum(0, traffic.sharedSojourn(), 0, low, high), ThresholdSearch.NO_GAIN);
    }
    return solve(traffic, best.at(), workspace)
        .map(there -> new Optimum(best.at(), there.meanSojourn(), there.gainOverPs(), low, high));
  }

  /** Returns the approximation (3.14) of the best threshold, if the law has exactly two phases. */
  public static OptionalDouble approximateThreshold(Traffic traffic, Workspace workspace) {
    traffic.requireStable();
    if (!(traffic.mixedSize(workspace) instanceof Hyperexponential law) || law.phases() != 2) {
      return OptionalDouble.empty();
    }
    // (fast - arrival rate) / (slow (1 - load)) = 1 + (fast - slow) growth, with no cancellation.
    double spread = law.rate(0) - law.rate(1);
    double slowLoad = traffic.load() * law.probability(1) / (law.rate(1) * law.mean());
    double fastLoad = traffic.load() - slowLoad;
    double growth = (1 - fastLoad) / (law.rate(1) * (1 - traffic.load()));
    return OptionalDouble.of(Math.log1p(spread * growth) / spread);
  }
}
