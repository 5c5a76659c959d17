package io.flowsweep.packet.wire;

/** One direction of a store-and-forward link that sends in order of arrival and never drops. */
public final class Transmitter {
  private final double dataTime;
  private final double controlTime;
  private final double delay;
  private double freeAt;

  public Transmitter(double capacity, double packetSize, double delay) {
    this.dataTime = packetSize / capacity;
    this.controlTime = Packet.CONTROL_BYTES / capacity;
    this.delay = delay;
  }

  /** Returns when the last packet given will have been sent. */
  public double freeAt() {
    return freeAt;
  }

  /** Returns when a packet reaches the far end. The times given must not fall. */
  public double carry(long packet, double time) {
    freeAt = (time > freeAt ? time : freeAt) + (Packet.isData(packet) ? dataTime : controlTime);
    return freeAt + delay;
  }
}
