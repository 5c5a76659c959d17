package io.flowsweep.packet.queue;

import io.flowsweep.scheduling.gittins.RankCurve;
import java.util.Arrays;
import java.util.List;

/**
 * Each class's Gittins rank by age; flows with no law of sizes come last. A rank can take a root
 * search, so those of the first million ages are kept.
 *
 * <p>A flow that has outlived its law's largest size has rank 0.
 */
public final class GittinsRanking implements RankedQueue.Ranking {
  private static final int MOST_KEPT = 1 << 20;

  private final List<RankCurve> curves;
  private final double payload;

  /** By class and age; NaN until it is asked for. */
  private final double[][] known;

  public GittinsRanking(List<RankCurve> curves, double payload) {
    this.curves = curves;
    this.payload = payload;
    this.known = new double[curves.size()][0];
  }

  @Override
  public double rank(int trafficClass, long age) {
    if (trafficClass == PacketQueue.NO_CLASS || trafficClass >= curves.size()) {
      return Double.MAX_VALUE;
    }
    if (age >= MOST_KEPT) {
      return computed(trafficClass, age);
    }
    int index = (int) age;
    double[] ranks = known[trafficClass];
    if (index >= ranks.length) {
      int filled = ranks.length;
      ranks = Arrays.copyOf(ranks, Math.min(MOST_KEPT, 2 * index + 16));
      Arrays.fill(ranks, filled, ranks.length, Double.NaN);
      known[trafficClass] = ranks;
    }
    if (Double.isNaN(ranks[index])) {
      ranks[index] = computed(trafficClass, age);
    }
    return ranks[index];
  }

  private double computed(int trafficClass, long age) {
    double rank = curves.get(trafficClass).rankAt(age * payload);
    if (Double.isNaN(rank)) {
      throw new IllegalStateException(
          "class " + trafficClass + " has no rank at the age " + age * payload);
    }
    return Math.min(rank, Double.MAX_VALUE / 2);
  }
}
