package io.flowsweep.packet.wire;

/** Whatever a packet can be handed to. */
public interface PacketSink {
  void accept(long packet, double time);
}
