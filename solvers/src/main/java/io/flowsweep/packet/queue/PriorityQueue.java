package io.flowsweep.packet.queue;

import io.flowsweep.packet.wire.Packet;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A FIFO for each level, in strict priority. A packet is filed by the bytes that its flow has
 * brought, itself and dropped ones included, as a router that tracks connections would count them.
 */
public final class PriorityQueue implements PacketQueue {
  private final Port port;
  private final double[] thresholds;
  private final DropTailQueue[] levels;
  private double[] brought = new double[16];

  /** A bit for each level that has a packet. */
  private long occupied;

  /** Takes up to 63 thresholds that do not fall, and the buffer of each level. */
  public PriorityQueue(Port port, int buffer, double[] thresholds) {
    this.port = port;
    this.thresholds = thresholds.clone();
    this.levels =
        Stream.generate(() -> new DropTailQueue(port, buffer))
            .limit(thresholds.length + 1L)
            .toArray(DropTailQueue[]::new);
  }

  @Override
  public void open(int flow, int trafficClass) {
    if (flow >= brought.length) {
      brought = Arrays.copyOf(brought, 2 * flow);
    }
    brought[flow] = 0;
  }

  @Override
  public void enqueue(long packet, double now) {
    int flow = Packet.flow(packet);
    double bytes = brought[flow] + port.bytes(packet);
    brought[flow] = bytes;
    int level = 0;
    while (level < thresholds.length && bytes > thresholds[level]) {
      level++;
    }
    DropTailQueue fifo = levels[level];
    fifo.enqueue(packet, now);
    occupied |= fifo.size() > 0 ? 1L << level : 0;
  }

  @Override
  public long dequeue(double now) {
    if (occupied == 0) {
      return Packet.NONE;
    }
    DropTailQueue highest = levels[Long.numberOfTrailingZeros(occupied)];
    if (highest.size() == 1) {
      occupied &= occupied - 1;
    }
    return highest.dequeue(now);
  }
}
