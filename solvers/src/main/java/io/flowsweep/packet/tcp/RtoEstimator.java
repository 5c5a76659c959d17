package io.flowsweep.packet.tcp;

/** The retransmission timeout of RFC 6298, from one timed packet at a time. */
final class RtoEstimator {
  private static final double FIRST_TIMEOUT = 3;
  private static final double LEAST_TIMEOUT = 0.2;
  private static final double MOST_TIMEOUT = 60;

  /** Stands for the coarseness of a 10 ms clock. */
  private static final double LEAST_MARGIN = 0.03;

  private static final long NONE = Long.MAX_VALUE;

  private long timed = NONE;
  private double sentAt;
  private boolean sampled;
  private double smoothed;
  private double deviation;
  private double timeout = FIRST_TIMEOUT;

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
    deviation = sampled ? deviation + (Math.abs(sample - smoothed) - deviation) / 4 : sample / 2;
    smoothed = sampled ? smoothed + (sample - smoothed) / 8 : sample;
    sampled = true;
    double estimate = smoothed + Math.max(LEAST_MARGIN, 4 * deviation);
    timeout = Math.min(MOST_TIMEOUT, Math.max(LEAST_TIMEOUT, estimate));
  }

  /** Drops the sample under way, which a resent packet would spoil. */
  void abandon() {
    timed = NONE;
  }

  /** Doubles the timeout until the next sample. */
  void backOff() {
    timeout = Math.min(MOST_TIMEOUT, 2 * timeout);
  }
}
