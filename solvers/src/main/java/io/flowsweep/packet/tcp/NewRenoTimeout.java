package io.flowsweep.packet.tcp;

/** The retransmission timeout of RFC 6298, from one timed packet at a time. */
final class NewRenoTimeout {
  private static final double INITIAL_RTO = 3;
  private static final double MIN_RTO = 0.2;
  private static final double MAX_RTO = 60;

  /** Stands for the coarseness of a 10 ms clock. */
  private static final double CLOCK_GRANULARITY = 0.03;

  private static final long NONE = Long.MAX_VALUE;

  private long timed = NONE;
  private double sentAt;
  private boolean sampled;

  /** The smoothed round-trip time, and its mean deviation. */
  private double srtt;

  private double rttvar;
  private double timeout = INITIAL_RTO;

  double timeout() {
    return timeout;
  }

  /** Takes a packet that is sent for the first time. */
  void sent(long number, double now) {
    if (timed == NONE) {
      timed = number;
      sentAt = now;
    }
  }

  void acknowledged(long number, double now) {
    if (number < timed) {
      return;
    }
    timed = NONE;
    double sample = now - sentAt;
    rttvar = sampled ? rttvar + (Math.abs(sample - srtt) - rttvar) / 4 : sample / 2;
    srtt = sampled ? srtt + (sample - srtt) / 8 : sample;
    sampled = true;
    double estimate = srtt + Math.max(CLOCK_GRANULARITY, 4 * rttvar);
    timeout = Math.min(MAX_RTO, Math.max(MIN_RTO, estimate));
  }

  /** Karn's rule: drops the sample under way, which a resent packet would spoil. */
  void discardSample() {
    timed = NONE;
  }

  /** Doubles the timeout until the next sample. */
  void backOff() {
    timeout = Math.min(MAX_RTO, 2 * timeout);
  }
}
