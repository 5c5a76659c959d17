package io.flowsweep.logs.flow;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The columns of a flow table, in their order. */
public enum Field {
  START,
  SIZE,
  TIME,
  DURATION,
  PROTO,
  SRC,
  SRC_PORT,
  DST,
  DST_PORT,
  CLASS;

  public String heading() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Returns a flow's cell, null if unknown. It is a Double of seconds, a Long or a String; that of
   * {@code TIME} is a Long of microseconds.
   */
  public @Nullable Object of(Flow flow, long originNanos) {
    Route route = flow.route();
    return switch (this) {
      case START -> Flow.seconds(flow.timeNanos() - originNanos);
      case SIZE -> flow.size();
      case TIME -> Math.floorDiv(flow.timeNanos(), 1000);
      case DURATION -> flow.durationNanos() < 0 ? null : Flow.seconds(flow.durationNanos());
      case PROTO -> known(route.proto());
      case SRC -> known(route.src());
      case SRC_PORT -> known(route.srcPort());
      case DST -> known(route.dst());
      case DST_PORT -> known(route.dstPort());
      case CLASS -> flow.label();
    };
  }

  private static @Nullable String known(String text) {
    return text.isEmpty() ? null : text;
  }

  private static @Nullable Long known(int port) {
    return port < 0 ? null : Long.valueOf(port);
  }
}
