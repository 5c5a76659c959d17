package io.flowsweep.packet.queue;

import io.flowsweep.packet.wire.LongRing;
import io.flowsweep.packet.wire.Packet;
import io.flowsweep.simulation.events.EventHeap;
import java.util.Arrays;

/**
 * Sends the earliest packet among the flows of lowest rank. Only sending changes a flow's rank, so
 * a heap of the flows that have packets waiting serves, at O(log flows) a packet.
 *
 * <p>So Gittins is first in, first out within an exponential class, where the flow-level policy
 * serves the least age.
 */
public final class RankedQueue implements PacketQueue {
  private final Port port;
  private final int buffer;
  private final Ranking ranking;

  /** Keyed by rank, then by the arrival of the flow's first packet. */
  private final EventHeap backlogged = new EventHeap();

  private Flow[] flows = new Flow[16];
  private long arrivals;
  private int packets;

  /** A size-based discipline. */
  public interface Ranking {
    /** Returns a finite rank for a flow of which so many data packets have been sent. */
    double rank(int trafficClass, long age);
  }

  private static final class Flow {
    /** Pairs of a packet's place among all arrivals and the packet. */
    final LongRing waiting = new LongRing();

    int trafficClass;
    long age;
  }

  public RankedQueue(Port port, int buffer, Ranking ranking) {
    this.port = port;
    this.buffer = buffer;
    this.ranking = ranking;
  }

  public static Ranking leastAttainedService() {
    return (trafficClass, age) -> (double) age;
  }

  public static Ranking twoLevels(double threshold, double payload) {
    double packets = Packet.snapped(threshold / payload);
    return (trafficClass, age) -> age < packets ? 0 : 1;
  }

  @Override
  public void open(int flow, int trafficClass) {
    if (flow >= flows.length) {
      flows = Arrays.copyOf(flows, 2 * flow);
    }
    if (flows[flow] == null) {
      flows[flow] = new Flow();
    }
    flows[flow].trafficClass = trafficClass;
    flows[flow].age = 0;
  }

  @Override
  public void enqueue(long packet, double now) {
    if (port.isFull(packets, buffer)) {
      port.drop(packet, now);
      return;
    }
    packets++;
    LongRing waiting = flows[Packet.flow(packet)].waiting;
    waiting.add(arrivals++);
    waiting.add(packet);
    if (waiting.size() == 2) {
      enlist(Packet.flow(packet));
    }
  }

  @Override
  public long dequeue(double now) {
    if (packets == 0) {
      return Packet.NONE;
    }
    packets--;
    int number = flowOf(backlogged.removeFirst());
    Flow flow = flows[number];
    flow.waiting.removeFirst();
    long packet = flow.waiting.removeFirst();
    // A SYN comes before its flow's data, and ACKs have none, so both are ranked at age 0.
    flow.age += Packet.isData(packet) ? 1 : 0;
    if (!flow.waiting.isEmpty()) {
      enlist(number);
    }
    return packet;
  }

  private void enlist(int number) {
    Flow flow = flows[number];
    backlogged.add(ranking.rank(flow.trafficClass, flow.age), ticket(flow.waiting.first(), number));
  }

  /** Returns a heap's payload that orders by arrival and holds the flow. */
  private static long ticket(long arrival, int flow) {
    return arrival << Packet.FLOW_BITS | flow;
  }

  private static int flowOf(long ticket) {
    return (int) ticket & Packet.FLOW_MASK;
  }
}
