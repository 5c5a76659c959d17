package io.flowsweep.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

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

  /**
   * A round is dealt when fewer chunks than this, for each core, are running or in Spark's queue.
   */
  private static final int LEAST_OUT = 2;

  /** It brings them up to this many. */
  private static final int MOST_OUT = 6;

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

  /** The chunks that have been dealt, each with the points that it should get done in its time. */
  private final Map<Chunk, Long> out = new HashMap<>();

  /** The points that wait or have been dealt. */
  private long unfinished;

  /** Those of them that the dealt chunks should get done. */
  private long spokenFor;

  ChunkQueue(long[] points) {
    this.points = points.clone();
    for (int scenario = 0; scenario < points.length; scenario++) {
      if (points[scenario] > 0) {
        waiting.add(new Range(scenario, 0, points[scenario], 0));
        unfinished += points[scenario];
      }
    }
  }

  boolean isEmpty() {
    return waiting.isEmpty();
  }

  int percentDone() {
    return (int) (100 * (1 - (double) unfinished / (double) LongStream.of(points).sum()));
  }

  /** Returns the next round; no chunk while the backlog is long enough, or nothing waits. */
  List<Chunk> deal(int cores, long elapsedMillis) {
    List<Chunk> round = new ArrayList<>();
    if (out.size() < LEAST_OUT * cores) {
      while (out.size() < MOST_OUT * cores && !waiting.isEmpty()) {
        round.add(take(cores, elapsedMillis));
      }
    }
    return round;
  }

  private Chunk take(int cores, long elapsedMillis) {
    Range range = waiting.remove();
    long leastMillis = Math.max(LEAST_MILLIS, cores * LAUNCH_MILLIS);
    // The chunk will start only after the turns that are ahead of it.
    long waitMillis = out.size() / cores * turnMillis(leastMillis, elapsedMillis);
    long millis = turnMillis(leastMillis, elapsedMillis + waitMillis);
    long length = range.to - range.from;
    long evenShare = ((range.perMilli == 0 ? points[range.scenario] : length) - 1) / cores + 1;
    double inTime = range.perMilli * (double) millis;
    double wholeTurn = Math.min(FILL * inTime, (double) (unfinished - spokenFor) / cores);
    long share =
        Math.max(evenShare, (long) Math.max(wholeTurn, range.perMilli * (double) leastMillis));
    long end = range.from + Math.min(length, share);
    if (end < range.to) {
      waiting.addFirst(new Range(range.scenario, end, range.to, range.perMilli));
    }
    Chunk chunk = new Chunk(range.scenario, range.from, end, millis);
    long expected = Math.min(end - range.from, (long) inTime);
    out.put(chunk, expected);
    spokenFor += expected;
    return chunk;
  }

  private static long turnMillis(long leastMillis, long startMillis) {
    return Math.min(
        LONGEST_MILLIS,
        Math.max(Math.max(SHORTEST_MILLIS, 2 * leastMillis), startMillis / TURNS_SO_FAR));
  }

  /** Takes back what a task did not get to. It goes first, since it has proved to be dear. */
  void handBack(Chunk.Report report) {
    Chunk chunk = report.orders();
    long done = report.reached() - chunk.from();
    spokenFor -= requireNonNull(out.remove(chunk));
    unfinished -= done;
    if (report.reached() < chunk.to()) {
      double perMilli = (double) Math.max(1, done) * 1e6 / (double) Math.max(1, report.nanos());
      waiting.addFirst(new Range(chunk.scenario(), report.reached(), chunk.to(), perMilli));
    }
  }
}
