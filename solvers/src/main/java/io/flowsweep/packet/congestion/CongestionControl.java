package io.flowsweep.packet.congestion;

import java.util.random.RandomGenerator;

/**
 * A rule that sets one sender's {@link Window}, for one flow after another. The sender finds and
 * repairs losses, and takes the window down to the threshold that the rule has set.
 */
public interface CongestionControl {
  /** A sign of congestion. */
  enum Signal {
    LOSS,
    MARK,
    TIMEOUT
  }

  /** Forgets the flow before. A handshake has just measured a round trip and reset the window. */
  default void open(double rtt, double now, RandomGenerator random) {}

  /** Takes every ACK that tells of new packets, after any congestion that it shows. */
  void onAck(Ack ack);

  /** Sets the slow start threshold. It is called at most once for a window of data. */
  void onCongestion(Signal signal);

  /**
   * Returns whether the rule goes by a measured rate. It then gets {@link Ack#deliveryRate}, and
   * sets the window itself in recovery too.
   */
  default boolean isRateBased() {
    return false;
  }
}
