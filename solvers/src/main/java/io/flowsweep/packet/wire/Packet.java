package io.flowsweep.packet.wire;

/**
 * A packet is one long: its number, its flow and three flags. Number 0 is the SYN and data count
 * from 1. An ACK carries the number up to which everything has arrived.
 */
public final class Packet {
  /** The size of a SYN or an ACK. */
  public static final int CONTROL_BYTES = 40;

  public static final int FLOW_BITS = 20;
  public static final int FLOW_MASK = (1 << FLOW_BITS) - 1;

  public static final long ACK = 1L << FLOW_BITS;

  /** On data, a router's sign of congestion; on an ACK, its echo. */
  public static final long MARK = ACK << 1;

  /** Congestion window reduced: on the first packet after a cut, to end the echoes. */
  public static final long CWR = ACK << 2;

  private static final int NUMBER_SHIFT = FLOW_BITS + 3;

  private static final double ROUNDING = 1e-14;

  private Packet() {}

  public static long of(int flow, long number) {
    return number << NUMBER_SHIFT | flow;
  }

  public static int flow(long packet) {
    return (int) packet & FLOW_MASK;
  }

  public static long number(long packet) {
    return packet >>> NUMBER_SHIFT;
  }

  public static boolean has(long packet, long flag) {
    return (packet & flag) != 0;
  }

  /** Returns a count of packets without its rounding error: 1.1 × 100 is 110, and not above. */
  public static double snapped(double count) {
    double whole = Math.rint(count);
    return Math.abs(count - whole) <= ROUNDING * whole ? whole : count;
  }

  public static boolean isData(long packet) {
    return !has(packet, ACK) && number(packet) > 0;
  }
}
