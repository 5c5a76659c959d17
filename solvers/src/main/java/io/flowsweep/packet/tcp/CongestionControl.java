package io.flowsweep.packet.tcp;

/** The rule for a congestion window, in packets. The {@link Sender} finds and repairs losses. */
interface CongestionControl {
  /** Returns the congestion window, at least 1. */
  double window();

  /** Forgets everything, as a flow opens and after a handshake with no timeout. */
  void restart(int initialWindow);

  /** Takes a new ACK that gives no sign of congestion. */
  void onAck();

  /** Takes a loss or a mark, once for each window of data. */
  void onCongestion();

  /** Takes a timeout, after the cut for it. */
  void onTimeout();

  /** Gives up packets that a partial ACK has shown to have left the network. */
  void deflate(double packets);
}
