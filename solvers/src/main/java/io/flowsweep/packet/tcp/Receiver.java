package io.flowsweep.packet.tcp;

/** The receiving end of a connection. It serves one flow after another. */
public interface Receiver {
  /** Starts a flow, once no packet of the one before is left. */
  void open();

  /** Takes a SYN or a data packet, and returns how many packets are newly in order. */
  long receive(long packet, double now);
}
