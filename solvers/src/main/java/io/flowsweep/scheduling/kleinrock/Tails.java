package io.flowsweep.scheduling.kleinrock;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.Hyperexponential;

/** The tails of one law beyond every age, and the tables that they share. For one thread. */
public interface Tails {

  /** Takes the number of laws that share the memory for tables. */
  static Tails of(Distribution law, int sharers) {
    return law instanceof Hyperexponential phases
        ? new PhaseTails(phases)
        : new PiecewiseTails(law, sharers);
  }

  /**
   * Returns the tail beyond an age.
   *
   * @throws NoResultException if the age is above {@link #reach} and the tail there still matters
   */
  Tail beyond(double age);

  /** Returns the largest age up to which the tail is resolved. */
  double reach();

  /** Returns, in rising order, ages between which the tail is smooth and without fine structure. */
  double[] edges();
}
