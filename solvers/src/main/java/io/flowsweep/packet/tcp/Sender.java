package io.flowsweep.packet.tcp;

import java.util.random.RandomGenerator;

/** The sending end of a connection. It serves one flow after another. */
public interface Sender {
  /** Starts a flow of so many data packets, once no packet of the one before is left. */
  void open(long packets, RandomGenerator random, double now);

  /** Takes an ACK for a flow that has not finished, perhaps ahead of the event loop's clock. */
  void receive(long ack, double now);

  /** Returns whether every packet of the flow has been acknowledged. */
  boolean finished();
}
