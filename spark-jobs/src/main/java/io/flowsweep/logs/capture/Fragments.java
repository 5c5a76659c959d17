package io.flowsweep.logs.capture;

import static java.util.Objects.requireNonNull;

import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Flow;
import io.flowsweep.logs.flow.Tally;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The datagrams that were lately seen in fragments, in any order. Only the first fragment has a TCP
 * header, and the others tell how far its segment goes.
 */
final class Fragments {
  private static final int MOST_DATAGRAMS = 4096;

  /** After this a receiver gives up (RFC 8200), and the identifier may be used again. */
  private static final long LIFETIME_NANOS = 60 * Flow.NANOS_PER_SECOND;

  private final Consumer<Packet> packets;
  private final Tally tally;
  private final Map<Key, Datagram> recent = new LinkedHashMap<>();

  private record Key(long srcHigh, long srcLow, long dstHigh, long dstLow, int next, long id) {}

  Fragments(Consumer<Packet> packets, Tally tally) {
    this.packets = packets;
    this.tally = tally;
  }

  Datagram datagram(Packet packet, int next, long id) {
    Key key = new Key(packet.srcHigh, packet.srcLow, packet.dstHigh, packet.dstLow, next, id);
    Datagram known = recent.get(key);
    if (known != null && packet.timeNanos - known.timeNanos <= LIFETIME_NANOS) {
      return known;
    }
    if (known != null || recent.size() == MOST_DATAGRAMS) {
      forget(known != null ? key : recent.keySet().iterator().next());
    }
    Datagram fresh = new Datagram(key, packet.timeNanos);
    recent.put(key, fresh);
    return fresh;
  }

  private void forget(Key key) {
    tally.add(Finding.LONE_FRAGMENT, requireNonNull(recent.remove(key)).begun ? 0 : 1);
  }

  void finish() {
    List.copyOf(recent.keySet()).forEach(this::forget);
  }

  /** One packet that is in fragments. */
  final class Datagram {
    private final Key key;
    private final long timeNanos;
    private boolean begun;
    private long reached;
    private long delivered;

    /** The next part of the TCP segment, if this is one. */
    private @Nullable Packet rest;

    private Datagram(Key key, long timeNanos) {
      this.key = key;
      this.timeNanos = timeNanos;
    }

    void begin() {
      reached = begun ? 0 : reached;
      begun = true;
      rest = null;
    }

    /** Takes the part of a TCP segment that lay in a first fragment of so many bytes. */
    void continueSegment(Packet first, long fragmentBytes) {
      Packet next = new Packet();
      next.timeNanos = first.timeNanos;
      next.tcp = true;
      next.ipv6 = first.ipv6;
      next.srcHigh = key.srcHigh();
      next.srcLow = key.srcLow();
      next.dstHigh = key.dstHigh();
      next.dstLow = key.dstLow();
      next.srcPort = first.srcPort;
      next.dstPort = first.dstPort;
      next.sequence = first.sequence + (int) first.payload + (first.has(Packet.SYN) ? 1 : 0);
      next.flags = first.flags & ~Packet.SYN;
      rest = next;
      delivered = fragmentBytes;
      reach(reached);
    }

    /** Takes the offset at which a later fragment ends. */
    void reach(long end) {
      reached = Math.max(reached, end);
      if (rest != null && reached > delivered) {
        rest.payload = reached - delivered;
        packets.accept(rest);
        rest.sequence += (int) rest.payload;
        delivered = reached;
      }
    }
  }
}
