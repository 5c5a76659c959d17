package io.flowsweep.packet.wire;

/**
 * A packet is one long. From the top it holds a number of 32 bits, which wraps round as TCP's does;
 * three free bits; a stamp; the flags; and the flow. Data are numbered from 1, and a SYN is 0. What
 * else two ends tell each other they keep between themselves, under an ACK's number.
 */
public final class Packet {
  /** Stands for no packet. */
  public static final long NONE = -1;

  /** The size of a SYN or an ACK without options. */
  public static final int CONTROL_BYTES = 40;

  public static final int FLOW_BITS = 18;
  public static final int FLOW_MASK = (1 << FLOW_BITS) - 1;

  private static final long DATA = 1L << FLOW_BITS;
  public static final long ACK = DATA << 1;

  /** On data, a router's sign of congestion; on an ACK, its echo. */
  public static final long MARK = DATA << 2;

  /** Congestion window reduced: on the first packet after a cut, to end the echoes. */
  public static final long CWR = DATA << 3;

  /** ECN-capable transport: a queue may mark these data in place of dropping them. */
  public static final long ECT = DATA << 4;

  /** The last data of a flow, which do not fill their packet. */
  public static final long SHORT = DATA << 5;

  /** A SYN or an ACK with the options that make today's headers longer. */
  public static final long OPTIONS = DATA << 6;

  /** A stamp tells the copies of one packet apart, as TCP's timestamp does. */
  public static final int STAMP_MASK = 15;

  private static final int STAMP_SHIFT = FLOW_BITS + 7;
  private static final int NUMBER_SHIFT = Integer.SIZE;
  private static final double ROUNDING = 1e-14;

  private Packet() {}

  /** Returns data, or for the number 0 a SYN. */
  public static long of(int flow, long number) {
    return number << NUMBER_SHIFT | (number == 0 ? 0 : DATA) | flow;
  }

  public static long ack(int flow, long number) {
    return number << NUMBER_SHIFT | ACK | flow;
  }

  /** Takes a packet with no stamp, and the number of copies that were sent before it. */
  public static long stamped(long packet, int copies) {
    return packet | (long) (copies & STAMP_MASK) << STAMP_SHIFT;
  }

  public static int flow(long packet) {
    return (int) packet & FLOW_MASK;
  }

  /** Returns a packet's whole number, given any that lies within two billion of it. */
  public static long number(long packet, long near) {
    int ahead = (int) (packet >>> NUMBER_SHIFT) - (int) near;
    return near + ahead;
  }

  public static int stamp(long packet) {
    return (int) (packet >>> STAMP_SHIFT) & STAMP_MASK;
  }

  public static boolean has(long packet, long flag) {
    return (packet & flag) != 0;
  }

  public static boolean isData(long packet) {
    return has(packet, DATA);
  }

  public static boolean isFull(long packet) {
    return (packet & (DATA | SHORT)) == DATA;
  }

  /** Returns a count of packets without its rounding error: 1.1 × 100 is 110, and not above. */
  public static double snapped(double count) {
    double whole = Math.rint(count);
    return Math.abs(count - whole) <= ROUNDING * whole ? whole : count;
  }
}
