package io.flowsweep.packet.wire;

import java.util.Arrays;

/** The bytes on the wire of every packet in one network. */
public final class WireSizes {
  private final double full;
  private final double withOptions;
  private double[] lastOfFlow = new double[16];

  /** Takes the framing of the flows whose SYNs and ACKs have {@link Packet#OPTIONS}. */
  public WireSizes(Framing framing) {
    this.full = framing.packetSize();
    this.withOptions = framing.controlBytes();
  }

  /** Sets the size of a flow's {@link Packet#SHORT} packet. */
  public void setLast(int flow, double bytes) {
    if (flow >= lastOfFlow.length) {
      lastOfFlow = Arrays.copyOf(lastOfFlow, 2 * flow);
    }
    lastOfFlow[flow] = bytes;
  }

  public double full() {
    return full;
  }

  public double of(long packet) {
    if (Packet.isFull(packet)) {
      return full;
    }
    if (Packet.isData(packet)) {
      return lastOfFlow[Packet.flow(packet)];
    }
    return Packet.has(packet, Packet.OPTIONS) ? withOptions : Packet.CONTROL_BYTES;
  }
}
