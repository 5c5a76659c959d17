package io.flowsweep.packet.network;

import io.flowsweep.packet.queue.PacketQueue;
import io.flowsweep.packet.wire.Packet;
import io.flowsweep.packet.wire.PacketSink;
import io.flowsweep.packet.wire.Transmitter;
import org.jspecify.annotations.Nullable;

/**
 * The bottleneck's forward direction: a queue discipline, a transmitter and their meters.
 * Departures take no events: they are caught up with at each arrival, and by {@link #sendUntil}.
 */
public final class ForwardLink implements PacketSink {
  private final PacketQueue queue;
  private final Connections connections;
  private final int buffer;
  private final double packetSize;
  private final double packetTime;
  private final double longestRtt;
  private final Transmitter transmitter;

  private boolean busy;
  private long sending;
  private int waiting;
  private int dataWaiting;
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

  ForwardLink(DumbbellConfig config, PacketQueue queue, Connections connections) {
    DumbbellConfig.Links links = config.links();
    this.packetTime = links.packetSize() / links.capacity();
    ClassTraffic classes = config.flows().classes();
    this.longestRtt = classes == null ? 0 : classes.longestRtt();
    this.queue = queue;
    this.connections = connections;
    this.buffer = links.buffer();
    this.packetSize = links.packetSize();
    this.transmitter = links.bottleneck();
  }

  @Override
  public void accept(long packet, double now) {
    sendUntil(now);
    meter(now);
    arrivals++;
    if (!queue.enqueue(packet, busy && waiting >= buffer, busy ? 0 : now - transmitter.freeAt())) {
      noteDrop(now);
      connections.drop(packet);
      return;
    }
    waiting++;
    dataWaiting += Packet.isData(packet) ? 1 : 0;
    if (!busy) {
      sendNext(now);
    }
  }

  private void noteDrop(double now) {
    drops++;
    if (now >= burstEnd) {
      lossBursts++;
      burstEnd = now + longestRtt + waiting * packetTime;
    }
  }

  /** Returns when the packet being sent will have left; infinity if there is none. */
  double nextDeparture() {
    return busy ? transmitter.freeAt() : Double.POSITIVE_INFINITY;
  }

  /** Lets go the packets that leave by a time. There must be no arrival left before it. */
  void sendUntil(double time) {
    while (busy && transmitter.freeAt() <= time) {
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
    busy = false;
    if (waiting > 0) {
      sendNext(now);
    }
    connections.pass(sent, now);
  }

  private void sendNext(double now) {
    busy = true;
    sending = queue.dequeue();
    waiting--;
    dataWaiting -= Packet.isData(sending) ? 1 : 0;
    transmitter.carry(sending, now);
  }

  private void meter(double now) {
    double elapsed = now - meteredTo;
    meteredTo = now;
    if (busy) {
      byteSeconds +=
          elapsed * (dataWaiting * packetSize + (waiting - dataWaiting) * Packet.CONTROL_BYTES);
    } else {
      idleTime += elapsed;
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
