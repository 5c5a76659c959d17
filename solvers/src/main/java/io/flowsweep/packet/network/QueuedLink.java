package io.flowsweep.packet.network;

import io.flowsweep.packet.queue.PacketQueue;
import io.flowsweep.packet.queue.Port;
import io.flowsweep.packet.wire.Packet;
import io.flowsweep.packet.wire.PacketSink;
import io.flowsweep.packet.wire.Transmitter;
import io.flowsweep.packet.wire.WireSizes;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a link with a queue discipline and meters. It knows only the sinks for what it
 * sends and drops, so links can be chained. Departures take no events: they are caught up with at
 * each arrival, and by {@link #sendUntil}.
 */
public final class QueuedLink implements PacketSink, Port {
  private final double packetTime;
  private final double noticeTime;
  private final WireSizes sizes;
  private final Transmitter transmitter;
  private final Exits exits;
  private final PacketQueue queue;

  private long sending = Packet.NONE;
  private int waiting;
  private double bytesWaiting;
  private long dataSent;

  private double windowStart;
  private double meteredTo;
  private double idleTime;
  private double byteSeconds;
  private long arrivals;
  private long drops;
  private long lossBursts;
  private double burstEnd;
  private long marks;

  /**
   * What the link did over the window. The queue is in bytes.
   *
   * @param lossBursts the groups of drops, each within the time that a sender takes to notice one
   */
  public record Reading(
      double utilization,
      double meanQueue,
      @Nullable Double lossRate,
      long drops,
      long lossBursts,
      long marks) {}

  /** {@code noticeTime} is the longest that a sender takes to hear of a drop, but for the queue. */
  QueuedLink(
      double capacity,
      WireSizes sizes,
      double noticeTime,
      Exits exits,
      Function<Port, PacketQueue> discipline) {
    this.packetTime = sizes.full() / capacity;
    this.noticeTime = noticeTime;
    this.sizes = sizes;
    this.transmitter = new Transmitter(capacity, sizes, 0);
    this.exits = exits;
    this.queue = discipline.apply(this);
  }

  PacketQueue queue() {
    return queue;
  }

  @Override
  public void accept(long packet, double now) {
    sendUntil(now);
    meter(now);
    arrivals++;
    waiting++;
    bytesWaiting += sizes.of(packet);
    queue.enqueue(packet, now);
    if (isIdle()) {
      sendNext(now);
    }
  }

  @Override
  public double bytes(long packet) {
    return sizes.of(packet);
  }

  @Override
  public boolean isIdle() {
    return sending == Packet.NONE;
  }

  @Override
  public double idleTime(double now) {
    return isIdle() ? now - transmitter.freeAt() : 0;
  }

  @Override
  public void drop(long packet, double now) {
    leaveQueue(packet);
    drops++;
    if (now >= burstEnd) {
      lossBursts++;
      burstEnd = now + noticeTime + waiting * packetTime;
    }
    exits.dropped().accept(packet, now);
  }

  private void leaveQueue(long packet) {
    bytesWaiting = --waiting == 0 ? 0 : bytesWaiting - sizes.of(packet);
  }

  /** Returns when the packet being sent will have left; infinity if there is none. */
  double nextDeparture() {
    return isIdle() ? Double.POSITIVE_INFINITY : transmitter.freeAt();
  }

  /** Lets go the packets that leave by a time. There must be no arrival left before it. */
  void sendUntil(double time) {
    while (!isIdle() && transmitter.freeAt() <= time) {
      depart(transmitter.freeAt());
    }
  }

  private void depart(double now) {
    meter(now);
    long sent = sending;
    if (Packet.isData(sent)) {
      dataSent++;
      marks += Packet.has(sent, Packet.MARK) ? 1 : 0;
    }
    sendNext(now);
    exits.sent().accept(sent, now);
  }

  private void sendNext(double now) {
    sending = queue.dequeue(now);
    if (!isIdle()) {
      leaveQueue(sending);
      transmitter.carry(sending, now);
    }
  }

  private void meter(double now) {
    double elapsed = now - meteredTo;
    meteredTo = now;
    if (isIdle()) {
      idleTime += elapsed;
    } else {
      byteSeconds += elapsed * bytesWaiting;
    }
  }

  /** Sets the meters to zero. */
  void openWindow(double now) {
    windowStart = now;
    meteredTo = now;
    idleTime = 0;
    byteSeconds = 0;
    arrivals = 0;
    drops = 0;
    lossBursts = 0;
    marks = 0;
  }

  /** Returns when it last took or sent a packet, or the window opened. */
  double lastEvent() {
    return meteredTo;
  }

  Reading read(double now) {
    meter(now);
    double window = now - windowStart;
    return new Reading(
        Math.max(0, 1 - idleTime / window),
        byteSeconds / window,
        arrivals == 0 ? null : (double) drops / arrivals,
        drops,
        lossBursts,
        marks);
  }

  /** Returns the data packets sent since time 0. */
  long dataSent() {
    return dataSent;
  }
}
