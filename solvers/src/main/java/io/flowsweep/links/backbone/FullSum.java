package io.flowsweep.links.backbone;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sums over all states but those that are negligible beside the smallest shortfall. A virtual
 * capacity depends on its shortfall's digits however small that is.
 */
final class FullSum implements Averaging {
  private static final double TOLERANCE = 1e-8;

  /** Shares of the likeliest state's probability; the mass left out is some hundred times more. */
  private static final double COARSE = 1e-6;

  private static final double FINE = 1e-12;

  /** Steps larger than this are taken from coarse sums. */
  private static final double NEAR = 1e-2;

  private static final double DEEPEST = 1e-50;

  /** In water-fillings a round: the most for a sum, and for one that no sample may stand in for. */
  private static final double GREATEST_COST = 3e8;

  private static final double COST_OF_LAST_RESORT = 1e9;
  private static final int LONGEST_TABLE = 5_000_000;

  private final SiteSharing sharing;
  private final boolean promised;
  private double cut = COARSE;

  /** A further factor on the cut: the smallest shortfall, in units of its site's peak. */
  private double depth = 1;

  private double deepest = DEEPEST;
  private double depthNeeded = 1;

  /** Takes whether the accuracy that is promised needs a sum. */
  FullSum(SiteSharing sharing, boolean promised) {
    this.sharing = sharing;
    this.promised = promised;
  }

  @Override
  public @Nullable Shortfall average(List<VirtualLine> lines) {
    double rarest =
        lines.stream().mapToDouble(line -> line.transfers().atLeast(1)).min().orElseThrow();
    double likeliest = 1;
    for (VirtualLine line : lines) {
      // The law peaks where a further transfer at its peak would outrun the traffic.
      likeliest *=
          line.transfers().probability((long) (line.site().traffic() / line.line().peak()));
    }
    while (true) {
      double negligible = cut * likeliest * Math.min(depth, rarest);
      List<Marginal> marginals =
          lines.stream()
              .map(line -> new Marginal(line, negligible, 1e4 * negligible, LONGEST_TABLE))
              .toList();
      StateSum sum = new StateSum(sharing, marginals, negligible);
      boolean shallowest = depth >= 1e-3 * rarest;
      if (sum.cost() <= (shallowest && promised ? COST_OF_LAST_RESORT : GREATEST_COST)) {
        Shortfall shortfall = sum.total();
        double[] means = shortfall.means();
        depthNeeded =
            IntStream.range(0, means.length)
                .mapToDouble(i -> means[i] / lines.get(i).site().line().peak())
                .reduce(1, Math::min);
        return shortfall;
      }
      if (shallowest) {
        return null;
      }
      depth *= 1e3;
      deepest = depth;
    }
  }

  @Override
  public boolean settles(NewtonStep step) {
    double wanted = Math.max(deepest, depthNeeded > 0 ? depthNeeded : 1e-20 * depth);
    if (cut == FINE && depth <= 10 * wanted && step.change() <= TOLERANCE) {
      return true;
    }
    depth = wanted;
    cut = step.change() < NEAR ? FINE : cut;
    return false;
  }

  /**
   * Returns whether the sums went deep enough to fix every virtual capacity, and not only means.
   */
  boolean resolved() {
    return depthNeeded >= 1e-3 * depth;
  }
}
