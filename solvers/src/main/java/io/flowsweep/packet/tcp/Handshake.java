package io.flowsweep.packet.tcp;

import io.flowsweep.packet.wire.Packet;

/** The times of a flow's SYNs. Linux waits 1 s five times, and then twice as long each time. */
final class Handshake {
  private static final int EVEN_WAITS = 5;

  private final double[] sentAt = new double[Packet.STAMP_MASK + 1];
  private int sent;

  void open() {
    sent = 0;
  }

  /** Returns the next SYN. */
  long syn(int flow, double now) {
    sentAt[sent & Packet.STAMP_MASK] = now;
    return Packet.stamped(Packet.of(flow, 0) | Packet.OPTIONS, sent++);
  }

  /** Returns how long to wait for the answer to the last SYN. */
  double timeout() {
    return Math.min(RoundTripEstimator.MAX_RTO, Math.scalb(1.0, Math.max(0, sent - EVEN_WAITS)));
  }

  /** Returns the round trip of a SYN that has been answered. */
  double rtt(long syn, double now) {
    return now - sentAt[Packet.stamp(syn)];
  }

  /** Returns whether two SYNs were lost, after which a flow starts with one packet (RFC 6928). */
  boolean metCongestion(long answered) {
    return Packet.stamp(answered) > 1;
  }
}
