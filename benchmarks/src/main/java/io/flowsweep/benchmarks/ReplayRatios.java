package io.flowsweep.benchmarks;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.study.DataFiles;
import io.flowsweep.study.reading.SinglePoints;
import io.flowsweep.table.FlowRows;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/**
 * {@code benchmarks/run replay}: a replayed flow against a generated job of the same traffic, each
 * through the whole model. The two take turns, so that a drift of the machine's speed cancels.
 *
 * <p>A figure is the median ratio of CPU times over 11 turns of 2 million jobs. A thread's first
 * point at a load also replays PS for the gain, and further points share that result.
 */
public final class ReplayRatios {
  private static final int FLOWS = 2_000_000;
  private static final int WARM_UP_TURNS = 4;
  private static final int TURNS = 11;
  private static final double LOAD = 0.9;

  private final SinglePoints points =
      new SinglePoints(
          Catalogue.installed(), DataFiles.in(Path.of(""), name -> flows()), remark -> {});
  private double newLoad = LOAD;

  private ReplayRatios() {}

  public static void main(String[] arguments) {
    ReplayRatios ratios = new ReplayRatios();
    ratios.compare("tlps", "threshold=1");
    ratios.compare("mg1", "policy=ps");
  }

  private void compare(String model, String policy) {
    DoubleSupplier generated =
        () ->
            seconds(
                model,
                policy,
                "size={type: exponential, mean: 1}",
                "jobs=" + FLOWS,
                "load=" + LOAD);
    DoubleSupplier replayed =
        () -> seconds(model, policy, "flows={file: flows}", "load=" + newLoad);
    double[] first = new double[TURNS];
    double[] later = new double[TURNS];
    double[] baseline = new double[TURNS];
    for (int turn = -WARM_UP_TURNS; turn < TURNS; turn++) {
      int kept = Math.max(0, turn);
      newLoad += 1e-9;
      first[kept] = replayed.getAsDouble();
      baseline[kept] = generated.getAsDouble();
      later[kept] = replayed.getAsDouble();
    }
    String name = model + " " + policy;
    Ratios.print(name + ", a generated job", median(baseline), 1, "the baseline");
    print(name + ", a flow, first at its load", first, baseline);
    print(name + ", a flow, later at that load", later, baseline);
  }

  private static void print(String what, double[] seconds, double[] baseline) {
    double[] ratios = new double[TURNS];
    Arrays.setAll(ratios, turn -> seconds[turn] / baseline[turn]);
    Ratios.print(what, median(seconds), median(ratios), "generated jobs; target 1");
  }

  private static double median(double[] values) {
    return DoubleStream.of(values).sorted().toArray()[values.length / 2];
  }

  /** Returns the CPU time of a point, for each of its jobs. */
  private double seconds(String model, String... parameters) {
    List<String> all = new ArrayList<>(List.of(parameters));
    all.add("method=simulate");
    long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    Ratios.checked(points.fromArguments(model, all));
    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before) * 1e-9 / FLOWS;
  }

  /** Returns a table of the traffic that the baseline generates. */
  private static byte[] flows() {
    SplittableRandom random = new SplittableRandom(1);
    double[] starts = DoubleStream.generate(random::nextExponential).limit(FLOWS).toArray();
    Arrays.parallelPrefix(starts, Double::sum);
    return new FlowRows(
            "flows", starts, DoubleStream.generate(random::nextExponential).limit(FLOWS).toArray())
        .pack();
  }
}
