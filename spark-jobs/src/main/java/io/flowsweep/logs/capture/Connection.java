package io.flowsweep.logs.capture;

import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Flow;
import io.flowsweep.logs.flow.Route;
import io.flowsweep.logs.flow.Tally;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A TCP connection or an exchange of UDP datagrams, or a stretch of one. The same rules decide
 * whether a packet belongs to it, and whether a stretch from another file does.
 *
 * <p>A new SYN on the same ports begins another connection, and so do five silent minutes of UDP.
 */
public final class Connection {
  /** What {@link #write} takes. */
  public static final int BYTES = 153;

  /** UDP has no end, so a silence this long is taken for one (RFC 4787's timer for a NAT). */
  private static final long UDP_IDLE_NANOS = 300 * Flow.NANOS_PER_SECOND;

  private static final Comparator<Connection> ORDER =
      Comparator.<Connection, Endpoints>comparing(part -> part.ends)
          .thenComparingLong(part -> part.firstNanos)
          .thenComparingLong(part -> part.lastNanos);

  final Endpoints ends;
  private final Sender lesser = new Sender();
  private final Sender greater = new Sender();
  private long firstNanos;
  private long lastNanos;
  private boolean reset;

  /** The connection that had these ports before, whose last packets may still come. */
  @Nullable Connection previous;

  Connection(Endpoints ends, long timeNanos) {
    this.ends = ends;
    this.firstNanos = timeNanos;
    this.lastNanos = timeNanos;
  }

  private Sender sender(boolean fromLesser) {
    return fromLesser ? lesser : greater;
  }

  void add(Packet packet) {
    firstNanos = Math.min(firstNanos, packet.timeNanos);
    lastNanos = Math.max(lastNanos, packet.timeNanos);
    Sender sender = sender(Endpoints.isFromLesser(packet));
    if (!packet.tcp) {
      sender.addDatagram(packet.payload, packet.timeNanos);
    } else if (packet.has(Packet.RST)) {
      reset = true; // Its payload is a diagnosis, and not of the stream.
    } else {
      sender.addSegment(packet);
    }
  }

  /** Returns whether a packet between these ports begins another connection. */
  boolean isEndedBy(Packet packet) {
    if (!packet.tcp) {
      return isIdleAt(packet.timeNanos);
    }
    boolean fromLesser = Endpoints.isFromLesser(packet);
    if (packet.has(Packet.RST)) {
      return false;
    }
    return packet.has(Packet.SYN)
        ? isReopened(fromLesser, packet.sequence, packet.timeNanos, packet.has(Packet.ACK))
        : packet.payload > 0 && sender(fromLesser).disowns(packet.sequence, reset);
  }

  /** Returns whether a TCP packet, other than a SYN, goes on from where its sender is. */
  boolean isContinuedBy(Packet packet) {
    return !packet.has(Packet.SYN)
        && sender(Endpoints.isFromLesser(packet)).isNear(packet.sequence);
  }

  private boolean isIdleAt(long nanos) {
    return nanos - lastNanos > UDP_IDLE_NANOS || firstNanos - nanos > UDP_IDLE_NANOS;
  }

  private boolean isReopened(boolean fromLesser, int sequence, long nanos, boolean answer) {
    Sender sender = sender(fromLesser);
    boolean closed = (reset || lesser.isFinished() || greater.isFinished()) && nanos >= lastNanos;
    if (!sender.isSeen()) {
      Sender peer = sender(!fromLesser);
      return closed || (!answer && peer.isSeen() && !peer.isOpened() && nanos >= lastNanos);
    }
    return closed || (!sender.ownsSyn(sequence) && (!answer || sender.hasData()));
  }

  private boolean isEndedBy(Connection later, boolean fromLesser) {
    if (!ends.tcp()) {
      return isIdleAt(later.firstNanos);
    }
    Sender theirs = later.sender(fromLesser);
    if (theirs.isOpened()) {
      boolean answer = sender(!fromLesser).isOpened();
      return isReopened(fromLesser, theirs.firstSequence(), later.firstNanos, answer);
    }
    return theirs.hasData() && sender(fromLesser).disowns(theirs.firstDataSequence(), reset);
  }

  /** Puts stretches together, and gives the flows of their connections. Sorts the list. */
  public static void stitch(List<Connection> parts, Consumer<Flow> flows, Tally tally) {
    parts.sort(ORDER);
    for (int i = 0; i < parts.size(); ) {
      Connection whole = parts.get(i++);
      while (i < parts.size() && whole.absorb(parts.get(i))) {
        i++;
      }
      whole.emit(flows, tally);
    }
  }

  private boolean absorb(Connection later) {
    if (!ends.equals(later.ends) || isEndedBy(later, true) || isEndedBy(later, false)) {
      return false;
    }
    lesser.absorb(later.lesser);
    greater.absorb(later.greater);
    lastNanos = Math.max(lastNanos, later.lastNanos);
    reset |= later.reset;
    return true;
  }

  private void emit(Consumer<Flow> flows, Tally tally) {
    if (!lesser.hasData() && !greater.hasData()) {
      tally.add(Finding.EMPTY_CONNECTION);
      return;
    }
    Route route = ends.route();
    emit(lesser, route, flows, tally);
    emit(greater, route.reversed(), flows, tally);
  }

  private void emit(Sender sender, Route route, Consumer<Flow> flows, Tally tally) {
    if (sender.hasData()) {
      long size = ends.tcp() ? sender.span() : sender.carried();
      tally.add(Finding.UNCAPTURED_BYTES, Math.max(0, size - sender.carried()));
      tally.add(Finding.CAPTURED_BYTES, Math.min(size, sender.carried()));
      long rank = Route.mix(2L * ends.hashCode() + (sender == lesser ? 0 : 1));
      flows.accept(
          Flow.whole(firstNanos, sender.lastDataNanos() - firstNanos, size, route).ranked(rank));
    }
  }

  /** Returns a hash that all stretches between the same ports share. */
  public int portsHash() {
    return ends.hashCode();
  }

  public void write(ByteBuffer out) {
    ends.write(out);
    out.putLong(firstNanos).putLong(lastNanos).put((byte) (reset ? 1 : 0));
    lesser.write(out);
    greater.write(out);
  }

  public static Connection read(ByteBuffer in) {
    Connection connection = new Connection(Endpoints.read(in), in.getLong());
    connection.lastNanos = in.getLong();
    connection.reset = in.get() != 0;
    connection.lesser.read(in);
    connection.greater.read(in);
    return connection;
  }
}
