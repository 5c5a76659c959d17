package io.flowsweep.links.backbone;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.Outcome;
import io.flowsweep.numerics.chains.CountLaw;
import io.flowsweep.units.Decimals;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The virtual capacities of a group of sites that share links: those at which every site's mean
 * max-min rate is its traffic, if the sites' counts are independent. This is the fixed point of
 * Algorithm 1, whose own iteration can diverge. Up to three sites it holds to a relative 1e-6;
 * beyond that the states are sampled, and the means hold to 2%.
 *
 * <p>Very near saturation, at a mean of about 100 transfers at each of three sites, even a small
 * group is sampled. A network of up to three sites then misses its accuracy.
 */
final class FixedPoint {
  private static final int MOST_SUMMED_SITES = 3;

  private FixedPoint() {}

  /**
   * One site at the fixed point.
   *
   * @param crowded the probability that it is held back only by other sites
   */
  record Solution(VirtualLine virtual, double crowded) {

    static Solution alone(Site site) {
      return new Solution(new VirtualLine(site), 0);
    }

    /** Returns the probability that the backbone holds the site back, given that it is busy. */
    double limited() {
      CountLaw law = virtual.transfers();
      long heldFrom = virtual.site().heldFrom();
      double held = heldFrom == CountLaw.UNLIMITED ? 0 : law.atLeast(heldFrom);
      return Math.min(1, (crowded + held) / law.atLeast(1));
    }
  }

  /**
   * Takes sites that all have traffic, and lines narrowed to their links.
   *
   * @param networkSites the sites of the whole network, which set the accuracy that is promised
   */
  static Outcome<List<Solution>> solve(
      Topology topology, List<Site> sites, int networkSites, long mostRounds) {
    if (sites.size() == 1) {
      return Outcome.ok(List.of(Solution.alone(sites.get(0))));
    }
    SiteSharing sharing = new SiteSharing(topology, sites);
    Averaging averaging =
        sites.size() <= MOST_SUMMED_SITES
            ? new FullSum(sharing, networkSites <= MOST_SUMMED_SITES)
            : new StateSample(sharing);
    List<VirtualLine> lines = sites.stream().map(VirtualLine::new).toList();
    NewtonStep step = null;
    for (long round = 1; ; round++) {
      Shortfall shortfall = averaging.average(lines);
      if (shortfall == null) {
        averaging = new StateSample(sharing);
        shortfall = requireNonNull(averaging.average(lines));
      }
      step = new NewtonStep(lines, shortfall, step);
      if (averaging.settles(step)) {
        return judged(solutions(lines, shortfall), averaging, networkSites);
      }
      if (round >= mostRounds) {
        return Outcome.notConverged(
            solutions(lines, shortfall),
            "the virtual capacities had not settled after max_iterations, "
                + round
                + "; the residual, the largest relative gap between a site's mean rate and its"
                + " traffic, is "
                + Decimals.rounded(step.residual(), 2));
      }
      lines = step.next();
    }
  }

  private static List<Solution> solutions(List<VirtualLine> lines, Shortfall shortfall) {
    return IntStream.range(0, lines.size())
        .mapToObj(i -> new Solution(lines.get(i), shortfall.limited(i)))
        .toList();
  }

  private static Outcome<List<Solution>> judged(
      List<Solution> solutions, Averaging averaging, int networkSites) {
    if (averaging instanceof StateSample sample) {
      String sampled =
          "the means of "
              + solutions.size()
              + " sites are sampled from "
              + sample.states()
              + " states, with a standard error of up to "
              + Decimals.rounded(100 * sample.error(), 1)
              + "%";
      if (networkSites <= MOST_SUMMED_SITES) {
        return Outcome.notConverged(solutions, "there are too many states to sum, so " + sampled);
      }
      return sample.accurate()
          ? Outcome.ok(solutions, sampled)
          : Outcome.notConverged(solutions, sampled);
    }
    return Outcome.ok(
        solutions,
        ((FullSum) averaging).resolved()
            ? null
            : "a link fills so seldom that virtual_capacity and limited are not resolved; the other"
                + " outputs hold");
  }
}
