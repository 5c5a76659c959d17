package io.flowsweep.packet.queue;

import io.flowsweep.packet.wire.LongRing;
import io.flowsweep.packet.wire.Packet;

/** First in, first out. Other disciplines are built from it. */
public final class DropTailQueue implements PacketQueue {
  private final Port port;
  private final int buffer;
  private final LongRing packets = new LongRing();

  public DropTailQueue(Port port, int buffer) {
    this.port = port;
    this.buffer = buffer;
  }

  @Override
  public void enqueue(long packet, double now) {
    if (isFull()) {
      port.drop(packet, now);
    } else {
      packets.add(packet);
    }
  }

  @Override
  public long dequeue(double now) {
    return packets.isEmpty() ? Packet.NONE : packets.removeFirst();
  }

  int size() {
    return packets.size();
  }

  boolean isFull() {
    return port.isFull(packets.size(), buffer);
  }

  /** Returns the bytes of the next packet; there must be one. */
  double firstBytes() {
    return port.bytes(packets.first());
  }
}
