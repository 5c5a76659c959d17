package io.flowsweep.links.backbone;

import io.flowsweep.model.Cancellation;
import io.flowsweep.numerics.Univariate;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Adds up every state of two or three sites that is not negligible.
 *
 * <p>Let n be the transfers of the site with the longest table, once they fill its line. While the
 * same links stop the same sites, every rate is A + B / (n + α), with α the weight of the sites
 * that stop with this one. So the states from n = a to b count exactly as the two ends do, if each
 * gives the share (n - a)(b + α) / ((b - a)(n + α)) of its probability to b and the rest to a. That
 * costs a division a state, in place of a water-filling. The conditions for a regime are linear in
 * 1 / (n + α) too, so one that holds at both ends holds between them.
 */
final class StateSum {
  /** Finding a stretch's regimes costs about as much as adding so many states one by one. */
  private static final int SHORTEST_STRETCH = 32;

  /** The cost of a state inside a stretch, over that of one on its own. */
  private static final double COST_IN_STRETCH = 0.03;

  private final SiteSharing sharing;
  private final List<Marginal> marginals;
  private final double negligible;
  private final Shortfall shortfall;
  private final int inner;
  private final int first;
  private final int steadyFrom;
  private final double[] probabilities;

  StateSum(SiteSharing sharing, List<Marginal> marginals, double negligible) {
    this.sharing = sharing;
    this.marginals = marginals;
    this.negligible = negligible;
    this.shortfall = new Shortfall(sharing, marginals);
    this.inner =
        IntStream.range(0, marginals.size())
            .reduce((i, j) -> length(i) > length(j) ? i : j)
            .orElseThrow();
    this.first = marginals.get(inner).first();
    this.steadyFrom = marginals.get(inner).steadyFrom();
    this.probabilities = marginals.get(inner).probabilities();
  }

  private int length(int site) {
    return marginals.get(site).probabilities().length;
  }

  /**
   * Returns about how many water-fillings the sum costs. The states that count fill a simplex, or
   * somewhat more, in the box of the tables.
   */
  double cost() {
    double states = 1;
    for (int i = 0; i < marginals.size(); i++) {
      states *= length(i) / (i + 1.0);
    }
    double singly = marginals.size() * (double) (steadyFrom + SHORTEST_STRETCH) / length(inner);
    return states * Math.min(1, singly + COST_IN_STRETCH);
  }

  /** Does the sum; call it once. */
  Shortfall total() {
    addFrom(0, 1);
    return shortfall;
  }

  private void addFrom(int site, double soFar) {
    if (site == marginals.size()) {
      addInner(soFar);
    } else if (site == inner) {
      addFrom(site + 1, soFar);
    } else {
      double[] own = marginals.get(site).probabilities();
      for (int i = 0; i < own.length; i++) {
        if (soFar * own[i] >= negligible) {
          shortfall.set(site, marginals.get(site).first() + i);
          addFrom(site + 1, soFar * own[i]);
        }
      }
    }
  }

  private void addInner(double soFar) {
    Cancellation.check();
    int end =
        (int)
            Univariate.firstWhere(
                steadyFrom, probabilities.length, i -> soFar * probabilities[(int) i] < negligible);
    int singly = end - steadyFrom < SHORTEST_STRETCH ? end : steadyFrom;
    for (int i = 0; i < singly; i++) {
      if (soFar * probabilities[i] >= negligible) {
        shortfall.set(inner, first + i);
        shortfall.add(soFar * probabilities[i]);
      }
    }
    for (int from = singly; from < end; ) {
      long regime = regimeAt(from);
      if (regime == Shortfall.ALL_FIT) {
        return;
      }
      double rivals = sharing.rivals(inner);
      int next =
          regimeAt(end - 1) == regime
              ? end
              : (int) Univariate.firstWhere(from + 1, end - 1, i -> regimeAt((int) i) != regime);
      addStretch(soFar, from, next - 1, rivals);
      from = next;
    }
  }

  private long regimeAt(int entry) {
    shortfall.set(inner, first + entry);
    return shortfall.regime();
  }

  /** Adds the entries {@code from} to {@code last}, which have one regime. */
  private void addStretch(double soFar, int from, int last, double rivals) {
    double mass = 0;
    double moment = 0;
    double farMass = 0;
    double farMoment = 0;
    double start = first + from + rivals;
    double offset = 0;
    for (int i = from; i <= last; i++, offset++) {
      double term = probabilities[i] * offset;
      double far = term / (start + offset);
      mass += probabilities[i];
      moment += term;
      farMass += far;
      farMoment += far * offset;
    }
    int span = last - from;
    double scale = span == 0 ? 0 : (start + span) / span;
    double nearMass = mass - scale * farMass;
    shortfall.set(inner, first + from);
    shortfall.add(soFar * nearMass, inner, (moment - scale * farMoment) / nearMass);
    if (span > 0) {
      shortfall.set(inner, first + last);
      shortfall.add(soFar * scale * farMass, inner, farMoment / farMass - span);
    }
  }
}
