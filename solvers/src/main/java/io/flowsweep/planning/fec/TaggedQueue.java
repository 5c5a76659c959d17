package io.flowsweep.planning.fec;

import io.flowsweep.model.Cancellation;
import io.flowsweep.numerics.chains.BirthDeath;

/**
 * An M/M/1/K queue with service rate 1, as the packets of one Poisson stream among its arrivals
 * find it. From one of them to the next, the law of the queue's length is multiplied by λ(λI -
 * Q)⁻¹, where λ is their rate and Q generates services and cross arrivals. That is a tridiagonal
 * solve, factorised here with no subtraction.
 */
final class TaggedQueue {
  /** Smaller numbers become 0 before they turn subnormal, which would be slow. */
  static final double NEGLIGIBLE = 1e-290;

  private final int buffer;
  private final double taggedLoad;
  private final double crossLoad;
  private final double[] inversePivots;

  TaggedQueue(int buffer, double taggedLoad, double crossLoad) {
    this.buffer = buffer;
    this.taggedLoad = taggedLoad;
    this.crossLoad = crossLoad;
    inversePivots = new double[buffer + 1];
    double rowSum = taggedLoad;
    for (int length = 0; length <= buffer; length++) {
      inversePivots[length] = 1 / (rowSum + (length < buffer ? crossLoad : 0));
      rowSum = taggedLoad + rowSum * inversePivots[length];
    }
  }

  double load() {
    return taggedLoad + crossLoad;
  }

  /** Returns the law of the length that a packet finds, with nothing known of the others. */
  double[] stationary() {
    return BirthDeath.stationary(buffer, length -> load(), length -> 1);
  }

  /** Returns the logarithm of the probability of a full queue, which may itself underflow. */
  double logFull() {
    double log = Math.log(load());
    if (log == 0) {
      return -Math.log(buffer + 1);
    }
    double fall = -Math.abs(log);
    return buffer * Math.min(0, log) + Math.log(Math.expm1(fall) / Math.expm1((buffer + 1) * fall));
  }

  /** Returns the law of the length that a packet finds if the one before it was lost. */
  double[] afterLoss() {
    double[] law = new double[buffer + 1];
    law[buffer] = inversePivots[buffer];
    substituteBack(law);
    return law;
  }

  /** The run of accepted packets up to the next loss. Both arrays are indexed by its length. */
  static final class Run {
    final double[] exactly;
    final double[] atLeast;

    private Run(int longest) {
      exactly = new double[longest + 1];
      atLeast = new double[longest + 1];
    }
  }

  /** Returns the run that begins with a packet that finds this law, which is overwritten. */
  Run run(double[] law, int longest) {
    Run run = new Run(longest);
    run.atLeast[0] = 1;
    run.exactly[0] = law[buffer];
    for (int accepted = 1; accepted <= longest && run.atLeast[accepted - 1] > 0; accepted++) {
      Cancellation.check();
      run.atLeast[accepted] = admitAndEliminate(law);
      substituteBack(law);
      run.exactly[accepted] = law[buffer];
    }
    return run;
  }

  /**
   * Drops the case of a full queue, adds the packet to every other, and eliminates forward. Returns
   * the probability that is left.
   */
  private double admitAndEliminate(double[] law) {
    double left = 0;
    double shorter = law[0];
    double eliminated = 0;
    law[0] = 0;
    for (int length = 1; length <= buffer; length++) {
      double pivot = inversePivots[length];
      left += shorter;
      eliminated = pivot * shorter + pivot * crossLoad * eliminated;
      if (eliminated < NEGLIGIBLE) {
        eliminated = 0;
      }
      shorter = law[length];
      law[length] = eliminated;
    }
    return left;
  }

  private void substituteBack(double[] law) {
    double longer = 0;
    for (int length = buffer; length >= 0; length--) {
      longer = taggedLoad * law[length] + inversePivots[length] * longer;
      if (longer < NEGLIGIBLE) {
        longer = 0;
      }
      law[length] = longer;
    }
  }
}
