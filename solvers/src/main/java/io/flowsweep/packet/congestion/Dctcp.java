package io.flowsweep.packet.congestion;

import java.util.random.RandomGenerator;

/**
 * DCTCP (RFC 8257): Reno, but a mark cuts the window by half the share of packets that are marked.
 */
public final class Dctcp implements CongestionControl {
  /** The weight g of one round trip in the estimate. */
  private static final double GAIN = 1.0 / 16;

  private final Window window;
  private final Reno reno;
  private double alpha = 1;
  private long delivered;
  private long marked;

  public Dctcp(Window window) {
    this.window = window;
    this.reno = new Reno(window);
  }

  @Override
  public void open(double rtt, double now, RandomGenerator random) {
    alpha = 1;
    delivered = 0;
    marked = 0;
  }

  @Override
  public void onAck(Ack ack) {
    delivered += ack.delivered;
    marked += ack.marked;
    if (ack.beginsRound) {
      alpha += GAIN * ((double) marked / (double) delivered - alpha);
      delivered = 0;
      marked = 0;
    }
    reno.onAck(ack);
  }

  @Override
  public void onCongestion(Signal signal) {
    if (signal == Signal.MARK) {
      window.ssthresh = Math.max(2, window.cwnd * (1 - alpha / 2));
    } else {
      reno.onCongestion(signal);
    }
  }
}
