package io.flowsweep.links.backbone;

import io.flowsweep.links.access.AccessLine;
import io.flowsweep.links.access.BackboneSharing;
import io.flowsweep.links.access.Session;
import io.flowsweep.numerics.Univariate;
import io.flowsweep.numerics.chains.CountLaw;

/**
 * An access line with its users, who begin {@code arrivalRate} sessions per unit time.
 *
 * @param heldFrom the number of transfers from which a link alone holds the site back; {@link
 *     CountLaw#UNLIMITED} unless the line has been narrowed to that link
 */
record Site(AccessLine line, double rtt, double arrivalRate, Session session, long heldFrom) {

  Site(AccessLine line, double rtt, double arrivalRate, Session session) {
    this(line, rtt, arrivalRate, session, CountLaw.UNLIMITED);
  }

  /** Returns the offered size per unit time. */
  double traffic() {
    return arrivalRate * session.volume();
  }

  /**
   * Returns this site with its line no faster than a link on its path. That changes no max-min
   * rate, and keeps a very fast line from swamping the sums.
   */
  Site narrowedTo(double link) {
    return new Site(
        new AccessLine(Math.min(link, line.capacity()), Math.min(link, line.peak())),
        rtt,
        arrivalRate,
        session,
        Univariate.firstWhere(
            1, CountLaw.UNLIMITED, n -> link < BackboneSharing.LIMITED * line.carried(n)));
  }
}
