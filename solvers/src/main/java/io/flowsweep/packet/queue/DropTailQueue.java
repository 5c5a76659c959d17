package io.flowsweep.packet.queue;

import io.flowsweep.packet.wire.LongRing;

/** First in, first out. */
public final class DropTailQueue implements PacketQueue {
  private final LongRing packets = new LongRing();

  @Override
  public boolean enqueue(long packet, boolean full, double idleTime) {
    if (!full) {
      packets.add(packet);
    }
    return !full;
  }

  @Override
  public long dequeue() {
    return packets.removeFirst();
  }
}
