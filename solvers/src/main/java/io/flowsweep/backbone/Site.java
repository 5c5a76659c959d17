package io.flowsweep.backbone;

import io.flowsweep.access.Line;
import io.flowsweep.access.Session;
import io.flowsweep.access.Sharing;
import io.flowsweep.numerics.CountLaw;
import io.flowsweep.numerics.Univariate;

/**
 * An access line with its users, who begin {@code arrivalRate} sessions per unit time.
 *
 * @param heldFrom the number of transfers from which a link alone holds the site back; {@link
 *     CountLaw#UNLIMITED} unless the line has been narrowed to that link
 */
record Site(Line line, double rtt, double arrivalRate, Session session, long heldFrom) {

  Site(Line line, double rtt, double arrivalRate, Session session) {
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
        new Line(Math.min(link, line.capacity()), Math.min(link, line.peak())),
        rtt,
        arrivalRate,
        session,
        Univariate.firstWhere(
            1, CountLaw.UNLIMITED, n -> link < Sharing.LIMITED * line.carried(n)));
  }
}
