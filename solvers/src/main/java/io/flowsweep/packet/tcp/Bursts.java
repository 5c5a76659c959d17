package io.flowsweep.packet.tcp;

import io.flowsweep.packet.congestion.Window;

/**
 * When a sender hands packets down, and how many together. Linux sends about a millisecond of data
 * at once, for segmentation offload, and waits for the next ACKs to make up such a burst. That
 * matters at a full FIFO: packets that came one by one would keep it full, and it would drop far
 * more of the small flows' packets. Pacing spaces the bursts.
 */
public final class Bursts {
  /** The data in a burst, as a time; also the longest that a burst is waited for. */
  private static final double BURST_TIME = 0.001;

  private static final double LARGEST_BYTES = 65_536;
  private static final int SMALLEST = 2;

  /** Near receivers get more: the largest burst, halved for each such part of the round trip. */
  private static final double HALVING_RTT = 512e-6;

  /** A sender does not hold back more than this share of its window. */
  private static final double MOST_HELD = 1.0 / 3;

  /** The speeds that an unpaced flow is expected to reach, over its present one. */
  private static final double SLOW_START_GAIN = 2;

  private static final double STEADY_GAIN = 1.2;

  private final Window window;
  private final Scoreboard board;
  private final RoundTripEstimator rtt;
  private final double maxWindow;
  private double nextAt;
  private int size;

  Bursts(Window window, Scoreboard board, RoundTripEstimator rtt, long maxWindow) {
    this.window = window;
    this.board = board;
    this.rtt = rtt;
    this.maxWindow = (double) maxWindow;
  }

  /** Starts a flow whose handshake is done. */
  void open() {
    nextAt = Double.NEGATIVE_INFINITY;
    resize();
  }

  /** Returns the earliest time for the next burst. */
  double nextAt() {
    return nextAt;
  }

  void onSent(long packets, double now) {
    nextAt = now + (double) packets / window.pacingRate;
    resize();
  }

  /** Returns the packets of a full burst. */
  int size() {
    return size;
  }

  private void resize() {
    double rate = window.pacingRate;
    if (rate == Double.POSITIVE_INFINITY) {
      double gain = window.cwnd < window.ssthresh / 2 ? SLOW_START_GAIN : STEADY_GAIN;
      rate = gain * window.cwnd / rtt.smoothed();
    }
    size = size(rate * window.packetSize, rtt.least(), window.packetSize);
  }

  /**
   * Returns the packets of a full burst for a flow that is expected to reach so many bytes a
   * second.
   */
  public static int size(double speed, double minRtt, double packetSize) {
    int halvings = Math.min(Integer.SIZE - 1, (int) (minRtt * (1 / HALVING_RTT)));
    double bytes = speed * BURST_TIME + ((int) LARGEST_BYTES >> halvings);
    return Math.max(SMALLEST, (int) ((bytes < LARGEST_BYTES ? bytes : LARGEST_BYTES) / packetSize));
  }

  /** Returns whether new packets that are too few for a burst wait for the next ACK. */
  boolean holdsBack(long packets, double now) {
    if (now > nextAt + BURST_TIME || board.first() == board.next()) {
      return false;
    }
    double untilNextAck = board.sentAt(board.first()) + rtt.smoothed() - now;
    double limit = window.cwnd < maxWindow ? window.cwnd : maxWindow;
    return untilNextAck <= BURST_TIME
        && untilNextAck <= rtt.smoothed() / 2
        && (double) packets < MOST_HELD * limit;
  }
}
