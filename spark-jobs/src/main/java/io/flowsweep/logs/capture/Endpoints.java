package io.flowsweep.logs.capture;

import io.flowsweep.logs.flow.Route;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The five-tuple of a connection, with its lesser end first, so that both directions share it. */
record Endpoints(
    boolean tcp, boolean ipv6, long aHigh, long aLow, int aPort, long bHigh, long bLow, int bPort)
    implements Comparable<Endpoints> {

  static boolean isFromLesser(Packet p) {
    if (p.srcHigh != p.dstHigh) {
      return p.srcHigh < p.dstHigh;
    }
    return p.srcLow != p.dstLow ? p.srcLow < p.dstLow : p.srcPort <= p.dstPort;
  }

  static Endpoints of(Packet p) {
    return isFromLesser(p)
        ? new Endpoints(
            p.tcp, p.ipv6, p.srcHigh, p.srcLow, p.srcPort, p.dstHigh, p.dstLow, p.dstPort)
        : new Endpoints(
            p.tcp, p.ipv6, p.dstHigh, p.dstLow, p.dstPort, p.srcHigh, p.srcLow, p.srcPort);
  }

  /** Returns whether a packet goes between these ends, either way. */
  boolean carry(Packet p) {
    return tcp == p.tcp
        && ipv6 == p.ipv6
        && (isFromLesser(p)
            ? aLow == p.srcLow
                && bLow == p.dstLow
                && aPort == p.srcPort
                && bPort == p.dstPort
                && aHigh == p.srcHigh
                && bHigh == p.dstHigh
            : aLow == p.dstLow
                && bLow == p.srcLow
                && aPort == p.dstPort
                && bPort == p.srcPort
                && aHigh == p.dstHigh
                && bHigh == p.srcHigh);
  }

  /** A record's own hash and equality start slowly, and the hash collides for nearby addresses. */
  @Override
  public int hashCode() {
    long ports = (long) aPort << 16 | bPort;
    return (int) Route.mix(Route.mix(Route.mix(aLow + 31 * aHigh) + bLow + 31 * bHigh) + ports);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Endpoints that
        && aLow == that.aLow
        && bLow == that.bLow
        && aPort == that.aPort
        && bPort == that.bPort
        && aHigh == that.aHigh
        && bHigh == that.bHigh
        && tcp == that.tcp
        && ipv6 == that.ipv6;
  }

  @Override
  public int compareTo(Endpoints other) {
    int order = Long.compare(aLow, other.aLow);
    order = order != 0 ? order : Long.compare(bLow, other.bLow);
    order = order != 0 ? order : Integer.compare(aPort, other.aPort);
    order = order != 0 ? order : Integer.compare(bPort, other.bPort);
    order = order != 0 ? order : Long.compare(aHigh, other.aHigh);
    order = order != 0 ? order : Long.compare(bHigh, other.bHigh);
    order = order != 0 ? order : Boolean.compare(tcp, other.tcp);
    return order != 0 ? order : Boolean.compare(ipv6, other.ipv6);
  }

  /** Returns the direction from the lesser end. */
  Route route() {
    return new Route(tcp ? "tcp" : "udp", address(aHigh, aLow), aPort, address(bHigh, bLow), bPort);
  }

  private String address(long high, long low) {
    return ipv6 ? ipv6Text(high, low) : dotted(low);
  }

  private static String dotted(long address) {
    StringBuilder text = new StringBuilder();
    for (int shift = 24; shift >= 0; shift -= 8) {
      text.append(address >> shift & 0xff).append(shift > 0 ? "." : "");
    }
    return text.toString();
  }

  /** RFC 5952: the first of the longest runs of zeros is left out, if it has two groups or more. */
  private static String ipv6Text(long high, long low) {
    if (high == 0 && low >>> 32 == 0xffff) {
      return "::ffff:" + dotted(low);
    }
    List<String> groups = new ArrayList<>();
    int longest = 1;
    int longestEnd = 0;
    for (int i = 0, run = 0; i < 8; i++) {
      long group = (i < 4 ? high : low) >> (48 - 16 * (i % 4)) & 0xffff;
      groups.add(Long.toHexString(group));
      run = group == 0 ? run + 1 : 0;
      if (run > longest) {
        longest = run;
        longestEnd = i + 1;
      }
    }
    return longest == 1
        ? String.join(":", groups)
        : String.join(":", groups.subList(0, longestEnd - longest))
            + "::"
            + String.join(":", groups.subList(longestEnd, 8));
  }

  void write(ByteBuffer out) {
    out.put((byte) (tcp ? 1 : 0)).put((byte) (ipv6 ? 1 : 0));
    out.putLong(aHigh).putLong(aLow).putChar((char) aPort);
    out.putLong(bHigh).putLong(bLow).putChar((char) bPort);
  }

  static Endpoints read(ByteBuffer in) {
    return new Endpoints(
        in.get() != 0,
        in.get() != 0,
        in.getLong(),
        in.getLong(),
        in.getChar(),
        in.getLong(),
        in.getLong(),
        in.getChar());
  }
}
