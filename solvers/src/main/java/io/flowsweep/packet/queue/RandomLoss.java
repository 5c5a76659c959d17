package io.flowsweep.packet.queue;

import io.flowsweep.packet.wire.Packet;
import java.util.random.RandomGenerator;

/** Drops data at random on their way into another queue, as a faulty line would. */
public record RandomLoss(Port port, double probability, RandomGenerator random, PacketQueue queue)
    implements PacketQueue {
  @Override
  public void open(int flow, int trafficClass) {
    queue.open(flow, trafficClass);
  }

  @Override
  public void enqueue(long packet, double now) {
    if (Packet.isData(packet) && random.nextDouble() < probability) {
      port.drop(packet, now);
    } else {
      queue.enqueue(packet, now);
    }
  }

  @Override
  public long dequeue(double now) {
    return queue.dequeue(now);
  }
}
