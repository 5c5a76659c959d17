package io.flowsweep.packet.tcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowsweep.packet.wire.DelayLine;
import io.flowsweep.packet.wire.EventLoop;
import io.flowsweep.packet.wire.Packet;
import io.flowsweep.packet.wire.PacketSink;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Today's two ends with Reno's rule, over a path of 100 ms that loses or holds chosen packets. */
class SackSenderTest {
  private static final double ONE_WAY = 0.05;

  private final EventLoop loop = new EventLoop();
  private final List<Copy> sent = new ArrayList<>();
  private Predicate<Copy> lost = copy -> false;
  private Predicate<Copy> marked = copy -> false;
  private Predicate<Double> ackLostAt = time -> false;

  /** Nothing that is sent from the first time arrives before the second. */
  private double[] stall = {0, 0};

  private Tcp.Ends ends;
  private double end = Double.NaN;

  private record Copy(long number, int stamp, double time) {}

  private void run(long packets) {
    DelayLine forth =
        new DelayLine(
            new DelayLine.End(loop, (packet, now) -> ends.receiver().receive(packet, now)));
    DelayLine back = new DelayLine(new DelayLine.End(loop, this::reachSender));
    PacketSink out =
        (packet, now) -> {
          Copy copy = new Copy(Packet.number(packet, 0), Packet.stamp(packet), now);
          sent.add(copy);
          if (!lost.test(copy)) {
            forth.add(
                packet | (marked.test(copy) ? Packet.MARK : 0),
                Math.max(now + ONE_WAY, now >= stall[0] ? stall[1] : 0));
          }
        };
    PacketSink in =
        (ack, now) -> {
          if (!ackLostAt.test(now)) {
            back.add(ack, now + ONE_WAY);
          }
        };
    ends =
        Tcp.RENO.connect(
            new Socket(
                0, new TcpOptions(Long.MAX_VALUE, false, 0, true, null), 1500, loop, out, in));
    ends.receiver().open();
    ends.sender().open(packets, new Random(1), 0);
    loop.runUntil(1000);
  }

  private void reachSender(long ack, double now) {
    if (!ends.sender().finished()) {
      ends.sender().receive(ack, now);
      end = now;
    }
  }

  private void loseOnce(Long... numbers) {
    lost = copy -> copy.stamp() == 0 && List.of(numbers).contains(copy.number());
  }

  /** Returns the packets sent in each round trip after the handshake. */
  private List<Long> rounds(int count) {
    return LongStream.rangeClosed(1, count)
        .mapToObj(
            round ->
                sent.stream().filter(copy -> (long) (copy.time() * 10 + 0.01) == round).count())
        .toList();
  }

  /** Returns the packets that were resent, each as its number and the millisecond. */
  private List<String> resent() {
    return sent.stream()
        .filter(copy -> copy.stamp() > 0)
        .map(copy -> copy.number() + "@" + Math.round(1000 * copy.time()))
        .toList();
  }

  @Test
  void slowStartDoublesFromTen() {
    run(100);
    assertThat(rounds(5)).containsExactly(10L, 20L, 40L, 30L, 0L);
    assertThat(end).isCloseTo(0.5, within(1e-9));
  }

  @Test
  void allTheLossesOfAWindowAreResentInOneRoundTripAndCutItOnce() {
    loseOnce(31L, 33L, 50L, 51L);
    run(400);
    assertThat(resent()).containsExactly("31@400", "33@400", "50@400", "51@400");
    assertThat(rounds(6).subList(2, 6)).containsExactly(40L, 20L, 20L, 21L);
  }

  @Test
  void aLostCopyIsFoundWithoutATimeout() {
    lost = copy -> copy.number() == 31 && copy.stamp() < 2;
    run(400);
    assertThat(resent()).containsExactly("31@400", "31@500");
  }

  @Test
  void aLossWithOneAckBehindItIsResentAQuarterOfARoundTripLater() {
    loseOnce(4L);
    run(5);
    assertThat(resent()).containsExactly("4@225");
  }

  /** The probe's ACK tells of one packet, and so releases one. */
  @Test
  void aLostTailIsProbedAfterTwoRoundTripsAndThenRepaired() {
    loseOnce(8L, 9L, 10L);
    run(10);
    assertThat(resent()).containsExactly("10@402", "8@502", "9@602");
  }

  /** The margin is 200 ms, so the timeout is 300 ms. The probe comes first. */
  @Test
  void theTimeoutDoubles() {
    lost = copy -> copy.number() > 0 && copy.time() < 2;
    run(3);
    assertThat(resent()).startsWith("3@302", "1@602", "1@1202", "1@2402");
    assertThat(end).isCloseTo(2.602, within(1e-9));
  }

  @Test
  void aTimeoutThatOnlyAStallCausedIsTakenBack() {
    stall = new double[] {0.25, 1.05};
    run(400);
    assertThat(resent()).hasSize(1);
    assertThat(rounds(12).get(11)).isGreaterThan(100);
  }

  @Test
  void aSynIsSentAgainEachSecondAndThenMoreSlowly() {
    lost = copy -> copy.time() < 8;
    run(2);
    assertThat(resent())
        .containsExactly("0@1000", "0@2000", "0@3000", "0@4000", "0@5000", "0@7000", "0@11000");
    // After so many the window is one packet.
    assertThat(end).isCloseTo(11.3, within(1e-9));
  }

  @Test
  void marksCutOnceForAWindowAndResendNothing() {
    marked = copy -> copy.number() >= 31 && copy.number() <= 70;
    run(400);
    assertThat(resent()).isEmpty();
    assertThat(rounds(5).subList(2, 5)).containsExactly(40L, 20L, 20L);
  }

  @Test
  void aLaterAckMakesUpForLostOnes() {
    int[] acks = {0};
    ackLostAt = time -> acks[0]++ % 10 != 0;
    run(70);
    assertThat(resent()).isEmpty();
    assertThat(end).isCloseTo(0.4, within(1e-9));
  }
}
