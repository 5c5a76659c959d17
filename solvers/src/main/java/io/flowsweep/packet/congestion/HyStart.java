package io.flowsweep.packet.congestion;

/**
 * Ends slow start before a loss does (Ha and Rhee, 2011), with the constants of Linux. It ends when
 * the ACKs of a round have come close together for half a round trip, or when the round trip has
 * grown throughout the start of a round.
 */
final class HyStart {
  private static final int LEAST_WINDOW = 16;
  private static final double LONGEST_GAP_IN_TRAIN = 0.002;

  /** A train must also outlast the time for which offloading can bunch ACKs. */
  private static final double BUNCHED_BYTES = 4 * 65_536;

  private static final double LONGEST_BUNCH = 0.001;
  private static final int DELAY_SAMPLES = 8;
  private static final double LEAST_DELAY = 0.004;
  private static final double MOST_DELAY = 0.016;

  private final Window window;
  private double roundStart;
  private double trainEnd;
  private double roundRtt;
  private int samples;

  HyStart(Window window) {
    this.window = window;
  }

  void open(double now) {
    roundStart = now;
    trainEnd = now;
    roundRtt = Double.POSITIVE_INFINITY;
    samples = 0;
  }

  /** Takes an ACK in slow start, and returns whether that should end. */
  boolean findsEnd(Ack ack) {
    if (ack.beginsRound) {
      open(ack.now);
    }
    return window.cwnd >= LEAST_WINDOW
        && !Double.isNaN(ack.rtt)
        && (trainIsLong(ack) || delayHasGrown(ack));
  }

  private boolean trainIsLong(Ack ack) {
    if (ack.now - trainEnd > LONGEST_GAP_IN_TRAIN) {
      return false;
    }
    trainEnd = ack.now;
    double nextRoundsBytes = 2 * window.cwnd * window.packetSize;
    double bunch = Math.min(LONGEST_BUNCH, ack.smoothedRtt * BUNCHED_BYTES / nextRoundsBytes);
    return trainEnd - roundStart > (ack.minRtt + bunch) / 2;
  }

  private boolean delayHasGrown(Ack ack) {
    roundRtt = Math.min(roundRtt, ack.rtt);
    double allowed = Math.max(LEAST_DELAY, Math.min(MOST_DELAY, ack.minRtt / 8));
    return ++samples > DELAY_SAMPLES && roundRtt > ack.minRtt + allowed;
  }
}
