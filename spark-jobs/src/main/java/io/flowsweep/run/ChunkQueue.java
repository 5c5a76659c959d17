package io.flowsweep.run;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Deals out a study's indices so that no core waits for long, with no knowledge of what a point
 * costs. A task stops when its time is up and hands back the rest, which is dealt again in shares
 * that shrink as the end nears. The time grows with the run, so that both the wait at the end and
 * the loss in a crash stay small.
 */
final class ChunkQueue {
  private static final long SHORTEST_MILLIS = 500;
  private static final long LONGEST_MILLIS = 30_000;
  private static final int TURNS_SO_FAR = 8;

  /** A share worth less time than this would cost more to launch than to compute. */
  private static final long LEAST_MILLIS = 100;

  /** One driver launches every task, so the more cores there are, the longer each must take. */
  private static final long LAUNCH_MILLIS = 3;

  /** A share is cut to this part of its time, so that it seldom leaves a crumb to hand back. */
  private static final double FILL = 0.8;

  /** Keeps a file under a few hundred megabytes. */
  static final long MOST_ROWS = 4_000_000;

  /**
   * Indices that wait.
   *
   * @param perMilli the speed of the task that handed them back; 0 if none has
   */
  private record Range(int scenario, long from, long to, double perMilli) {}

  private final Deque<Range> waiting = new ArrayDeque<>();
  private final long[] points;

  /** The points that wait or are with a task. */
  private double unfinished;

  ChunkQueue(long[] points) {
    this.points = points.clone();
    for (int scenario = 0; scenario < points.length; scenario++) {
      if (points[scenario] > 0) {
        waiting.add(new Range(scenario, 0, points[scenario], 0));
        unfinished += (double) points[scenario];
      }
    }
  }

  boolean isEmpty() {
    return waiting.isEmpty();
  }

  Chunk take(int cores, long elapsedMillis) {
    Range range = waiting.remove();
    long leastMillis = Math.max(LEAST_MILLIS, cores * LAUNCH_MILLIS);
    long millis =
        Math.min(
            LONGEST_MILLIS,
            Math.max(Math.max(SHORTEST_MILLIS, 2 * leastMillis), elapsedMillis / TURNS_SO_FAR));
    long length = range.to - range.from;
    long evenShare = ((range.perMilli == 0 ? points[range.scenario] : length) - 1) / cores + 1;
    double wholeTurn = Math.min(FILL * range.perMilli * (double) millis, unfinished / cores / 2);
    long share =
        Math.max(evenShare, (long) Math.max(wholeTurn, range.perMilli * (double) leastMillis));
    long end = range.from + Math.min(length, share);
    if (end < range.to) {
      waiting.addFirst(new Range(range.scenario, end, range.to, range.perMilli));
    }
    return new Chunk(range.scenario, range.from, end, millis);
  }

  /** Takes back what a task did not get to. It goes first, since it has proved to be dear. */
  void handBack(Chunk chunk, Chunk.Report report) {
    double done = (double) (report.reached() - chunk.from());
    unfinished -= done;
    if (report.reached() < chunk.to()) {
      double perMilli = Math.max(1, done) * 1e6 / (double) Math.max(1, report.nanos());
      waiting.addFirst(new Range(chunk.scenario(), report.reached(), chunk.to(), perMilli));
    }
  }
}
