package io.flowsweep.packet.tcp;

/** Slow start, congestion avoidance at one more packet a round trip, and halving (RFC 5681). */
final class NewRenoWindow {
  private final double maxWindow;
  private double window = 1;

  /** The slow start threshold. */
  private double ssthresh;

  NewRenoWindow(double maxWindow) {
    this.maxWindow = maxWindow;
  }

  /** Returns the congestion window, at least 1. */
  double packets() {
    return window;
  }

  /** Forgets everything, as a flow opens and after a handshake with no timeout. */
  void restart(int initialWindow) {
    window = initialWindow;
    ssthresh = maxWindow;
  }

  void onAck() {
    boolean slowStart = window < ssthresh;
    window += slowStart ? 1 : 1 / window;
  }

  void onCongestion() {
    double half = Math.min(window, maxWindow) / 2;
    window = Math.max(1, half);
    ssthresh = Math.max(2, Math.floor(half));
  }

  void onTimeout() {
    window = 1;
  }

  /** Gives up packets that a partial ACK has shown to have left the network. */
  void deflate(double packets) {
    window = Math.max(1, window - packets);
  }
}
