package io.flowsweep.packet.queue;

import io.flowsweep.packet.wire.LongRing;
import io.flowsweep.packet.wire.Packet;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A FIFO for each class, served by deficit round robin (Shreedhar and Varghese, 1996). The least
 * weight gets one full packet a round, so a packet costs constant time. Flows with no weight of
 * their own share the last FIFO.
 */
public final class DeficitRoundRobin implements PacketQueue {
  private final DropTailQueue[] queues;
  private final double[] quanta;
  private final double[] deficits;

  /** The classes that have packets waiting, in their turns. */
  private final LongRing turns = new LongRing();

  private int[] queueOfFlow = new int[16];

  /** Takes positive weights, and the buffer of each class. */
  public DeficitRoundRobin(Port port, int buffer, double[] weights, double packetSize) {
    double least = Arrays.stream(weights).min().orElseThrow();
    this.queues =
        Stream.generate(() -> new DropTailQueue(port, buffer))
            .limit(weights.length)
            .toArray(DropTailQueue[]::new);
    this.quanta = Arrays.stream(weights).map(weight -> weight / least * packetSize).toArray();
    this.deficits = new double[weights.length];
  }

  @Override
  public void open(int flow, int trafficClass) {
    if (flow >= queueOfFlow.length) {
      queueOfFlow = Arrays.copyOf(queueOfFlow, 2 * flow);
    }
    int last = queues.length - 1;
    queueOfFlow[flow] = trafficClass == NO_CLASS ? last : Math.min(trafficClass, last);
  }

  @Override
  public void enqueue(long packet, double now) {
    int k = queueOfFlow[Packet.flow(packet)];
    if (queues[k].size() == 0 && !queues[k].isFull()) {
      turns.add(k);
      deficits[k] = quanta[k];
    }
    queues[k].enqueue(packet, now);
  }

  @Override
  public long dequeue(double now) {
    while (!turns.isEmpty()) {
      int k = (int) turns.first();
      double bytes = queues[k].firstBytes();
      if (bytes <= deficits[k]) {
        deficits[k] -= bytes;
        if (queues[k].size() == 1) {
          turns.removeFirst();
        }
        return queues[k].dequeue(now);
      }
      deficits[k] += quanta[k];
      turns.add(turns.removeFirst());
    }
    return Packet.NONE;
  }
}
