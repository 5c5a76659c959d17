package io.flowsweep.packet.wire;

/**
 * How a flow is cut into packets.
 *
 * @param headerSize the bytes of each packet that do not count towards the flow's size
 * @param padded whether the last packet is as long as the others
 */
public record Framing(double packetSize, double headerSize, boolean padded) {
  /** Returns the payload of a full packet. */
  public double payload() {
    return packetSize - headerSize;
  }

  /** Returns the size of a SYN or an ACK. */
  public double controlBytes() {
    return Math.max(Packet.CONTROL_BYTES, headerSize);
  }

  /** Returns the data packets of a flow; {@link Long#MAX_VALUE} if they are past counting. */
  public long packets(double size) {
    return Math.max(1, (long) Math.ceil(Packet.snapped(size / payload())));
  }

  /** Returns the size of a flow's last packet. */
  public double lastBytes(double size) {
    double rest = size - (double) (packets(size) - 1) * payload();
    return padded ? packetSize : Math.min(packetSize, Math.max(controlBytes(), headerSize + rest));
  }

  /** Returns the bytes of all the data packets of a flow. */
  public double wireBytes(double size) {
    return (double) (packets(size) - 1) * packetSize + lastBytes(size);
  }
}
