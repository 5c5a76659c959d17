package io.flowsweep.logs.capture;

import static java.util.Objects.requireNonNull;

import io.flowsweep.logs.flow.Route;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Sorts packets into connections. When it is full it hands on all that it has, for {@link
 * Connection#stitch} to put together with what follows.
 */
final class ConnectionTable {
  private final int mostConnections;
  private final Consumer<Connection> parts;
  private final Map<Endpoints, Connection> open = new LinkedHashMap<>();

  /** Open connections by a quick hash, which spares most packets the making of a key. */
  private final @Nullable Connection[] recent = new Connection[1 << 12];

  ConnectionTable(int mostConnections, Consumer<Connection> parts) {
    this.mostConnections = mostConnections;
    this.parts = parts;
  }

  void add(Packet packet) {
    int slot =
        (int) Route.mix((packet.srcLow ^ packet.dstLow) << 16 ^ packet.srcPort ^ packet.dstPort)
            & (recent.length - 1);
    Connection connection = recent[slot];
    if (connection == null || !connection.ends.carry(packet)) {
      connection = open.get(Endpoints.of(packet));
      recent[slot] = connection;
    }
    if (connection != null && isStraggler(packet, connection)) {
      connection = requireNonNull(connection.previous);
    } else if (connection == null || connection.isEndedBy(packet)) {
      Connection ended = connection;
      if (ended != null) {
        releasePrevious(ended);
      } else if (open.size() == mostConnections) {
        flush();
      }
      connection = new Connection(Endpoints.of(packet), packet.timeNanos);
      connection.previous = ended;
      open.put(connection.ends, connection);
      recent[slot] = connection;
    }
    connection.add(packet);
  }

  private static boolean isStraggler(Packet packet, Connection connection) {
    Connection previous = connection.previous;
    return previous != null
        && previous.isContinuedBy(packet)
        && !previous.isEndedBy(packet)
        && !connection.isContinuedBy(packet);
  }

  private void releasePrevious(Connection connection) {
    if (connection.previous != null) {
      parts.accept(connection.previous);
      connection.previous = null;
    }
  }

  void flush() {
    for (Connection connection : open.values()) {
      releasePrevious(connection);
      parts.accept(connection);
    }
    open.clear();
    Arrays.fill(recent, null);
  }
}
