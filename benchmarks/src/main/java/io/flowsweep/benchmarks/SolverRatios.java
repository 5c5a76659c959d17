package io.flowsweep.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/**
 * {@code benchmarks/run solver}: takes CDF files to search for their best threshold.
 *
 * <p>The baseline is Commons Math's LU decomposition of Osipova's system (3.21) with 1000 phases.
 * The manual's figures are for ten tables published with HPCC, pFabric, Homa, ConWeave and the
 * empirical traffic generator. The JIT vectorises the loop over phases; without that, a new
 * threshold takes 2.6 times as long.
 */
public final class SolverRatios {
  private SolverRatios() {}

  public static void main(String[] files) throws RunnerException {
    Map<String, Double> seconds = Ratios.measure("ThousandPhases|MeasuredOptimum", files);
    double lu = requireNonNull(seconds.remove("lu"));
    double newThreshold = requireNonNull(seconds.remove("newThreshold"));
    double furtherLoad = requireNonNull(seconds.remove("furtherLoad"));
    Ratios.print("LU of (3.21), 1000 phases", lu, 1, "the baseline");
    Ratios.print(
        "tlps, new threshold",
        newThreshold,
        lu / newThreshold,
        "times faster than LU; target 3000");
    Ratios.print(
        "tlps, further load",
        furtherLoad,
        newThreshold / furtherLoad,
        "times cheaper again; target 10");
    seconds.forEach(
        (name, time) -> Ratios.print(name, time, time / lu, "LU solves; target 2 or less"));
  }
}
