package io.flowsweep.packet.tcp;

/** Slow start, then one more packet a round trip, and half at each cut (RFC 5681). */
final class Reno implements CongestionControl {
  private final double maxWindow;
  private double window = 1;
  private double slowStartThreshold;

  Reno(double maxWindow) {
    this.maxWindow = maxWindow;
  }

  @Override
  public double window() {
    return window;
  }

  @Override
  public void start(int initialWindow) {
    window = initialWindow;
    slowStartThreshold = maxWindow;
  }

  @Override
  public void grow() {
    window += window < slowStartThreshold ? 1 : 1 / window;
  }

  @Override
  public void cut() {
    double half = Math.min(window, maxWindow) / 2;
    window = Math.max(1, half);
    slowStartThreshold = Math.max(2, Math.floor(half));
  }

  @Override
  public void collapse() {
    window = 1;
  }

  @Override
  public void deflate(double packets) {
    window = Math.max(1, window - packets);
  }
}
