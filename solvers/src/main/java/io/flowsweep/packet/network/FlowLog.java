package io.flowsweep.packet.network;

/** Takes the flows of the classes one by one. */
public interface FlowLog {
  FlowLog NONE = (size, start, end, leastTime) -> {};

  /**
   * Takes a flow that has ended, or that a run has stopped waiting for.
   *
   * @param leastTime the two round trips of its handshake and its last packet, and the time in
   *     which the bottleneck sends its packets
   */
  void add(double size, double start, double end, double leastTime);
}
