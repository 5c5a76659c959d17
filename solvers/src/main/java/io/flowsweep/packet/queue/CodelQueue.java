package io.flowsweep.packet.queue;

import io.flowsweep.packet.wire.LongRing;
import io.flowsweep.packet.wire.Packet;

/**
 * CoDel (RFC 8289): a FIFO that drops, or marks, once packets have waited longer than a target for
 * a whole interval, and then ever faster until one has not.
 */
public final class CodelQueue implements PacketQueue {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** A spell of dropping that begins within so many intervals of the last takes up its pace. */
  private static final int MEMORY = 16;

  private final Port port;
  private final int buffer;
  private final Settings settings;

  /** Pairs of a packet and the bits of its time of arrival. */
  private final LongRing entries = new LongRing();

  private double bytes;

  /** When the wait will have been above the target for an interval. */
  private double overdueAt = NEVER;

  /** Whether the packet taken last came after that time. */
  private boolean overdue;

  private boolean dropping;
  private double nextDrop;
  private int count;
  private int countAtStart;

  /** The times, and the bytes of a full packet: a queue of no more than that is never too long. */
  public record Settings(double target, double interval, double packetSize) {}

  public CodelQueue(Port port, int buffer, Settings settings) {
    this.port = port;
    this.buffer = buffer;
    this.settings = settings;
  }

  @Override
  public void enqueue(long packet, double now) {
    if (port.isFull(entries.size() / 2, buffer)) {
      port.drop(packet, now);
      return;
    }
    entries.add(packet);
    entries.add(Double.doubleToRawLongBits(now));
    bytes += port.bytes(packet);
  }

  @Override
  public long dequeue(double now) {
    long packet = take(now);
    if (overdue && !dropping) {
      int drops = count - countAtStart;
      count = drops > 1 && now - nextDrop < MEMORY * settings.interval() ? drops : 1;
      countAtStart = count;
      nextDrop = now + gap();
      dropping = true;
      return hit(packet, now);
    }
    dropping &= overdue;
    while (dropping && now >= nextDrop) {
      count++;
      boolean marks = Packet.has(packet, Packet.ECT);
      packet = hit(packet, now);
      dropping = overdue;
      nextDrop += dropping ? gap() : 0;
      if (marks) {
        break;
      }
    }
    return packet;
  }

  private double gap() {
    return settings.interval() / Math.sqrt(count);
  }

  /** Returns the packet with a mark, or drops it and returns the next. */
  private long hit(long packet, double now) {
    if (Packet.has(packet, Packet.ECT)) {
      return packet | Packet.MARK;
    }
    port.drop(packet, now);
    return take(now);
  }

  /** Removes the first packet, if any, and judges its wait. */
  private long take(double now) {
    long packet = Packet.NONE;
    double wait = 0;
    if (!entries.isEmpty()) {
      wait = now - Double.longBitsToDouble(entries.get(entries.start() + 1));
      packet = removeFirst();
    }
    if (wait < settings.target() || bytes <= settings.packetSize()) {
      overdueAt = NEVER;
    } else if (overdueAt == NEVER) {
      overdueAt = now + settings.interval();
    }
    overdue = now >= overdueAt;
    return packet;
  }

  /** Removes the first packet, of which there must be one, without a look at its wait. */
  long removeFirst() {
    long packet = entries.removeFirst();
    entries.removeFirst();
    bytes = entries.isEmpty() ? 0 : bytes - port.bytes(packet);
    return packet;
  }

  int size() {
    return entries.size() / 2;
  }

  double bytes() {
    return bytes;
  }
}
