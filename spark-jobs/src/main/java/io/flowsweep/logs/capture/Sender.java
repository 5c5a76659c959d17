package io.flowsweep.logs.capture;

import java.nio.ByteBuffer;

/**
 * What one end of a connection has sent. A position is a sequence number that does not wrap: of
 * those that it could stand for, the nearest to the highest so far.
 */
final class Sender {
  private static final int SEEN = 1;
  private static final int OPENED = 2;
  private static final int FINISHED = 4;

  /** No window is larger (RFC 7323), so no byte is sent again from further back. */
  private static final long LARGEST_WINDOW = 1 << 30;

  /** Sequence numbers this near are of one connection; by chance, one in 2000 would be. */
  private static final long NEAR = 1 << 20;

  private int state;

  /** The position of the SYN, or else of the first packet; and the one after the highest. */
  private long first;

  private long next;

  /** The span of the positions that carried data; empty if they are equal. */
  private long low;

  private long high;

  /** The payload of all packets, with repeats. */
  private long carried;

  private long lastDataNanos;

  boolean isSeen() {
    return (state & SEEN) != 0;
  }

  boolean isOpened() {
    return (state & OPENED) != 0;
  }

  boolean isFinished() {
    return (state & FINISHED) != 0;
  }

  boolean hasData() {
    return carried > 0;
  }

  long carried() {
    return carried;
  }

  long span() {
    return high - low;
  }

  long lastDataNanos() {
    return lastDataNanos;
  }

  int firstSequence() {
    return (int) first;
  }

  int firstDataSequence() {
    return (int) low;
  }

  private long position(int sequence) {
    return next + (sequence - (int) next);
  }

  /** Returns whether a SYN is this sender's own, repeated or overtaken by its data. */
  boolean ownsSyn(int sequence) {
    int before = (int) first - sequence;
    return isOpened() ? before == 0 : before >= 0 && before < NEAR;
  }

  boolean isNear(int sequence) {
    return isSeen() && Math.abs(position(sequence) - next) < NEAR;
  }

  /** Returns whether data from a sequence number on cannot be of this connection. */
  boolean disowns(int sequence, boolean reset) {
    if (!isSeen()) {
      return false;
    }
    long at = position(sequence);
    boolean ended = reset || isFinished();
    return at < next - LARGEST_WINDOW
        || (isOpened() && at < first)
        || (isFinished() && at > next)
        || (ended && (at > next + NEAR || at < first - NEAR));
  }

  void addDatagram(long payload, long timeNanos) {
    if (payload > 0) {
      carried += payload;
      lastDataNanos = Math.max(lastDataNanos, timeNanos);
    }
  }

  void addSegment(Packet packet) {
    boolean syn = packet.has(Packet.SYN);
    if (!isSeen() || (!hasData() && (syn || !isOpened()) && !isNear(packet.sequence))) {
      first = packet.sequence;
      next = first;
    }
    long at = position(packet.sequence);
    if (syn) {
      first = at++;
    }
    boolean fin = packet.has(Packet.FIN);
    addData(at, at + packet.payload, packet.payload, packet.timeNanos);
    // The number of a bare acknowledgement may be that of an older connection.
    if (packet.payload > 0 || fin || isNear(packet.sequence) || !isSeen()) {
      next = Math.max(next, at + packet.payload);
    }
    state |= SEEN | (syn ? OPENED : 0) | (fin && at + packet.payload >= next - 1 ? FINISHED : 0);
  }

  private void addData(long from, long to, long payload, long timeNanos) {
    boolean keepAlive = to == from + 1 && to == next && (!hasData() || from < high);
    if (to > from && !keepAlive) {
      low = hasData() ? Math.min(low, from) : from;
      high = hasData() ? Math.max(high, to) : to;
      addDatagram(payload, timeNanos);
    }
  }

  /** Adds a later part of the same connection. */
  void absorb(Sender later) {
    if (!later.isSeen()) {
      addDatagram(later.carried, later.lastDataNanos);
      return;
    }
    if (!isSeen()) {
      first = later.first;
      next = later.first;
    }
    long anchor = later.hasData() ? later.low : later.first;
    long shift = position((int) anchor) - anchor;
    if (later.isOpened()) {
      first = later.first + shift;
    }
    addData(later.low + shift, later.high + shift, later.carried, later.lastDataNanos);
    next = Math.max(next, later.next + shift);
    state |= later.state;
  }

  void write(ByteBuffer out) {
    out.put((byte) state).putLong(first).putLong(next).putLong(low).putLong(high);
    out.putLong(carried).putLong(lastDataNanos);
  }

  void read(ByteBuffer in) {
    state = in.get();
    first = in.getLong();
    next = in.getLong();
    low = in.getLong();
    high = in.getLong();
    carried = in.getLong();
    lastDataNanos = in.getLong();
  }
}
