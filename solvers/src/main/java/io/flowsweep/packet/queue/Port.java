package io.flowsweep.packet.queue;

/** What a queue knows of the link that it feeds. */
public interface Port {
  /** Returns a packet's size on the wire. */
  double bytes(long packet);

  /** Returns whether the link would send an arrival at once. */
  boolean isIdle();

  /** Returns how long the link has had nothing to send. */
  double idleTime(double now);

  /** Takes a packet that the queue will not send. */
  void drop(long packet, double now);

  /** Returns whether a buffer has no room. An arrival at an idle link needs none. */
  default boolean isFull(int waiting, int buffer) {
    return waiting >= buffer && !isIdle();
  }
}
