package io.flowsweep.packet;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.distribution.Distributions;
import io.flowsweep.packet.network.ClassTraffic;
import io.flowsweep.packet.network.Dumbbell;
import io.flowsweep.packet.network.DumbbellConfig;
import io.flowsweep.packet.network.FlowLog;
import io.flowsweep.packet.queue.DropTailQueue;
import io.flowsweep.packet.queue.MarkMaxQueue;
import io.flowsweep.packet.queue.PacketQueue;
import io.flowsweep.packet.queue.RankedQueue;
import io.flowsweep.packet.queue.RedQueue;
import io.flowsweep.packet.tcp.Receiver;
import io.flowsweep.packet.tcp.Sender;
import io.flowsweep.packet.tcp.TcpOptions;
import io.flowsweep.packet.wire.EventLoop;
import io.flowsweep.packet.wire.Packet;
import io.flowsweep.packet.wire.PacketSink;
import io.flowsweep.packet.wire.Timer;
import io.flowsweep.parameters.Method;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.arrivals.RandomStreams;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficClass;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What must hold in any scenario, on seeded random ones. */
class InvariantsTest {
  private static final TcpOptions PLAIN_TCP = new TcpOptions(Long.MAX_VALUE, false, 0.001);

  /** Counts what passes through a queue. */
  private static final class Audit implements PacketQueue {
    private final PacketQueue queue;
    int waiting;
    int mostWaiting;
    long dataKept;

    Audit(PacketQueue queue) {
      this.queue = queue;
    }

    @Override
    public void open(int flow, int trafficClass) {
      queue.open(flow, trafficClass);
    }

    @Override
    public boolean enqueue(long packet, boolean full, double idleTime) {
      boolean kept = queue.enqueue(packet, full, idleTime);
      waiting += kept ? 1 : 0;
      mostWaiting = Math.max(mostWaiting, waiting);
      dataKept += kept && Packet.isData(packet) ? 1 : 0;
      return kept;
    }

    @Override
    public long dequeue() {
      waiting--;
      return queue.dequeue();
    }
  }

  @Test
  void everyTransferEndsWholeAndNoPacketIsLeftOver() {
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed);
      DumbbellConfig.Links links =
          new DumbbellConfig.Links(
              1e5, 1e5 * random.nextDouble(0.5, 10), 1000, random.nextInt(25), random.nextInt(9));
      List<DumbbellConfig.Transfer> transfers =
          Stream.generate(
                  () ->
                      new DumbbellConfig.Transfer(
                          1000 * random.nextInt(1, 200),
                          Math.pow(10, random.nextDouble(-3, 0.7)),
                          random.nextDouble(3)))
              .limit(random.nextInt(1, 15))
              .toList();
      Audit audit = new Audit(anyQueue(random));
      Dumbbell.Run run =
          Dumbbell.run(
              new DumbbellConfig(
                  links,
                  anyTcp(random),
                  new DumbbellConfig.Flows(List.of(), List.of(), transfers, null),
                  new DumbbellConfig.Window(0, 1e5)),
              audit,
              new RandomStreams(seed),
              Dumbbell.Awaited.NONE,
              FlowLog.NONE);
      for (int i = 0; i < transfers.size(); i++) {
        assertThat(run.transfers().get(i).completed().flows()).isOne();
        assertThat(run.transfers().get(i).delivered() * 1000.0).isEqualTo(transfers.get(i).size());
      }
      assertThat(run.inFlight()).isZero();
      assertThat(audit.waiting).isZero();
      assertThat(run.packets()).isEqualTo(audit.dataKept);
      assertThat(audit.mostWaiting).isLessThanOrEqualTo(Math.max(1, links.buffer()));
    }
  }

  /** The channel loses, repeats, marks and reorders packets in both directions. */
  @Test
  void eachPacketIsDeliveredOnceAndInOrderOverAnUnreliableChannel() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      EventLoop loop = new EventLoop();
      TcpOptions tcp = anyTcp(random);
      Channel forth = new Channel(loop, random);
      Channel back = new Channel(loop, random);
      Sender sender = new Sender(0, tcp, loop, random, forth);
      Receiver receiver = new Receiver(0, tcp.delayedAck(), loop, back);
      BitSet arrived = new BitSet();
      long[] delivered = {0};
      forth.far =
          (packet, now) -> {
            arrived.set((int) Packet.number(packet));
            delivered[0] += receiver.receive(packet, now);
            assertThat(delivered[0]).isEqualTo(arrived.nextClearBit(1) - 1);
          };
      back.far =
          (ack, now) -> {
            assertThat(Packet.number(ack)).isLessThanOrEqualTo(delivered[0]);
            if (!sender.finished()) {
              sender.receive(ack, now);
            }
          };
      sender.open(300, random, 0);
      loop.runUntil(1e6);
      assertThat(sender.finished()).isTrue();
      assertThat(delivered[0]).isEqualTo(300);
      assertThat(loop.nextTime()).isInfinite();
    }
  }

  private static final class Channel implements PacketSink {
    private final EventLoop loop;
    private final Random random;
    PacketSink far;

    Channel(EventLoop loop, Random random) {
      this.loop = loop;
      this.random = random;
    }

    @Override
    public void accept(long packet, double time) {
      long sent = packet | (Packet.isData(packet) && random.nextInt(30) == 0 ? Packet.MARK : 0);
      int luck = random.nextInt(20);
      IntStream.range(0, luck < 2 ? 0 : luck == 2 ? 2 : 1)
          .forEach(
              copy ->
                  new Timer(loop, now -> far.accept(sent, now))
                      .set(time + random.nextDouble(0.02, 0.05)));
    }
  }

  @Test
  void connectionsInUseDoNotGrowWithTheRun() {
    Traffic traffic =
        Traffic.of(List.of(TrafficClass.withLoad(Distributions.exponential(5000), 0.5)), 1e6);
    Dumbbell.Run run =
        Dumbbell.run(
            new DumbbellConfig(
                new DumbbellConfig.Links(1e6, 1e7, 1000, 15, 15),
                PLAIN_TCP,
                new DumbbellConfig.Flows(
                    List.of(),
                    List.of(),
                    List.of(),
                    new ClassTraffic.Drawn(
                        traffic, SimulationParameters.usual(Method.SIMULATE), List.of(0.02))),
                new DumbbellConfig.Window(0, 1000)),
            RankedQueue.leastAttainedService(),
            new RandomStreams(1),
            Dumbbell.Awaited.NONE,
            FlowLog.NONE);
    // 100,000 flows arrive, give or take 316.
    assertThat(run.classes().get(0).completed().flows()).isBetween(98_500L, 101_500L);
    assertThat(run.link().lossRate()).isPositive();
    assertThat(run.mostOpen()).isLessThan(100);
  }

  private static TcpOptions anyTcp(Random random) {
    return new TcpOptions(
        random.nextBoolean() ? Long.MAX_VALUE : random.nextInt(1, 30),
        random.nextBoolean(),
        random.nextBoolean() ? 0 : random.nextDouble(0.03));
  }

  private static PacketQueue anyQueue(Random random) {
    return switch (random.nextInt(5)) {
      case 0 -> new DropTailQueue();
      case 1 ->
          new RedQueue(new RedQueue.Settings(2, 8, 0.1, 0.05), random.nextBoolean(), 0.01, random);
      case 2 -> new MarkMaxQueue(new MarkMaxQueue.Settings(4, 6, 8, random.nextDouble(0.1, 1)));
      case 3 -> RankedQueue.leastAttainedService();
      default -> RankedQueue.twoLevels(20_000, 1000);
    };
  }
}
