package io.flowsweep.packet.congestion;

/** Slow start, then one more packet a round trip, and halving (RFC 5681). */
public final class Reno implements CongestionControl {
  private final Window window;

  public Reno(Window window) {
    this.window = window;
  }

  @Override
  public void onAck(Ack ack) {
    if (ack.mayGrow) {
      double beyondSlowStart = window.slowStart(ack.delivered);
      window.cwnd += beyondSlowStart / window.cwnd;
    }
  }

  @Override
  public void onCongestion(Signal signal) {
    window.cutTo(0.5);
  }
}
