package io.flowsweep.packet.queue;

import java.util.random.RandomGenerator;

/**
 * A queue discipline: which packets to keep, drop or mark, and which to send next. It owns its
 * buffer, and may drop any packet that it holds, on arrival or on leaving, through its {@link
 * Port}.
 */
public interface PacketQueue {
  int NO_CLASS = -1;

  /** Makes an empty queue for each run, from that run's random numbers. */
  interface Factory {
    PacketQueue make(Port port, RandomGenerator random);
  }

  /**
   * Announces a new flow before its first packet. It may reuse the number of one that has no packet
   * left anywhere. Persistent flows and then transfers are each a class, after the arriving ones; a
   * flow whose ACKs come this way has none.
   */
  default void open(int flow, int trafficClass) {}

  /** Takes an arrival. Every arrival comes here, even to an idle link. */
  void enqueue(long packet, double now);

  /** Removes the packet to send next; {@code Packet.NONE} if there is none. */
  long dequeue(double now);
}
