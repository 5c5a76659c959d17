package io.flowsweep.links.admission;

import io.flowsweep.numerics.Univariate;
import io.flowsweep.numerics.chains.CountLaw;

/**
 * The birth-death approximation of a link with impatient users (section 3.4): with n jobs present,
 * one arrives at the rate {@code load} and one leaves at the rate max(1, n / patience). It is exact
 * if the limit is at most the patience. The sums hold to a relative 1e-9.
 *
 * @param limit the most jobs present, or {@link CountLaw#UNLIMITED}
 */
record ImpatientChain(double load, double patience, long limit) {

  private static final String BLAMED = "patience, load or limit";

  /** The steady state. Rejection and reneging are fractions of all arrivals. */
  record Solution(double rejection, double reneging, double goodput, CountLaw jobs) {
    double loss() {
      return Math.min(1, rejection + reneging);
    }
  }

  /** Returns the largest limit at which nobody reneges. */
  long safeLimit() {
    return (long) patience;
  }

  ImpatientChain withLimit(long newLimit) {
    return new ImpatientChain(load, patience, newLimit);
  }

  Solution solve() {
    CountLaw jobs =
        CountLaw.unimodal(BLAMED, limit, n -> load / Math.max(1, (double) n / patience));
    long safe = safeLimit();
    // By the balance of flows, term n of (12) is P(n - 1).
    return new Solution(
        jobs.probability(limit),
        Math.min(1, jobs.expect(n -> n >= safe && n < limit ? 1 : 0)),
        Math.min(1, jobs.expect(n -> n >= 1 && n <= safe ? 1 : 0)),
        jobs);
  }

  /** Returns the mean speed of a job that never ends, over the capacity. */
  double permanentRate() {
    return besides(1).expect(n -> 1 / (double) (n + 1));
  }

  /** Returns how many other endless jobs it takes for one to fall behind its deadline. */
  double criticalElephants() {
    return limit <= safeLimit()
        ? Double.POSITIVE_INFINITY
        : (double) Univariate.firstWhere(0, safeLimit(), others -> lead(others + 1) < 0);
  }

  /**
   * Returns the largest limit at which an endless job stays ahead of its deadline; {@link
   * CountLaw#UNLIMITED} if it does with none.
   */
  long fairLimit() {
    ImpatientChain open = withLimit(CountLaw.UNLIMITED);
    if (open.lead(1) > 0) {
      return CountLaw.UNLIMITED;
    }
    long unfair = open.besides(1).last() + 1;
    return Univariate.firstWhere(safeLimit() + 1, unfair, n -> withLimit(n).lead(1) <= 0) - 1;
  }

  /** Returns patience times the speed of each of so many endless jobs, minus 1. */
  private double lead(long permanent) {
    return besides(permanent)
        .expect(n -> (patience - (double) (n + permanent)) / (double) (n + permanent));
  }

  /** Returns the law of the other jobs beside some endless ones; (13) is that for one. */
  private CountLaw besides(long permanent) {
    return CountLaw.unimodal(
        BLAMED,
        limit == CountLaw.UNLIMITED ? limit : limit - permanent,
        n -> load * (Math.min((double) (n + permanent), patience) / (double) n));
  }
}
