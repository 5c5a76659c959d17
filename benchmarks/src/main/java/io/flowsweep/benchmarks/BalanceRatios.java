package io.flowsweep.benchmarks;

import io.flowsweep.units.Decimals;
import java.io.IOException;

/**
 * {@code benchmarks/run balance}: two threads against one, on points of very unequal cost.
 *
 * <p>A shorter study gains less, because the JIT compiler has a core to itself beside one thread,
 * and competes with two.
 */
public final class BalanceRatios {
  private static final String STUDY = "benchmarks/skewed.yaml";

  private BalanceRatios() {}

  public static void main(String[] arguments) throws IOException {
    try (Commands commands = new Commands()) {
      commands.flowsweep(
          "", STUDY, "--set=method=solve"); // Makes the class-data archive, if need be.
      Commands.Cost one = afterStart(commands, 1);
      Commands.Cost two = afterStart(commands, 2);
      Ratios.print(label(1, one), one.wall(), 1, "the baseline");
      Ratios.print(label(2, two), two.wall(), one.wall() / two.wall(), "times as fast; target 1.7");
    }
  }

  /** Takes off the cost of a trivial run. */
  private static Commands.Cost afterStart(Commands commands, int threads) throws IOException {
    String master = "--master=local[" + threads + "]";
    Commands.Cost start =
        commands.flowsweep(
            "", STUDY, master, "--no-report", "--set=method=solve", "--set=size.phases=10");
    Commands.Cost all = commands.flowsweep("", STUDY, master, "--no-report");
    return new Commands.Cost(all.wall() - start.wall(), all.cpu() - start.cpu());
  }

  private static String label(int threads, Commands.Cost cost) {
    return "local[%s], %s cores busy"
        .formatted(threads, Decimals.rounded(cost.cpu() / cost.wall(), 3));
  }
}
