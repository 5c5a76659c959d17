package io.flowsweep.advice;

/**
 * How much is simulated, counted in packets so that advice does not depend on the machine. Two
 * cores take about half a minute for it.
 */
final class Effort {
  /** The FIFO, FQ-CoDel and the candidates. */
  private static final int POLICIES = 2 + Formulas.CANDIDATES;

  /** What each policy may cost, in all its runs. */
  static final double PACKETS = 2e8 / POLICIES;

  static final int LEAST_SEEDS = 3;
  static final int MOST_SEEDS = 10;

  /** A flow's handshake and set-up take as long as so many packets. */
  private static final double PACKETS_A_FLOW = 4;

  /** Where flows are large, a run takes longer so as to hold this many, within a limit. */
  private static final double WANTED_FLOWS = 1000;

  private static final double MOST_EXTENSION = 4;

  private Effort() {}

  /** Returns what each of a policy's runs may cost. */
  static double ofRun(int runs, double meanSize) {
    double usual = PACKETS / runs;
    return Math.max(usual, Math.min(MOST_EXTENSION * usual, WANTED_FLOWS * ofFlow(meanSize)));
  }

  static double ofFlow(double bytes) {
    return PACKETS_A_FLOW + bytes / Link.PAYLOAD_BYTES;
  }
}
