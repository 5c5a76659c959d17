package io.flowsweep.packet.tcp;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.packet.wire.EventLoop;
import io.flowsweep.packet.wire.Packet;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The sender on scripted ACKs. Each test starts with a window of 10, and packets 9 to 18 out. */
class NewRenoSenderTest {
  private final EventLoop loop = new EventLoop();
  private final List<Long> sent = new ArrayList<>();
  private final Sender sender =
      new NewRenoSender(
          new Socket(
              0,
              new TcpOptions(Long.MAX_VALUE, false, 0, false, null),
              1000,
              loop,
              (packet, time) -> sent.add(Packet.number(packet, 0)),
              (ack, time) -> {}));

  @BeforeEach
  void growTheWindow() {
    sender.open(Long.MAX_VALUE, new Random(1), 0);
    assertThat(answerTo(LongStream.rangeClosed(0, 8).toArray())).hasSize(18).endsWith(18L);
  }

  @Test
  void twoDuplicatesReleaseNewPacketsAndTheThirdResends() {
    assertThat(answerTo(8, 8, 8)).containsExactly(19L, 20L, 9L);
    // Twelve are out, and the window is 5 and one for each duplicate.
    assertThat(answerTo(8, 8, 8, 8)).isEmpty();
    assertThat(answerTo(8)).containsExactly(21L);
  }

  @Test
  void aPartialAckResendsTheNextPacket() {
    answerTo(8, 8, 8);
    assertThat(answerTo(10)).containsExactly(11L);
    assertThat(answerTo(20)).containsExactly(21L, 22L, 23L, 24L, 25L);
  }

  @Test
  void echoesCutOnceForAWindowAndResendNothing() {
    assertThat(LongStream.rangeClosed(9, 18).boxed().flatMap(n -> answerToEcho(n).stream()))
        .containsExactly(19L, 20L, 21L, 22L, 23L);
    assertThat(answerToEcho(21)).isEmpty();
    assertThat(answerToEcho(22)).containsExactly(24L);
  }

  /** Recovery began at packet 20, and 21 to 24 were sent in it. The two cuts leave 2.5. */
  @Test
  void anEchoBeyondRecoverEndsRecoveryAndResendsNothing() {
    assertThat(answerTo(8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8)).endsWith(21L, 22L, 23L, 24L);
    assertThat(answerToEcho(22)).isEmpty();
    assertThat(answerToEcho(23)).containsExactly(25L);
  }

  @Test
  void theTimeoutDoublesFromItsFloorAndResendsTheFirstPacket() {
    for (double due : List.of(0.2, 0.6, 1.4)) {
      sent.clear();
      loop.runUntil(due - 1e-6);
      assertThat(sent).isEmpty();
      loop.runUntil(due + 1e-6);
      assertThat(sent).containsExactly(9L);
    }
  }

  private List<Long> answerTo(long... acks) {
    sent.clear();
    LongStream.of(acks).forEach(number -> sender.receive(Packet.ack(0, number), 0));
    return List.copyOf(sent);
  }

  private List<Long> answerToEcho(long number) {
    sent.clear();
    sender.receive(Packet.ack(0, number) | Packet.MARK, 0);
    return List.copyOf(sent);
  }
}
