package io.flowsweep.packet.network;

import io.flowsweep.packet.wire.LongRing;
import io.flowsweep.packet.wire.Packet;
import io.flowsweep.packet.wire.PacketSink;
import io.flowsweep.packet.wire.Transmitter;

/**
 * One direction of a link that is always DropTail, so a packet's departure is known when it
 * arrives, and needs no event.
 */
final class FifoLink implements PacketSink {
  private final Exits exits;
  private final Transmitter transmitter;
  private final int buffer;
  private final double duration;

  /** The bits of the time at which each waiting packet will start to be sent. */
  private final LongRing starts = new LongRing();

  private long dataSent;

  /** It counts the data that it sends before {@code duration}. */
  FifoLink(Transmitter transmitter, int buffer, double duration, Exits exits) {
    this.exits = exits;
    this.transmitter = transmitter;
    this.buffer = buffer;
    this.duration = duration;
  }

  @Override
  public void accept(long packet, double now) {
    if (transmitter.freeAt() > now) {
      while (!starts.isEmpty() && Double.longBitsToDouble(starts.first()) <= now) {
        starts.removeFirst();
      }
      if (starts.size() >= buffer) {
        exits.dropped().accept(packet, now);
        return;
      }
      starts.add(Double.doubleToRawLongBits(transmitter.freeAt()));
    }
    double departure = transmitter.carry(packet, now);
    if (Packet.isData(packet) && departure < duration) {
      dataSent++;
    }
    exits.sent().accept(packet, departure);
  }

  /** Returns the data packets sent before the run's end. */
  long dataSent() {
    return dataSent;
  }
}
