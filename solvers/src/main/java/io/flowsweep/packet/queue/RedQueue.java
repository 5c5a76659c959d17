package io.flowsweep.packet.queue;

import io.flowsweep.packet.wire.Packet;
import java.util.random.RandomGenerator;

/**
 * Random early detection (Floyd and Jacobson, 1993), counted in packets. It is gentle, in that the
 * probability climbs on from the upper threshold to 1 at twice that, and it spaces its hits evenly
 * from 1/p to 2/p arrivals apart.
 *
 * <p>With ECN, data are marked while the average is under the upper threshold.
 */
public final class RedQueue implements PacketQueue {
  private final Settings settings;
  private final Port port;
  private final double packetTime;
  private final RandomGenerator random;
  private final DropTailQueue packets;
  private double average;
  private long sinceHit;

  /** The probability is that at {@code max}; the weight is each arrival's in the average. */
  public record Settings(double min, double max, double probability, double weight) {}

  public RedQueue(
      Port port, int buffer, Settings settings, double packetTime, RandomGenerator random) {
    this.settings = settings;
    this.port = port;
    this.packets = new DropTailQueue(port, buffer);
    this.packetTime = packetTime;
    this.random = random;
  }

  @Override
  public void enqueue(long packet, double now) {
    double idleTime = port.idleTime(now);
    double kept = 1 - settings.weight();
    if (idleTime >= packetTime) {
      average *= StrictMath.pow(kept, Math.floor(idleTime / packetTime));
    }
    average = average * kept + settings.weight() * packets.size();
    boolean congested = average >= settings.min() && packets.size() > 1;
    sinceHit = congested ? sinceHit + 1 : 0;
    boolean hit = congested && drawHit();
    if (hit || packets.isFull()) {
      sinceHit = 0;
    }
    if (hit && !(average < settings.max() && Packet.has(packet, Packet.ECT))) {
      port.drop(packet, now);
    } else {
      packets.enqueue(hit ? packet | Packet.MARK : packet, now);
    }
  }

  private boolean drawHit() {
    double top = settings.probability();
    double probability =
        average < settings.max()
            ? top * (average - settings.min()) / (settings.max() - settings.min())
            : Math.min(1, top + (1 - top) * (average / settings.max() - 1));
    double due = sinceHit * probability;
    return due >= 2 || (due >= 1 && random.nextDouble() < probability / (2 - due));
  }

  @Override
  public long dequeue(double now) {
    return packets.dequeue(now);
  }
}
