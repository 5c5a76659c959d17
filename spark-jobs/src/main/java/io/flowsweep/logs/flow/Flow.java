package io.flowsweep.logs.flow;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a connection, or an exporter's record of a part of it.
 *
 * @param timeNanos the start, on the log's {@link Clock}
 * @param durationNanos negative if unknown
 * @param exporter tells apart the devices that may each have recorded the flow
 * @param label the flow's class
 * @param rank orders flows of the same time: as their log does, or else by no trait of theirs
 */
public record Flow(
    long timeNanos,
    long durationNanos,
    long size,
    Route route,
    int exporter,
    @Nullable String label,
    long rank) {
  public static final long UNKNOWN_DURATION = -1;
  public static final long NANOS_PER_SECOND = 1_000_000_000;

  /** Times lie within this of 0, which is the year 2109, so that their differences fit a long. */
  public static final long LATEST_NANOS = 4_400_000_000L * NANOS_PER_SECOND;

  /** An order that does not depend on how the work was dealt out. */
  public static final Comparator<Flow> IN_TIME =
      (a, b) ->
          a.timeNanos != b.timeNanos
              ? Long.compare(a.timeNanos, b.timeNanos)
              : a.rank != b.rank ? Long.compare(a.rank, b.rank) : Long.compare(a.size, b.size);

  /** The lower bits of a rank count the flows of a file, or of a piece of one. */
  public static final int RANK_BITS = 36;

  /** Returns a flow that its log gives in one piece. */
  public static Flow whole(long timeNanos, long durationNanos, long size, Route route) {
    return new Flow(timeNanos, durationNanos, size, route, 0, null, 0);
  }

  public long endNanos() {
    return timeNanos + Math.max(0, durationNanos);
  }

  public Flow at(long nanos) {
    return new Flow(nanos, durationNanos, size, route, exporter, label, rank);
  }

  public Flow labelled(@Nullable String name) {
    return new Flow(timeNanos, durationNanos, size, route, exporter, name, rank);
  }

  public Flow ranked(long place) {
    return new Flow(timeNanos, durationNanos, size, route, exporter, label, place);
  }

  public static double seconds(long nanos) {
    return nanos / (double) NANOS_PER_SECOND;
  }
}
