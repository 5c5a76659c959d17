package io.flowsweep.packet.network;

/** The column {@code rtt} of a flow table. Flows of one class and round trip share access links. */
public final class RecordedRtts {
  private static final double SHORTEST = 1e-12;

  private RecordedRtts() {}

  /** Keeps three significant digits, so that a million flows need few links. */
  public static double rounded(double rtt) {
    if (rtt < SHORTEST) {
      return 0;
    }
    double scale = StrictMath.pow(10, 2 - Math.floor(StrictMath.log10(rtt)));
    return Math.rint(rtt * scale) / scale;
  }
}
