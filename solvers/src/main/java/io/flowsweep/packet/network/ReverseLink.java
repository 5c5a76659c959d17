package io.flowsweep.packet.network;

import io.flowsweep.packet.wire.LongRing;
import io.flowsweep.packet.wire.Packet;
import io.flowsweep.packet.wire.PacketSink;
import io.flowsweep.packet.wire.Transmitter;

/**
 * The bottleneck's reverse direction. It is always DropTail, so a packet's departure is known when
 * it arrives, and needs no event.
 */
final class ReverseLink implements PacketSink {
  private final Connections connections;
  private final Transmitter transmitter;
  private final int buffer;
  private final double duration;

  /** The bits of the time at which each waiting packet will start to be sent. */
  private final LongRing starts = new LongRing();

  private long dataSent;

  ReverseLink(DumbbellConfig config, Connections connections) {
    this.connections = connections;
    this.transmitter = config.links().bottleneck();
    this.buffer = config.links().reverseBuffer();
    this.duration = config.window().end();
  }

  @Override
  public void accept(long packet, double now) {
    if (transmitter.freeAt() > now) {
      while (!starts.isEmpty() && Double.longBitsToDouble(starts.first()) <= now) {
        starts.removeFirst();
      }
      if (starts.size() >= buffer) {
        connections.drop(packet);
        return;
      }
      starts.add(Double.doubleToRawLongBits(transmitter.freeAt()));
    }
    double departure = transmitter.carry(packet, now);
    if (Packet.isData(packet) && departure < duration) {
      dataSent++;
    }
    connections.pass(packet, departure);
  }

  /** Returns the data packets sent before the run's end. */
  long dataSent() {
    return dataSent;
  }
}
