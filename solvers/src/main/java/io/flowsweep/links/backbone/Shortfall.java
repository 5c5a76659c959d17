package io.flowsweep.links.backbone;

import io.flowsweep.links.access.BackboneSharing;
import io.flowsweep.model.Cancellation;
import java.util.List;

/** Sums, over weighted states of a group of sites, of what the backbone withholds from each. */
final class Shortfall {
  /** The {@link #regime} in which nothing is withheld. */
  static final long ALL_FIT = -1;

  /** Enough for {@link Topology#MOST_ENTRIES} links. */
  private static final int LINK_BITS = 20;

  private final SiteSharing sharing;
  private final Marginal[] marginals;
  private final int[] transfers;
  private final double[] ceilings;
  private final double[] withheld;
  private final double[] means;
  private final double[] limited;

  /** By site, the sums of every site's shortfall times that site's score. */
  private final double[][] withScores;

  private int added;

  Shortfall(SiteSharing sharing, List<Marginal> marginals) {
    int sites = marginals.size();
    this.sharing = sharing;
    this.marginals = marginals.toArray(Marginal[]::new);
    this.transfers = new int[sites];
    this.ceilings = new double[sites];
    this.withheld = new double[sites];
    this.means = new double[sites];
    this.limited = new double[sites];
    this.withScores = new double[sites][sites];
  }

  /** Sets one site's part of the current state. */
  void set(int site, int count) {
    transfers[site] = count;
    ceilings[site] = marginals[site].ceiling(count);
  }

  /** Adds the current state. */
  void add(double probability) {
    add(probability, 0, 0);
  }

  /** Adds the current state for several, over which one site's score is on average so much more. */
  void add(double probability, int site, double extraScore) {
    if (++added % 256 == 0) {
      Cancellation.check();
    }
    double[] rates = sharing.rates(transfers, ceilings);
    if (rates == ceilings) {
      return;
    }
    for (int i = 0; i < rates.length; i++) {
      withheld[i] = probability * (ceilings[i] - rates[i]);
      means[i] += withheld[i];
      if (rates[i] < BackboneSharing.LIMITED * ceilings[i]
          && !marginals[i].heldAnyway(transfers[i])) {
        limited[i] += probability;
      }
    }
    for (int j = 0; j < rates.length; j++) {
      double score = marginals[j].score(transfers[j]) + (j == site ? extraScore : 0);
      if (score != 0) {
        double[] sums = withScores[j];
        for (int i = 0; i < sums.length; i++) {
          sums[i] += score * withheld[i];
        }
      }
    }
  }

  /**
   * Returns a code for which link stops each of up to three sites in the current state, and which
   * of them count as limited.
   */
  long regime() {
    double[] rates = sharing.rates(transfers, ceilings);
    if (rates == ceilings) {
      return ALL_FIT;
    }
    long code = 0;
    for (int i = 0; i < rates.length; i++) {
      int limitedBit = rates[i] < BackboneSharing.LIMITED * ceilings[i] ? 1 : 0;
      code = code << (LINK_BITS + 1) | (long) (sharing.stoppedBy(i) + 1) << 1 | limitedBit;
    }
    return code;
  }

  List<Marginal> marginals() {
    return List.of(marginals);
  }

  /** Returns each site's mean shortfall so far. */
  double[] means() {
    return means.clone();
  }

  /** Returns the probability that a site is held under its ceiling only by the others. */
  double limited(int site) {
    return limited[site];
  }

  /** Returns the derivative of site i's mean shortfall by site j's surplus. */
  double derivative(int i, int j) {
    return marginals[j].derivative(means[i], withScores[j][i]);
  }
}
