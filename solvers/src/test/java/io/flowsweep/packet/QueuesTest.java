package io.flowsweep.packet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.Distributions;
import io.flowsweep.model.Workspace;
import io.flowsweep.packet.queue.GittinsRanking;
import io.flowsweep.packet.queue.MarkMaxQueue;
import io.flowsweep.packet.queue.PacketQueue;
import io.flowsweep.packet.queue.RankedQueue;
import io.flowsweep.packet.queue.RedQueue;
import io.flowsweep.packet.wire.Packet;
import io.flowsweep.scheduling.gittins.RankCurve;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficClass;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each discipline on scripted packets, against its rule written as a search of a list. */
class QueuesTest {
  private static final int FLOWS = 150;
  private static final int BUFFER = 250;

  private final FakePort port = new FakePort();

  @Test
  void lasSendsTheYoungestFlowAndTiesInOrderOfArrival() {
    PacketQueue queue =
        opened(new RankedQueue(port, BUFFER, RankedQueue.leastAttainedService()), 3);
    Stream.of(Packet.of(0, 1), Packet.of(0, 2), Packet.of(0, 3), Packet.of(1, 1), Packet.of(1, 2))
        .forEach(packet -> queue.enqueue(packet, 0));
    assertThat(List.of(queue.dequeue(0), queue.dequeue(0)))
        .containsExactly(Packet.of(0, 1), Packet.of(1, 1));
    queue.enqueue(Packet.of(2, 0), 0);
    assertThat(List.of(queue.dequeue(0), queue.dequeue(0), queue.dequeue(0), queue.dequeue(0)))
        .containsExactly(Packet.of(2, 0), Packet.of(0, 2), Packet.of(1, 2), Packet.of(0, 3));
  }

  @Test
  void lasFollowsItsRule() {
    assertSendsLowestRank(RankedQueue.leastAttainedService(), (trafficClass, age) -> age);
  }

  @Test
  void tlpsFollowsItsRule() {
    assertSendsLowestRank(
        RankedQueue.twoLevels(7000, 1000), (trafficClass, age) -> age < 7 ? 0 : 1);
  }

  /** The ranks are (age + b) / shape, the mean, and what is left, here in packets. */
  @Test
  void gittinsFollowsTheClosedFormRanks() {
    GittinsRanking ranking =
        ranking(
            Distributions.lomax(2, 4300),
            Distributions.exponential(6400),
            Distributions.deterministic(11_700));
    assertSendsLowestRank(
        ranking,
        (trafficClass, age) ->
            switch (trafficClass) {
              case 0 -> (age + 4.3) / 2;
              case 1 -> 6.4;
              case 2 -> Math.max(0, 11.7 - age);
              default -> Double.POSITIVE_INFINITY;
            });
  }

  @Test
  void aGittinsRankIsTheLeastWorkPerChanceOfEnding() {
    for (Distribution law :
        List.of(
            Distributions.lognormal(20_000, 3),
            Distributions.boundedPareto(1.2, 5000, 90_000),
            Distributions.empirical(
                new double[] {2000, 9000, 50_000, 60_000},
                new double[] {0.3, 0.6, 0.62, 1},
                true))) {
      GittinsRanking ranking = ranking(law);
      for (int age = 0; age < 55; age += 3) {
        double work = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int end = age * 1000 + 5; end <= 100_000; end += 5) {
          work += 5 * law.tail(end - 2.5);
          least = Math.min(least, work / (law.tail(age * 1000) - law.tail(end)));
        }
        assertThat(ranking.rank(0, age)).isCloseTo(least, within(1e-3 * least));
      }
    }
  }

  @Test
  void markMaxMarksTheFrontmostPacketOfTheLargestFlow() {
    for (int tailPercent : List.of(100, 50, 10)) {
      Random random = new Random(tailPercent);
      PacketQueue queue =
          opened(
              new MarkMaxQueue(
                  port, BUFFER, new MarkMaxQueue.Settings(25, 30, 36, tailPercent / 100.0)),
              6);
      List<Long> waiting = new ArrayList<>();
      boolean armed = true;
      int marks = 0;
      for (int step = 1; step < 40_000; step++) {
        if (random.nextInt(60) < waiting.size()) {
          long sent = waiting.remove(0);
          assertThat(queue.dequeue(0)).isEqualTo(sent);
          marks += Packet.has(sent, Packet.MARK) ? 1 : 0;
          continue;
        }
        long packet =
            random.nextInt(4) == 0
                ? Packet.ack(random.nextInt(6), step)
                : Packet.of(random.nextInt(6), step);
        queue.enqueue(packet, 0);
        waiting.add(packet);
        armed |= waiting.size() <= 25 || waiting.size() >= 36;
        if (armed && waiting.size() >= 30) {
          armed = false;
          markLargest(waiting, (waiting.size() * tailPercent + 99) / 100);
        }
      }
      assertThat(marks).isGreaterThan(500);
    }
  }

  private static void markLargest(List<Long> waiting, int newest) {
    int[] counts = new int[6];
    waiting.subList(waiting.size() - newest, waiting.size()).stream()
        .filter(Packet::isData)
        .forEach(packet -> counts[Packet.flow(packet)]++);
    int largest =
        IntStream.range(0, 6).reduce((a, b) -> counts[b] > counts[a] ? b : a).orElseThrow();
    IntStream.range(0, counts[largest] == 0 ? 0 : waiting.size())
        .filter(i -> Packet.isData(waiting.get(i)) && Packet.flow(waiting.get(i)) == largest)
        .findFirst()
        .ifPresent(i -> waiting.set(i, waiting.get(i) | Packet.MARK));
  }

  /** Halfway between the thresholds p is 1/16, so the gaps are uniform on 16 to 31 arrivals. */
  @Test
  void redSpacesItsHitsEvenly() {
    PacketQueue queue =
        new RedQueue(port, BUFFER, new RedQueue.Settings(10, 30, 0.125, 1), 1, new Random(1));
    IntSummaryStatistics gaps = new IntSummaryStatistics();
    int waiting = 0;
    int gap = 0;
    for (int arrival = 0; arrival < 200_000; arrival++) {
      gap++;
      queue.enqueue(Packet.of(0, 1), 0);
      if (!port.dropped.isEmpty()) {
        port.dropped.clear();
        if (arrival > 100) {
          gaps.accept(gap);
        }
        gap = 0;
      } else if (waiting == 20) {
        queue.dequeue(0);
      } else {
        waiting++;
      }
    }
    assertThat(List.of(gaps.getMin(), gaps.getMax())).containsExactly(16, 31);
    assertThat(gaps.getAverage()).isCloseTo(23.5, within(0.25));
  }

  private static GittinsRanking ranking(Distribution... laws) {
    Traffic traffic =
        Traffic.of(Stream.of(laws).map(law -> TrafficClass.withLoad(law, 0.1)).toList(), 1);
    return new GittinsRanking(RankCurve.of(traffic, new Workspace()), 1000);
  }

  private static PacketQueue opened(PacketQueue queue, int flows) {
    IntStream.range(0, flows).forEach(flow -> queue.open(flow, classOf(flow)));
    return queue;
  }

  private static int classOf(int flow) {
    return flow % 4 - 1;
  }

  /** Flows come and go, and more are backlogged than the heap keeps sorted. */
  private void assertSendsLowestRank(
      RankedQueue.Ranking ranking, ToDoubleBiFunction<Integer, Integer> rank) {
    PacketQueue queue = opened(new RankedQueue(port, BUFFER, ranking), FLOWS);
    Random random = new Random(1);
    int[] ages = new int[FLOWS];
    int[] offered = new int[FLOWS];
    List<Long> waiting = new ArrayList<>();
    Comparator<Long> order =
        Comparator.comparingDouble(
            packet -> rank.applyAsDouble(classOf(Packet.flow(packet)), ages[Packet.flow(packet)]));
    for (int step = 0; step < 30_000; step++) {
      int flow = random.nextInt(FLOWS);
      if (random.nextInt(step % 6000 < 3000 ? 600 : 20) < waiting.size()) {
        Long due = waiting.stream().reduce((a, b) -> order.compare(b, a) < 0 ? b : a).orElseThrow();
        assertThat(queue.dequeue(0)).isEqualTo(due);
        waiting.remove(due);
        ages[Packet.flow(due)] += Packet.isData(due) ? 1 : 0;
      } else if (ages[flow] > 15 && ages[flow] == offered[flow] - 1) {
        queue.open(flow, classOf(flow));
        ages[flow] = 0;
        offered[flow] = 0;
      } else if (waiting.size() == BUFFER) {
        queue.enqueue(Packet.of(flow, offered[flow]), 0);
        assertThat(port.dropped).endsWith(Packet.of(flow, offered[flow]));
      } else {
        waiting.add(Packet.of(flow, offered[flow]));
        queue.enqueue(Packet.of(flow, offered[flow]++), 0);
      }
    }
    assertThat(port.dropped).isNotEmpty();
  }
}
