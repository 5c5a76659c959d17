package io.flowsweep.logs.capture;

/** What the headers of a TCP or UDP packet say. One object serves for packet after packet. */
final class Packet {
  static final int FIN = 0x01;
  static final int SYN = 0x02;
  static final int RST = 0x04;
  static final int ACK = 0x10;

  long timeNanos;
  boolean tcp;
  boolean ipv6;

  /** The halves of the addresses; one of IPv4 is in the lower. */
  long srcHigh;

  long srcLow;
  long dstHigh;
  long dstLow;
  int srcPort;
  int dstPort;
  int sequence;
  int flags;
  long payload;

  boolean has(int flag) {
    return (flags & flag) != 0;
  }
}
