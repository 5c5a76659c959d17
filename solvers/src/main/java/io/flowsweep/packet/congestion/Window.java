package io.flowsweep.packet.congestion;

/** What a {@link CongestionControl} sets and its sender obeys. All of it counts packets. */
public final class Window {
  /** The initial window of RFC 6928. */
  public static final int INITIAL = 10;

  /** The bytes of a full packet. */
  public final double packetSize;

  /** The congestion window: the most packets in flight. */
  public double cwnd;

  /** The slow start threshold. */
  public double ssthresh;

  /** Packets a second; infinity for no pacing. */
  public double pacingRate;

  public Window(double packetSize) {
    this.packetSize = packetSize;
    reset();
  }

  public void reset() {
    cwnd = INITIAL;
    ssthresh = Double.POSITIVE_INFINITY;
    pacingRate = Double.POSITIVE_INFINITY;
  }

  boolean inSlowStart() {
    return cwnd < ssthresh;
  }

  /** Grows by one for each packet up to the threshold, and returns the packets left over. */
  double slowStart(int packets) {
    if (!inSlowStart()) {
      return packets;
    }
    double growth = Math.min(packets, ssthresh - cwnd);
    cwnd += growth;
    return packets - growth;
  }

  /** Sets the threshold to a share of the window, in whole packets and at least 2. */
  void cutTo(double share) {
    ssthresh = Math.max(2, Math.floor(share * Math.floor(cwnd)));
  }
}
