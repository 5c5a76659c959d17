package io.flowsweep.links.backbone;

import java.util.ArrayList;
import java.util.List;

/** The weighted max-min rates of some flows, with the link that limits each. */
final class MaxMinShares {
  /** Rates this near a ceiling or a capacity have reached it. */
  private static final double REACHED = 1 - 1e-12;

  /** Flows whose levels are this near stop together; a level carries its link's cancellation. */
  private static final double TOGETHER = 1 + 1e-10;

  final double[] rates;
  final double[] linkTraffic;

  /** The lowest-numbered link that was full when each flow stopped; none at its ceiling. */
  final List<Integer> bottlenecks;

  MaxMinShares(Topology topology, double[] weights, double[] ceilings) {
    WaterFilling filling = new WaterFilling(topology);
    rates = filling.rates(weights, ceilings);
    linkTraffic = new double[topology.links()];
    double[] fullAt = new double[topology.links()];
    for (int link = 0; link < fullAt.length; link++) {
      linkTraffic[link] = topology.total(link, rates);
      fullAt[link] =
          linkTraffic[link] < REACHED * topology.capacity(link)
              ? Double.POSITIVE_INFINITY
              : topLevel(topology.crossing(link), rates, weights);
    }
    bottlenecks = new ArrayList<>(rates.length);
    for (int f = 0; f < rates.length; f++) {
      bottlenecks.add(
          rates[f] >= REACHED * ceilings[f]
              ? WaterFilling.NO_LINK
              : firstFull(topology.path(f), fullAt, rates[f] / weights[f], filling.stoppedBy(f)));
    }
  }

  /** Returns the level at which the last of some flows stopped. */
  private static double topLevel(int[] flows, double[] rates, double[] weights) {
    double top = 0;
    for (int flow : flows) {
      top = weights[flow] == 0 ? top : Math.max(top, rates[flow] / weights[flow]);
    }
    return top;
  }

  private static int firstFull(int[] path, double[] fullAt, double level, int stoppedBy) {
    for (int link : path) {
      if (link == stoppedBy || fullAt[link] <= TOGETHER * level) {
        return link;
      }
    }
    return stoppedBy;
  }
}
