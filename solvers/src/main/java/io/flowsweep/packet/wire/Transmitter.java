package io.flowsweep.packet.wire;

/** One direction of a store-and-forward link that sends in order of arrival and never drops. */
public final class Transmitter {
  private final double capacity;
  private final WireSizes sizes;
  private final double fullTime;
  private final double controlTime;
  private final double optionsTime;
  private final double delay;

  private double freeAt;

  public Transmitter(double capacity, WireSizes sizes, double delay) {
    this.capacity = capacity;
    this.sizes = sizes;
    this.fullTime = sizes.full() / capacity;
    this.controlTime = Packet.CONTROL_BYTES / capacity;
    this.optionsTime = sizes.of(Packet.ACK | Packet.OPTIONS) / capacity;
    this.delay = delay;
  }

  /** Returns when the last packet given will have been sent. */
  public double freeAt() {
    return freeAt;
  }

  /** Returns when a packet reaches the far end. It waits for all that were given before it. */
  public double carry(long packet, double time) {
    freeAt = (time > freeAt ? time : freeAt) + sendingTime(packet);
    return freeAt + delay;
  }

  /** Spares all but a short packet the division. */
  private double sendingTime(long packet) {
    if (!Packet.isData(packet)) {
      return Packet.has(packet, Packet.OPTIONS) ? optionsTime : controlTime;
    }
    return Packet.has(packet, Packet.SHORT) ? sizes.of(packet) / capacity : fullTime;
  }
}
