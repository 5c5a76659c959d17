package io.flowsweep.packet;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.distribution.Distributions;
import io.flowsweep.model.Workspace;
import io.flowsweep.packet.network.ClassTraffic;
import io.flowsweep.packet.network.Dumbbell;
import io.flowsweep.packet.network.DumbbellConfig;
import io.flowsweep.packet.network.FlowLog;
import io.flowsweep.packet.queue.PacketQueue;
import io.flowsweep.packet.queue.Port;
import io.flowsweep.packet.queue.RankedQueue;
import io.flowsweep.packet.tcp.Sender;
import io.flowsweep.packet.tcp.Socket;
import io.flowsweep.packet.tcp.Tcp;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What must hold under every pair of TCP and queue, in seeded random scenarios. */
class InvariantsTest {
  private static final int PACKET = 1000;

  /** Follows every packet through a queue. */
  private static final class Audit implements PacketQueue, Port {
    private final Map<Long, Integer> held = new HashMap<>();
    private Port link;
    private PacketQueue queue;
    int waiting;
    int mostWaiting;
    long dataSent;

    PacketQueue.Factory around(PacketQueue.Factory factory) {
      return (port, random) -> {
        link = port;
        queue = factory.make(this, random);
        return this;
      };
    }

    @Override
    public void open(int flow, int trafficClass) {
      queue.open(flow, trafficClass);
    }

    @Override
    public void enqueue(long packet, double now) {
      held.merge(packet, 1, Integer::sum);
      waiting++;
      queue.enqueue(packet, now);
      mostWaiting = Math.max(mostWaiting, waiting);
    }

    @Override
    public long dequeue(double now) {
      long packet = queue.dequeue(now);
      if (packet != Packet.NONE) {
        leave(packet);
        dataSent += Packet.isData(packet) ? 1 : 0;
      } else if (waiting != 0) {
        throw new AssertionError("the link idles while packets wait");
      }
      return packet;
    }

    private void leave(long packet) {
      waiting--;
      if (held.merge(packet & ~Packet.MARK, -1, Integer::sum) < 0) {
        throw new AssertionError("a packet left more often than it came");
      }
    }

    @Override
    public void drop(long packet, double now) {
      leave(packet);
      link.drop(packet, now);
    }

    @Override
    public double bytes(long packet) {
      return link.bytes(packet);
    }

    @Override
    public boolean isIdle() {
      return link.isIdle();
    }

    @Override
    public double idleTime(double now) {
      return link.idleTime(now);
    }
  }

  @ParameterizedTest
  @EnumSource(Tcp.class)
  void everyTransferEndsWholeAndNoPacketIsLeftOver(Tcp tcp) {
    for (QueueParameters.Discipline discipline : QueueParameters.Discipline.values()) {
      for (int seed = 0; seed < 30; seed++) {
        checkTransfers(tcp, discipline, seed);
      }
    }
  }

  private static void checkTransfers(Tcp tcp, QueueParameters.Discipline discipline, int seed) {
    Random random = new Random(1000L * discipline.name().hashCode() + seed);
    random.nextLong();
    int buffer = random.nextInt(25);
    DumbbellConfig.Links links =
        new DumbbellConfig.Links(
            1e5, 1e5 * random.nextDouble(0.5, 10), PACKET, 52, random.nextInt(9));
    List<DumbbellConfig.Transfer> transfers =
        Stream.generate(() -> anyTransfer(random, tcp)).limit(random.nextInt(2, 15)).toList();
    QueueParameters queue = anyQueue(discipline, random);
    DumbbellConfig config =
        new DumbbellConfig(
            links,
            anyOptions(random, queue.marksAnyTcp()),
            new DumbbellConfig.Flows(List.of(), List.of(), transfers, null),
            new DumbbellConfig.Window(0, 1e5));
    Audit audit = new Audit();
    Dumbbell.Run run =
        Dumbbell.run(
            config,
            audit.around(queue.resolve(config, buffer, new Workspace())),
            new RandomStreams(seed),
            Dumbbell.Awaited.NONE,
            FlowLog.NONE);

    String scenario = discipline + ", seed " + seed;
    for (int i = 0; i < transfers.size(); i++) {
      DumbbellConfig.Transfer transfer = transfers.get(i);
      int payload = transfer.hosts().tcp() == Tcp.NEWRENO ? PACKET : PACKET - 52;
      assertThat(run.transfers().get(i).completed().flows()).as(scenario).isOne();
      assertThat(run.transfers().get(i).delivered())
          .as(scenario)
          .isEqualTo((long) Math.ceil(transfer.size() / payload));
    }
    int fifos =
        switch (discipline) {
          case PRIORITY -> 3;
          case DRR -> 2;
          default -> 1;
        };
    assertThat(run.inFlight()).as(scenario).isZero();
    assertThat(audit.waiting).as(scenario).isZero();
    assertThat(run.packets()).as(scenario).isEqualTo(audit.dataSent);
    assertThat(audit.mostWaiting).as(scenario).isLessThanOrEqualTo(Math.max(1, fifos * buffer));
  }

  /** One in five has another TCP. */
  private static DumbbellConfig.Transfer anyTransfer(Random random, Tcp usual) {
    Tcp tcp =
        random.nextInt(5) == 0
            ? List.of(Tcp.values()).get(random.nextInt(Tcp.values().length))
            : usual;
    return new DumbbellConfig.Transfer(
        random.nextInt(1, 200_000),
        new DumbbellConfig.HostPair(Math.pow(10, random.nextDouble(-3, 0.7)), tcp),
        random.nextDouble(3));
  }

  /** The channel loses, repeats, marks and reorders packets in both directions. */
  @ParameterizedTest
  @EnumSource(Tcp.class)
  void eachPacketIsDeliveredOnceAndInOrderOverAnUnreliableChannel(Tcp tcp) {
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      EventLoop loop = new EventLoop();
      Channel forth = new Channel(loop, random);
      Channel back = new Channel(loop, random);
      Tcp.Ends ends =
          tcp.connect(new Socket(0, anyOptions(random, true), PACKET, loop, forth, back));
      Sender sender = ends.sender();
      BitSet arrived = new BitSet();
      long[] delivered = {0};
      forth.far =
          (packet, now) -> {
            arrived.set((int) Packet.number(packet, 0));
            delivered[0] += ends.receiver().receive(packet, now);
            assertThat(delivered[0]).isEqualTo(arrived.nextClearBit(1) - 1);
          };
      back.far =
          (ack, now) -> {
            if (!sender.finished()) {
              sender.receive(ack, now);
              assertThat(!sender.finished() || delivered[0] == 300).isTrue();
            }
          };
      // The second flow finds nothing left of the first.
      for (int flow = 0; flow < 2; flow++) {
        arrived.clear();
        delivered[0] = 0;
        ends.receiver().open();
        sender.open(300, random, flow * 1e6);
        loop.runUntil((flow + 1) * 1e6);
        assertThat(sender.finished()).isTrue();
        assertThat(delivered[0]).isEqualTo(300);
        assertThat(loop.nextTime()).isInfinite();
      }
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

  @ParameterizedTest
  @EnumSource(names = {"NEWRENO", "CUBIC"})
  void connectionsInUseDoNotGrowWithTheRun(Tcp tcp) {
    Traffic traffic =
        Traffic.of(List.of(TrafficClass.withLoad(Distributions.exponential(5000), 0.5)), 1e6);
    ClassTraffic classes =
        new ClassTraffic.Drawn(
            traffic,
            SimulationParameters.usual(Method.SIMULATE),
            List.of(new DumbbellConfig.HostPair(0.02, tcp)));
    Dumbbell.Run run =
        Dumbbell.run(
            new DumbbellConfig(
                new DumbbellConfig.Links(1e6, 1e7, PACKET, 52, 15),
                new TcpOptions(Long.MAX_VALUE, false, 0.001, false, null),
                new DumbbellConfig.Flows(List.of(), List.of(), List.of(), classes),
                new DumbbellConfig.Window(0, 1000)),
            (port, random) -> new RankedQueue(port, 15, RankedQueue.leastAttainedService()),
            new RandomStreams(1),
            Dumbbell.Awaited.NONE,
            FlowLog.NONE);
    // 100,000 flows arrive, give or take 316.
    assertThat(run.classes().get(0).completed().flows()).isBetween(98_500L, 101_500L);
    assertThat(run.link().lossRate()).isPositive();
    assertThat(run.mostOpen()).isLessThan(100);
  }

  @Test
  void aNumberIsFoundAgainAfterItWrapsRound() {
    for (long number : List.of(1L, (1L << 31) - 1, 1L << 32, (1L << 32) + 5, 999_999_999_999L)) {
      long packet = Packet.stamped(Packet.of(249_999, number) | Packet.SHORT | Packet.ECT, 31);
      assertThat(
              LongStream.of(-4_000_000, 0, 4_000_000)
                  .map(off -> Packet.number(packet, number + off)))
          .containsOnly(number);
      assertThat(List.of(Packet.flow(packet), Packet.stamp(packet))).containsExactly(249_999, 15);
      assertThat(Packet.isData(packet)).isTrue();
    }
  }

  private static TcpOptions anyOptions(Random random, boolean ecn) {
    return new TcpOptions(
        random.nextBoolean() ? Long.MAX_VALUE : random.nextInt(1, 30),
        random.nextBoolean(),
        random.nextBoolean() ? 0 : random.nextDouble(0.03),
        ecn,
        random.nextBoolean());
  }

  private static QueueParameters anyQueue(QueueParameters.Discipline discipline, Random random) {
    return new QueueParameters(
        discipline,
        /* ecn= */ random.nextBoolean(),
        /* redMin= */ 2.0,
        /* redMax= */ 8.0,
        /* redProbability= */ 0.1,
        /* redWeight= */ 0.05,
        /* markThreshold= */ 6.0,
        /* markLow= */ 4.0,
        /* markHigh= */ 8.0,
        /* markTail= */ random.nextDouble(0.1, 1),
        /* threshold= */ 20e3,
        /* thresholds= */ List.of(5e3, 50e3),
        /* weights= */ List.of(1.0, random.nextDouble(0.1, 10)),
        /* codelTarget= */ 0.02,
        /* codelInterval= */ 0.1,
        /* randomLoss= */ random.nextBoolean() ? 0 : 0.05);
  }
}
