package io.flowsweep.links.backbone;

import io.flowsweep.links.access.BackboneSharing;
import java.util.List;

/** Max-min sharing among sites, each of which weighs its transfers over its round-trip time. */
final class SiteSharing implements BackboneSharing {
  private final WaterFilling filling;
  private final double[] inverseRtts;
  private final double[] weights;

  SiteSharing(Topology topology, List<Site> sites) {
    this.filling = new WaterFilling(topology);
    this.inverseRtts = sites.stream().mapToDouble(site -> 1 / site.rtt()).toArray();
    this.weights = new double[sites.size()];
  }

  /** Returns {@code ceilings} itself if they all fit. */
  @Override
  public double[] rates(int[] transfers, double[] ceilings) {
    for (int i = 0; i < weights.length; i++) {
      weights[i] = transfers[i] * inverseRtts[i];
    }
    return filling.rates(weights, ceilings);
  }

  /** Returns the link that stopped a site in the last call, if the ceilings did not all fit. */
  int stoppedBy(int site) {
    return filling.stoppedBy(site);
  }

  /** Returns the weight of the others that stopped with a site then, in transfers of its own. */
  double rivals(int site) {
    double weight = 0;
    for (int i = 0; i < weights.length; i++) {
      weight += i != site && stoppedBy(i) == stoppedBy(site) ? weights[i] : 0;
    }
    return weight / inverseRtts[site];
  }
}
