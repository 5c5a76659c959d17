package io.flowsweep.packet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowsweep.packet.queue.CodelQueue;
import io.flowsweep.packet.queue.DeficitRoundRobin;
import io.flowsweep.packet.queue.EcnStepQueue;
import io.flowsweep.packet.queue.FqCodelQueue;
import io.flowsweep.packet.queue.PacketQueue;
import io.flowsweep.packet.queue.PriorityQueue;
import io.flowsweep.packet.wire.Packet;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The queues of today's routers, on scripted packets of 1000 bytes. */
class RouterQueuesTest {
  private static final CodelQueue.Settings CODEL = new CodelQueue.Settings(0.005, 0.1, 1000);

  private final FakePort port = new FakePort();

  private static <Q extends PacketQueue> Q opened(Q queue) {
    IntStream.range(0, 4).forEach(flow -> queue.open(flow, flow));
    return queue;
  }

  private static void offer(PacketQueue queue, int flow, int from, int to, long flags) {
    IntStream.rangeClosed(from, to)
        .forEach(number -> queue.enqueue(Packet.of(flow, number) | flags, 0));
  }

  /** Returns each packet as its flow's letter and its number, with a star for a mark. */
  private static String names(List<Long> packets) {
    return packets.stream()
        .map(
            packet ->
                "abcd".charAt(Packet.flow(packet))
                    + ""
                    + Packet.number(packet, 0)
                    + (Packet.has(packet, Packet.MARK) ? "*" : ""))
        .collect(Collectors.joining(" "));
  }

  private static String take(PacketQueue queue, int most) {
    return names(
        LongStream.generate(() -> queue.dequeue(0))
            .limit(most)
            .takeWhile(packet -> packet != Packet.NONE)
            .boxed()
            .toList());
  }

  @Test
  void priorityFilesByTheBytesBroughtAndGivesEachLevelItsOwnBuffer() {
    PacketQueue queue = opened(new PriorityQueue(port, 3, new double[] {2000, 7000}));
    offer(queue, 0, 1, 8, 0);
    offer(queue, 1, 1, 2, 0);
    assertThat(names(port.dropped)).isEqualTo("a6 a7 b2");
    assertThat(take(queue, 99)).isEqualTo("a1 a2 b1 a3 a4 a5 a8");
    // The dropped packet has counted, and a new flow of the same number starts from nothing.
    offer(queue, 1, 2, 2, 0);
    queue.open(0, 0);
    offer(queue, 0, 1, 1, 0);
    assertThat(take(queue, 99)).isEqualTo("a1 b2");
  }

  @Test
  void roundRobinSharesBytesAndNotPackets() {
    PacketQueue queue = opened(new DeficitRoundRobin(port, 9, new double[] {1, 2.5, 1}, 1000));
    offer(queue, 0, 1, 9, Packet.SHORT);
    offer(queue, 1, 1, 6, 0);
    offer(queue, 3, 1, 1, 0);
    offer(queue, 2, 1, 9, 0);
    assertThat(names(port.dropped)).isEqualTo("c9");
    assertThat(take(queue, 18)).isEqualTo("a1 a2 a3 a4 b1 b2 d1 a5 a6 a7 a8 b3 b4 b5 c1 a9 b6 c2");
  }

  @Test
  void theStepMarksWhatArrivesBehindTheThreshold() {
    PacketQueue queue = new EcnStepQueue(port, 5, 2);
    offer(queue, 0, 1, 3, Packet.ECT);
    offer(queue, 1, 0, 0, 0);
    offer(queue, 0, 4, 5, Packet.ECT);
    assertThat(take(queue, 99)).isEqualTo("a1 a2 a3* b0 a4*");
    assertThat(port.dropped).hasSize(1);
  }

  /** The wait passes 5 ms at 5 ms. RFC 8289 then waits 100 ms, and after that 100 ms / √count. */
  @ParameterizedTest
  @ValueSource(longs = {0, Packet.ECT})
  void codelHitsAtTheTimesOfItsControlLaw(long flags) {
    PacketQueue queue = new CodelQueue(port, 9999, CODEL);
    offer(queue, 0, 1, 9999, flags);
    List<Double> hits = new ArrayList<>();
    for (int tick = 0; tick < 4000; tick++) {
      if (Packet.has(queue.dequeue(tick * 1e-4), Packet.MARK) || !port.dropped.isEmpty()) {
        assertThat(port.dropped).hasSize(flags == 0 ? 1 : 0);
        hits.add(tick * 1e-4);
        port.dropped.clear();
      }
    }
    assertThat(hits.stream().mapToDouble(time -> time).toArray())
        .containsExactly(new double[] {0.105, 0.205, 0.2757, 0.3334, 0.3834}, within(3e-4));
  }

  @Test
  void codelLetsAShortWaitAndALonePacketBe() {
    PacketQueue queue = new CodelQueue(port, 99, CODEL);
    offer(queue, 0, 1, 3, 0);
    for (int tick = 1; tick < 1000; tick++) {
      queue.enqueue(Packet.of(0, 3 + tick), tick * 1e-3);
      queue.dequeue(tick * 1e-3);
    }
    PacketQueue slow = new CodelQueue(port, 99, CODEL);
    for (int second = 0; second < 9; second++) {
      slow.enqueue(Packet.of(0, 1), second);
      slow.dequeue(second + 0.9);
    }
    assertThat(port.dropped).isEmpty();
  }

  @Test
  void fairQueueingServesANewFlowFirstAndThenAllInTurn() {
    PacketQueue queue = opened(new FqCodelQueue(port, 99, CODEL, new Random(1)));
    offer(queue, 0, 1, 4, 0);
    offer(queue, 1, 1, 4, 0);
    assertThat(take(queue, 3)).isEqualTo("a1 b1 a2");
    offer(queue, 2, 1, 2, 0);
    assertThat(take(queue, 99)).isEqualTo("c1 b2 c2 a3 b3 a4 b4");
  }

  @Test
  void aFullFairQueueDropsTheFrontHalfOfTheFattestFlow() {
    PacketQueue queue = opened(new FqCodelQueue(port, 12, CODEL, new Random(1)));
    offer(queue, 0, 1, 4, 0);
    offer(queue, 1, 1, 8, Packet.SHORT);
    offer(queue, 2, 1, 1, 0);
    assertThat(names(port.dropped)).isEqualTo("a1 a2");
    assertThat(take(queue, 99).split(" ", -1)).hasSize(11).contains("c1");
  }
}
