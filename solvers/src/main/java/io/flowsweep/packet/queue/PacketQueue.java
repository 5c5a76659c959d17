package io.flowsweep.packet.queue;

/** A queue discipline: which packets to drop or mark, and which to send next. */
public interface PacketQueue {
  int NO_CLASS = -1;

  /**
   * Announces a new flow before its first packet. It may reuse the number of one that has no packet
   * left anywhere.
   */
  default void open(int flow, int trafficClass) {}

  /**
   * Returns whether an arrival is kept. Every arrival is offered, even to an idle link.
   *
   * @param full whether the buffer has no room, so that the answer must be no
   * @param idleTime how long the link has had nothing to send
   */
  boolean enqueue(long packet, boolean full, double idleTime);

  /** Removes the packet to send next; there must be one. */
  long dequeue();
}
