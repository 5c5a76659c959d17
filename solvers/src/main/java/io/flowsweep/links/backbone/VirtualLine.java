package io.flowsweep.links.backbone;

import io.flowsweep.links.access.AccessLine;
import io.flowsweep.numerics.Univariate;
import io.flowsweep.numerics.chains.CountLaw;

/**
 * A site with traffic, as if it were alone on a line of some lower capacity. Its <em>surplus</em>
 * is the mean of what its real line could carry, less its traffic. That rises from 0 as the virtual
 * capacity falls, and at the fixed point it is just what the backbone withholds.
 */
final class VirtualLine {
  private final Site site;
  private final AccessLine line;
  private final CountLaw transfers;

  private VirtualLine(Site site, double capacity) {
    this.site = site;
    this.line = new AccessLine(capacity, Math.min(capacity, site.line().peak()));
    this.transfers = line.transfers(site.traffic());
  }

  VirtualLine(Site site) {
    this(site, site.line().capacity());
  }

  Site site() {
    return site;
  }

  AccessLine line() {
    return line;
  }

  CountLaw transfers() {
    return transfers;
  }

  /** Returns the surplus that a virtual capacity just above the traffic would give. */
  double greatestSurplus() {
    return site.line().capacity() - site.traffic();
  }

  /**
   * Sums over the geometric tail, where the real line gains a first piece, then one peak for each
   * further transfer, and then a remainder.
   */
  double surplus() {
    long filling = line.filling();
    double peak = site.line().peak();
    double reached = site.line().carried(filling);
    double peaks = Math.floor((site.line().capacity() - reached) / peak);
    double remainder = Math.max(0, site.line().capacity() - reached - peaks * peak);
    double ratio = site.traffic() / line.capacity();
    double slack = (line.capacity() - site.traffic()) / line.capacity();
    double decay = peaks * (ratio < 0.5 ? Math.log(ratio) : Math.log1p(-slack));
    return transfers.atLeast(filling)
        * (Math.max(0, reached - line.capacity())
            + ratio * (remainder * Math.exp(decay) - peak * Math.expm1(decay) / slack));
  }

  /** Returns the same site at the virtual capacity that gives a surplus. */
  VirtualLine withSurplus(double surplus) {
    if (surplus <= 0) {
      return new VirtualLine(site);
    }
    double margin =
        Univariate.crossing(
            above -> Math.log(surplus) - Math.log(atMargin(above).surplus() + Double.MIN_VALUE),
            0,
            greatestSurplus(),
            Math.min(greatestSurplus() / 2, line.capacity() - site.traffic()));
    return atMargin(margin);
  }

  private VirtualLine atMargin(double margin) {
    double capacity = Math.max(Math.nextUp(site.traffic()), site.traffic() + margin);
    return new VirtualLine(site, Math.min(site.line().capacity(), capacity));
  }
}
