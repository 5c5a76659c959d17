package io.flowsweep.links.access;

import io.flowsweep.model.Cancellation;
import io.flowsweep.numerics.WideNumber;
import io.flowsweep.numerics.chains.CountLaw;

/**
 * M users of a full-duplex line (Proposition 2). With w the product of volume / carried(j) up to a
 * count, and Z(k) = away^k / k!, P(i up, j down) is in proportion to w_up(i) w_down(j) Z(M - i -
 * j). One direction's law takes time linear in M, and no subtraction.
 */
final class FinitePopulation {
  static final int MOST_USERS = 1_000_000;

  private final int users;
  private final double away;

  /** Z, the weight of so many users who rest or pause. */
  private final WideNumber[] absent;

  /** Takes the mean time, for each session, that a user spends resting and pausing. */
  FinitePopulation(int users, double away) {
    this.users = users;
    this.away = away;
    this.absent = new WideNumber[users + 1];
    absent[0] = WideNumber.ONE;
    for (int k = 1; k <= users; k++) {
      absent[k] = absent[k - 1].times(away / k);
    }
  }

  /** Returns the law of the transfers in one direction, given a session's mean volume in each. */
  CountLaw transfers(AccessLine line, double volume, AccessLine other, double otherVolume) {
    WideNumber[] terms = otherVolume == 0 ? absent.clone() : elsewhere(other, otherVolume);
    Cancellation.check();
    WideNumber weight = WideNumber.ONE;
    long greatest = Long.MIN_VALUE;
    for (int i = 0; i <= users; i++) {
      terms[users - i] = terms[users - i].times(weight);
      greatest = Math.max(greatest, terms[users - i].exponent());
      weight = weight.times(volume / line.carried(i + 1L));
    }
    double[] weights = new double[users + 1];
    for (int i = 0; i <= users; i++) {
      weights[i] = terms[users - i].inUnitsOf(greatest);
    }
    return CountLaw.of(weights);
  }

  /**
   * Returns for each m the sum of w(j) Z(m - j) over j, split at the count L that fills the line.
   * With a = volume / peak and the edge term e(m) = w(L - 1) Z(m - L), the part below L obeys (a +
   * away) H(m - 1) = m H(m) + a e(m), and the rest T(m) = (T(m - 1) + e(m)) volume / capacity.
   */
  private WideNumber[] elsewhere(AccessLine line, double volume) {
    int filling = (int) Math.min(line.filling(), users + 1L);
    double alone = volume / line.peak();
    WideNumber weight = WideNumber.ONE;
    WideNumber head = absent[users];
    for (int j = 1; j < filling; j++) {
      weight = weight.times(alone / j);
      head = head.plus(weight.times(absent[users - j]));
    }
    WideNumber[] sums = new WideNumber[users + 1];
    for (int m = users; m >= 0; m--) {
      sums[m] = head;
      WideNumber edge = m < filling ? WideNumber.ZERO : weight.times(absent[m - filling]);
      head = head.times(m / (alone + away)).plus(edge.times(alone / (alone + away)));
    }
    WideNumber tail = WideNumber.ZERO;
    for (int m = filling; m <= users; m++) {
      tail = tail.plus(weight.times(absent[m - filling])).times(volume / line.capacity());
      sums[m] = sums[m].plus(tail);
    }
    return sums;
  }
}
