package io.flowsweep.links.backbone;

import io.flowsweep.simulation.events.EventHeap;
import java.util.Arrays;

/**
 * Weighted max-min rates. Every rate is its flow's weight times a level that rises from 0, until
 * the flow reaches its ceiling or a link on its path fills. A heap holds the level at which each
 * would happen; a link's can only rise, so it is corrected when it comes first. One object serves
 * many calls without allocating, and belongs to one thread.
 *
 * <p>Rates are right to a relative 1e-9, or to 1e-15 of the link for a flow that gets less than a
 * millionth of it.
 */
final class WaterFilling {
  /** What {@link #stoppedBy} gives for a flow that no link stopped. */
  static final int NO_LINK = -1;

  private static final int RISING = -2;

  /** A link's weight is summed afresh when subtraction has cost it three digits. */
  private static final double REFRESH_SHARE = 1e-3;

  private final Topology topology;
  private final EventHeap levels = new EventHeap();
  private final double[] rates;
  private final int[] stoppedBy;

  /** The weights of the flows that are still rising, and 0 for the others. */
  private final double[] rising;

  /** By link: the capacity that stopped flows leave, and the weight of the others. */
  private final double[] room;

  private final double[] linkWeights;
  private final double[] refreshBelow;

  WaterFilling(Topology topology) {
    this.topology = topology;
    this.rates = new double[topology.flows()];
    this.stoppedBy = new int[topology.flows()];
    this.rising = new double[topology.flows()];
    this.room = new double[topology.links()];
    this.linkWeights = new double[topology.links()];
    this.refreshBelow = new double[topology.links()];
  }

  /**
   * Returns the rates, in an array that is valid until the next call: {@code ceilings} itself if
   * they all fit.
   *
   * @param ceilings 0 where the weight is 0; they may be infinite
   */
  double[] rates(double[] weights, double[] ceilings) {
    int links = topology.links();
    int left = 0;
    for (int link = 0; link < links; link++) {
      // A link with room for all its flows' ceilings stops nobody.
      if (topology.total(link, ceilings) > topology.capacity(link)) {
        if (left == 0) {
          reset(ceilings);
        }
        left += enter(link, weights, ceilings);
      }
    }
    if (left == 0) {
      return ceilings;
    }
    while (left > 0) {
      double level = levels.firstKey();
      int entry = (int) levels.removeFirst();
      if (entry < links) {
        left -= fill(entry, level);
      } else if (stoppedBy[entry - links] == RISING) {
        stop(entry - links, ceilings[entry - links], NO_LINK);
        left--;
      }
    }
    return rates;
  }

  /** Returns the link that stopped a flow in the last call, if the ceilings did not all fit. */
  int stoppedBy(int flow) {
    return stoppedBy[flow];
  }

  private void reset(double[] ceilings) {
    levels.clear();
    System.arraycopy(ceilings, 0, rates, 0, rates.length);
    Arrays.fill(stoppedBy, NO_LINK);
    Arrays.fill(refreshBelow, Double.NEGATIVE_INFINITY);
  }

  /** Queues a link and its flows, and returns how many of these are new. */
  private int enter(int link, double[] weights, double[] ceilings) {
    int entered = 0;
    double capacity = topology.capacity(link);
    for (int flow : topology.crossing(link)) {
      if (stoppedBy[flow] != RISING && weights[flow] > 0) {
        stoppedBy[flow] = RISING;
        rising[flow] = weights[flow];
        entered++;
        if (ceilings[flow] < capacity) {
          levels.add(ceilings[flow] / weights[flow], (long) topology.links() + flow);
        }
      }
    }
    room[link] = capacity;
    refresh(link);
    levels.add(capacity / linkWeights[link], link);
    return entered;
  }

  /** Stops a link's flows if it is full at this level, and returns how many that were. */
  private int fill(int link, double level) {
    if (linkWeights[link] == 0) {
      return 0;
    }
    double full = room[link] / linkWeights[link];
    if (full > level && full > levels.firstKey()) {
      levels.add(full, link);
      return 0;
    }
    int stopped = 0;
    refreshBelow[link] = Double.NEGATIVE_INFINITY;
    for (int flow : topology.crossing(link)) {
      if (stoppedBy[flow] == RISING) {
        stop(flow, Math.min(rates[flow], rising[flow] * Math.max(level, full)), link);
        stopped++;
      }
    }
    return stopped;
  }

  private void stop(int flow, double rate, int cause) {
    double weight = rising[flow];
    rates[flow] = rate;
    stoppedBy[flow] = cause;
    rising[flow] = 0;
    for (int link : topology.path(flow)) {
      room[link] -= rate;
      linkWeights[link] -= weight;
      if (linkWeights[link] < refreshBelow[link]) {
        refresh(link);
      }
    }
  }

  private void refresh(int link) {
    linkWeights[link] = topology.total(link, rising);
    refreshBelow[link] = REFRESH_SHARE * linkWeights[link];
  }
}
