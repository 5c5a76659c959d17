package io.flowsweep.packet.tcp;

/** Slow start, congestion avoidance at one more packet a round trip, and halving (RFC 5681). */
final class Reno implements CongestionControl {
  private final double maxWindow;
  private double window = 1;

  /** The slow start threshold. */
  private double ssthresh;

  Reno(double maxWindow) {
    this.maxWindow = maxWindow;
  }

  @Override
  public double window() {
    return window;
  }

  @Override
  public void restart(int initialWindow) {
    window = initialWindow;
    ssthresh = maxWindow;
  }

  @Override
  public void onAck() {
    boolean slowStart = window < ssthresh;
    window += slowStart ? 1 : 1 / window;
  }

  @Override
  public void onCongestion() {
    double half = Math.min(window, maxWindow) / 2;
    window = Math.max(1, half);
    ssthresh = Math.max(2, Math.floor(half));
  }

  @Override
  public void onTimeout() {
    window = 1;
  }

  @Override
  public void deflate(double packets) {
    window = Math.max(1, window - packets);
  }
}
