package io.flowsweep.packet.congestion;

import java.util.Arrays;

/**
 * BBR's picture of a path: the best rate of ten rounds, and the least round trip of ten seconds.
 */
final class PathEstimate {
  private static final int ROUNDS = 10;
  private static final double RTT_LIFETIME = 10;

  /** A rate that has not grown by this factor in so many rounds has filled the pipe. */
  private static final double GROWTH = 1.25;

  private static final int FLAT_ROUNDS = 3;

  private final double[] ratesByRound = new double[ROUNDS];
  private int round;
  private double rate;
  private double rtt;
  private double rttMeasuredAt;
  private double lastRisenRate;
  private int flatRounds;

  void open(double handshakeRtt, double now) {
    Arrays.fill(ratesByRound, 0);
    rate = 0;
    rtt = handshakeRtt;
    rttMeasuredAt = now;
    lastRisenRate = 0;
    flatRounds = 0;
  }

  /** Takes an ACK. A sender that held itself back learns only that the path is faster. */
  void sampleRate(Ack ack, boolean heldBack) {
    if (Double.isNaN(ack.deliveryRate) || (heldBack && ack.deliveryRate < rate)) {
      return;
    }
    if (ack.beginsRound) {
      round = (round + 1) % ROUNDS;
      ratesByRound[round] = 0;
      rate = 0;
      for (double each : ratesByRound) {
        rate = Math.max(rate, each);
      }
    }
    if (ack.deliveryRate > ratesByRound[round]) {
      ratesByRound[round] = ack.deliveryRate;
      rate = Math.max(rate, ack.deliveryRate);
    }
    if (ack.beginsRound && !isFull()) {
      boolean risen = rate >= GROWTH * lastRisenRate;
      lastRisenRate = risen ? rate : lastRisenRate;
      flatRounds = risen ? 0 : flatRounds + 1;
    }
  }

  /** Takes an ACK, and returns whether the least round trip had grown too old. */
  boolean sampleRtt(Ack ack) {
    boolean expired = ack.now > rttMeasuredAt + RTT_LIFETIME;
    if (ack.rtt < rtt || (expired && !Double.isNaN(ack.rtt))) {
      rtt = ack.rtt;
      rttMeasuredAt = ack.now;
    }
    return expired;
  }

  void renewRtt(double now) {
    rttMeasuredAt = now;
  }

  /** Returns packets a second. */
  double rate() {
    return rate;
  }

  double rtt() {
    return rtt;
  }

  boolean isFull() {
    return flatRounds >= FLAT_ROUNDS;
  }
}
