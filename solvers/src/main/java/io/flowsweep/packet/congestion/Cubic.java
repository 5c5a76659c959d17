package io.flowsweep.packet.congestion;

import java.util.random.RandomGenerator;

/**
 * CUBIC (RFC 9438): after a cut the window follows C (t - K)³ + W_max, or Reno's estimate where
 * that is larger. It follows Linux where that differs: the curve looks ahead by the least round
 * trip, the estimate keeps its slope past W_max, and before a first cut the window grows by at
 * least 5% a round trip.
 */
public final class Cubic implements CongestionControl {
  private static final double C = 0.4;
  private static final double BETA = 0.7;

  /** The packets a round trip that give Reno's mean window with cuts of {@link #BETA}. */
  private static final double ALPHA = 3 * (1 - BETA) / (1 + BETA);

  private static final double LEAST_FIRST_GROWTH = 0.05;
  private static final double MOST_GROWTH = 0.5;

  private final Window window;
  private final HyStart hyStart;

  /** W_max: the window at the last cut, or less after fast convergence; 0 before the first. */
  private double lastMax;

  /** When the curve levels off, and at what window; the time is NaN until it has begun. */
  private double plateauTime = Double.NaN;

  private double plateau;
  private double renoWindow;

  public Cubic(Window window) {
    this.window = window;
    this.hyStart = new HyStart(window);
  }

  @Override
  public void open(double rtt, double now, RandomGenerator random) {
    lastMax = 0;
    plateauTime = Double.NaN;
    hyStart.open(now);
  }

  @Override
  public void onAck(Ack ack) {
    if (window.inSlowStart() && !ack.inRecovery && hyStart.findsEnd(ack)) {
      window.ssthresh = window.cwnd;
    }
    double packets = ack.mayGrow ? window.slowStart(ack.delivered) : 0;
    if (packets > 0) {
      avoidCongestion(packets, ack);
    }
  }

  private void avoidCongestion(double packets, Ack ack) {
    double cwnd = window.cwnd;
    if (Double.isNaN(plateauTime)) {
      plateau = Math.max(lastMax, cwnd);
      plateauTime = ack.now + StrictMath.cbrt((plateau - cwnd) / C);
      renoWindow = cwnd;
    }
    double windows = packets / cwnd;
    renoWindow += ALPHA * windows;
    double time = ack.now + ack.minRtt - plateauTime;
    double curve = plateau + C * time * time * time;
    double wanted = (curve > renoWindow ? curve : renoWindow) - cwnd;
    double least = lastMax == 0 ? LEAST_FIRST_GROWTH * cwnd : 0;
    double most = MOST_GROWTH * cwnd;
    window.cwnd += windows * (wanted < least ? least : wanted > most ? most : wanted);
  }

  @Override
  public void onCongestion(Signal signal) {
    double cwnd = window.cwnd;
    // Fast convergence: a flow whose peaks are falling leaves room for a newcomer.
    lastMax = signal == Signal.TIMEOUT ? 0 : cwnd < lastMax ? cwnd * (1 + BETA) / 2 : cwnd;
    plateauTime = Double.NaN;
    window.cutTo(BETA);
  }
}
