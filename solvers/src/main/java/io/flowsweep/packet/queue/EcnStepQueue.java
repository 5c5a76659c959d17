package io.flowsweep.packet.queue;

import io.flowsweep.packet.wire.Packet;

/** First in, first out, with a mark for each arrival that finds a threshold of packets waiting. */
public final class EcnStepQueue implements PacketQueue {
  private final DropTailQueue packets;
  private final double threshold;

  public EcnStepQueue(Port port, int buffer, double threshold) {
    this.packets = new DropTailQueue(port, buffer);
    this.threshold = Packet.snapped(threshold);
  }

  @Override
  public void enqueue(long packet, double now) {
    boolean marked = packets.size() >= threshold && Packet.has(packet, Packet.ECT);
    packets.enqueue(marked ? packet | Packet.MARK : packet, now);
  }

  @Override
  public long dequeue(double now) {
    return packets.dequeue(now);
  }
}
