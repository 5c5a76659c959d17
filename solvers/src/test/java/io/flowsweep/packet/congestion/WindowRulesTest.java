package io.flowsweep.packet.congestion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Each window rule alone, on ACKs of one packet each over a path of 100 ms. */
class WindowRulesTest {
  private static final double RTT = 0.1;

  private final Window window = new Window(1500);
  private final Ack ack = new Ack();

  private <R extends CongestionControl> R opened(R rule) {
    rule.open(RTT, 0, new Random(1));
    ack.rtt = RTT;
    ack.minRtt = RTT;
    ack.smoothedRtt = RTT;
    ack.mayGrow = true;
    ack.delivered = 1;
    return rule;
  }

  /** Spreads a window's ACKs evenly over each round trip. */
  private void rounds(CongestionControl rule, int rounds, double markedShare) {
    for (int round = 0; round < rounds; round++) {
      int packets = (int) window.cwnd;
      for (int i = 0; i < packets; i++) {
        ack.now += ack.minRtt / packets;
        ack.beginsRound = i == 0;
        ack.marked = i < markedShare * packets ? 1 : 0;
        rule.onAck(ack);
      }
    }
  }

  private void cut(CongestionControl rule, double from, CongestionControl.Signal signal) {
    window.cwnd = from;
    rule.onCongestion(signal);
    window.cwnd = window.ssthresh;
  }

  @Test
  void renoDoublesThenHalvesThenAddsOne() {
    Reno reno = opened(new Reno(window));
    rounds(reno, 3, 0);
    assertThat(window.cwnd).isEqualTo(80);
    cut(reno, 200, CongestionControl.Signal.LOSS);
    rounds(reno, 10, 0);
    assertThat(window.cwnd).isCloseTo(110, within(0.2));
    ack.mayGrow = false;
    rounds(reno, 10, 0);
    assertThat(window.cwnd).isCloseTo(110, within(0.2));
  }

  /** K is the cube root of 0.3 × 10,000 / 0.4, or 19.6 s. */
  @Test
  void cubicFollowsItsCurveAndConvergesFastAfterALowerPeak() {
    Cubic cubic = opened(new Cubic(window));
    cut(cubic, 10_000, CongestionControl.Signal.LOSS);
    assertThat(window.cwnd).isEqualTo(7000);
    for (int seconds = 10; seconds <= 30; seconds += 10) {
      rounds(cubic, 100, 0);
      assertThat(window.cwnd)
          .isCloseTo(10_000 + 0.4 * Math.pow(seconds - Math.cbrt(7500), 3), within(5.0));
    }
    cut(cubic, 8000, CongestionControl.Signal.LOSS);
    rounds(cubic, 144, 0);
    assertThat(window.cwnd).isCloseTo(0.85 * 8000, within(2.0));
  }

  @Test
  void cubicGrowsAsRenoDoesOnAShortPath() {
    Cubic cubic = opened(new Cubic(window));
    ack.minRtt = 0.001;
    cut(cubic, 100, CongestionControl.Signal.LOSS);
    rounds(cubic, 100, 0);
    assertThat(window.cwnd).isCloseTo(70 + 100 * 3 * 0.3 / 1.7, within(1.5));
  }

  /** ACKs come 2.5 ms apart in a window of 40, and 1.25 ms apart in one of 80. */
  @Test
  void hyStartEndsSlowStartOnceATrainOfAcksFillsHalfTheRoundTrip() {
    rounds(opened(new Cubic(window)), 4, 0);
    assertThat(window.ssthresh).isCloseTo(80 + 40, within(2.0));
  }

  @Test
  void hyStartEndsSlowStartOnceEightRoundTripsInARowHaveGrown() {
    Cubic cubic = opened(new Cubic(window));
    ack.rtt = RTT + 0.012;
    rounds(cubic, 2, 0);
    assertThat(window.ssthresh).isInfinite();
    ack.rtt = RTT + 0.013;
    rounds(cubic, 1, 0);
    assertThat(window.ssthresh).isEqualTo(48);
  }

  @Test
  void dctcpCutsByHalfTheMarkedShareAndByHalfForALoss() {
    Dctcp dctcp = opened(new Dctcp(window));
    cut(dctcp, 200, CongestionControl.Signal.MARK);
    assertThat(window.cwnd).isEqualTo(100);
    ack.mayGrow = false;
    rounds(dctcp, 200, 0.25);
    cut(dctcp, 200, CongestionControl.Signal.MARK);
    assertThat(window.cwnd).isCloseTo(175, within(0.01));
    cut(dctcp, 200, CongestionControl.Signal.LOSS);
    assertThat(window.cwnd).isEqualTo(100);
  }

  /** The path carries 1000 packets a second, so it holds 100; the bursts add 6. */
  @Test
  void bbrFindsTheRateCyclesRoundItAndThenProbesTheRoundTrip() {
    Bbr bbr = opened(new Bbr(window));
    List<Double> rates = new ArrayList<>();
    List<Double> leastWindowTimes = new ArrayList<>();
    ack.deliveryRate = 1000;
    for (int i = 1; i < 12_000; i++) {
      ack.now = i * 1e-3;
      ack.beginsRound = i % 100 == 0;
      ack.inFlight = (int) Math.min(window.cwnd, window.pacingRate * RTT * 1.06);
      ack.priorInFlight = ack.inFlight;
      bbr.onAck(ack);
      if (rates.isEmpty() || rates.get(rates.size() - 1) != window.pacingRate) {
        rates.add(window.pacingRate);
      }
      if (window.cwnd == 4) {
        leastWindowTimes.add(ack.now);
      }
    }
    assertThat(rates)
        .startsWith(2885.0, 1000 / 2.885)
        .containsSequence(1000.0, 1250.0, 750.0, 1000.0);
    assertThat(window.cwnd).isEqualTo(206);
    assertThat(leastWindowTimes)
        .hasSizeBetween(200, 204)
        .allMatch(time -> time > 10 && time < 10.21);
  }
}
