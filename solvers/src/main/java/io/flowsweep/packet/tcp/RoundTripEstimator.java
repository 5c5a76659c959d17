package io.flowsweep.packet.tcp;

/**
 * Round trips and the retransmission timeout (RFC 6298), from every ACK. As in Linux, the floor is
 * on the margin and not on the sum, and the margin falls only once a round.
 */
final class RoundTripEstimator {
  static final double MIN_RTO = 0.2;
  static final double MAX_RTO = 120;

  private double least;
  private double smoothed;
  private double deviation;
  private double peakOfRound;
  private double heldDeviation;
  private double backOff;

  void open(double rtt) {
    least = rtt;
    smoothed = rtt;
    deviation = rtt / 2;
    peakOfRound = deviation;
    heldDeviation = deviation;
    backOff = 1;
  }

  void add(double rtt) {
    deviation += (Math.abs(rtt - smoothed) - deviation) / 4;
    smoothed += (rtt - smoothed) / 8;
    backOff = 1;
    if (rtt < least) {
      least = rtt;
    }
    if (deviation > peakOfRound) {
      peakOfRound = deviation;
      heldDeviation = Math.max(heldDeviation, deviation);
    }
  }

  void endRound() {
    heldDeviation -= (heldDeviation - peakOfRound) / 4;
    peakOfRound = 0;
  }

  double least() {
    return least;
  }

  double smoothed() {
    return smoothed;
  }

  double timeout() {
    double margin = 4 * heldDeviation;
    double timeout = backOff * (smoothed + (margin > MIN_RTO ? margin : MIN_RTO));
    return timeout < MAX_RTO ? timeout : MAX_RTO;
  }

  /** Doubles the timeout until the next sample. */
  void backOff() {
    backOff = Math.min(2 * backOff, MAX_RTO / MIN_RTO);
  }

  boolean isBackedOff() {
    return backOff > 1;
  }
}
