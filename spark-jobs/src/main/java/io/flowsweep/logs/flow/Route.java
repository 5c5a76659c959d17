package io.flowsweep.logs.flow;

import java.io.Serializable;
import java.util.Comparator;

/**
 * A five-tuple, as far as the log gives it. Unknown text is empty. A port is negative if its number
 * is unknown; ports that the log gives by different names still differ.
 */
public record Route(String proto, String src, int srcPort, String dst, int dstPort)
    implements Serializable {
  public static final int NO_PORT = -1;

  public static final Comparator<Route> ORDER =
      Comparator.comparingInt(Route::srcPort)
          .thenComparingInt(Route::dstPort)
          .thenComparing(Route::src)
          .thenComparing(Route::dst)
          .thenComparing(Route::proto);

  public Route reversed() {
    return new Route(proto, dst, dstPort, src, srcPort);
  }

  public boolean hasBothEnds() {
    return !src.isEmpty() && !dst.isEmpty();
  }

  /** Returns a hash that is the same for both directions, and on every machine. */
  public long connectionHash() {
    return mix(end(src, srcPort) + end(dst, dstPort) + proto.hashCode());
  }

  private static long end(String address, int port) {
    return mix(((long) address.hashCode() << Integer.SIZE) + port);
  }

  /** Lets every bit of a value bear on every bit of the result: the finaliser of SplitMix64. */
  public static long mix(long value) {
    long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }
}
