package io.flowsweep.packet.wire;

/** One direction of a store-and-forward link that sends in order of arrival and never drops. */
public final class Transmitter {
  private final double capacity;
  private final WireSizes sizes;
  private final double delay;
  private double freeAt;

  public Transmitter(double capacity, WireSizes sizes, double delay) {
    this.capacity = capacity;
    this.sizes = sizes;
    this.delay = delay;
  }

  /** Returns when the last packet given will have been sent. */
  public double freeAt() {
    return freeAt;
  }

  /** Returns when a packet reaches the far end. It waits for all that were given before it. */
  public double carry(long packet, double time) {
    freeAt = (time > freeAt ? time : freeAt) + sizes.of(packet) / capacity;
    return freeAt + delay;
  }
}
