package io.flowsweep.packet.wire;

/** One direction of a store-and-forward link that sends in order of arrival and never drops. */
public final class Transmitter {
  private final double capacity;
  private final WireSizes sizes;
  private final double fullTime;
  private final double delay;

  /** The last size that was not a full packet's, and its time. It spares most divisions. */
  private double otherBytes;

  private double otherTime;
  private double freeAt;

  public Transmitter(double capacity, WireSizes sizes, double delay) {
    this.capacity = capacity;
    this.sizes = sizes;
    this.fullTime = sizes.full() / capacity;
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

  private double sendingTime(long packet) {
    if (Packet.isFull(packet)) {
      return fullTime;
    }
    double bytes = sizes.of(packet);
    if (bytes != otherBytes) {
      otherBytes = bytes;
      otherTime = bytes / capacity;
    }
    return otherTime;
  }
}
