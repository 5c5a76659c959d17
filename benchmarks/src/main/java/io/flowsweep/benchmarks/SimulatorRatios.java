package io.flowsweep.benchmarks;

import static java.util.Objects.requireNonNull;

import io.flowsweep.units.Decimals;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/**
 * {@code benchmarks/run simulator}.
 *
 * <p>The baseline is a step of {@link Lindley}. JMH's heap is touched beforehand: in a heap that is
 * still growing, the overloaded case costs two to three times as much.
 */
public final class SimulatorRatios {
  private SimulatorRatios() {}

  public static void main(String[] arguments) throws RunnerException {
    Map<String, Double> seconds = Ratios.measure("Lindley|SimulatedJobs");
    double step = requireNonNull(seconds.remove("step"));
    double inversionStep = requireNonNull(seconds.remove("inversionStep"));
    Ratios.print("a Lindley step, the simulator's sampler", step, 1, "the baseline");
    Ratios.print(
        "a Lindley step, sampling by inversion", inversionStep, inversionStep / step, "steps");
    seconds.forEach(
        (name, time) ->
            Ratios.print(
                name + ", a job",
                time,
                time / step,
                "steps, or "
                    + Decimals.rounded(time / inversionStep, 2)
                    + " by inversion; target "
                    + (name.endsWith(" ps") ? 12 : name.endsWith("overload") ? 60 : 24)));
  }
}
