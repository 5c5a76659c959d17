package io.flowsweep.spark;

import java.io.Serializable;
import java.util.PrimitiveIterator;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/**
 * Which indices each task of a count or a sample takes: {@code runs} runs of {@code length}
 * consecutive indices, starting {@code spacing} apart, dealt to the tasks in turn.
 */
record IndexSlices(long points, long runs, long length, long spacing, int tasks)
    implements Serializable {
  private static final long POINTS_PER_TASK = 2_000_000;

  private static final int MOST_TASKS = 200_000;
  private static final int LONGEST_RUN = 4_096;

  /** Covers every point once. */
  static IndexSlices all(long points, int cores) {
    long tasks =
        Math.min(
            Math.min(points, MOST_TASKS),
            Math.max(2L * cores, ceilDiv(points, POINTS_PER_TASK * cores) * cores));
    long length = Math.max(1, Math.min(LONGEST_RUN, points / (8 * tasks)));
    return new IndexSlices(points, ceilDiv(points, length), length, length, (int) tasks);
  }

  /** Takes up to {@code runs} runs from all over the grid, in one task. */
  static IndexSlices scattered(long points, long runs, long length) {
    if (points <= runs * length) {
      return new IndexSlices(points, ceilDiv(points, length), length, length, 1);
    }
    return new IndexSlices(points, runs, length, points / runs, 1);
  }

  private static long ceilDiv(long a, long b) {
    return (a - 1) / b + 1;
  }

  /** Returns the number of indices that a task takes. */
  long count(int task) {
    long own = task < runs ? ceilDiv(runs - task, tasks) : 0;
    boolean hasLast = (runs - 1) % tasks == task;
    return own * length - (hasLast ? Math.max(0, start(runs - 1) + length - points) : 0);
  }

  /** A run sits at a pseudo-random place in its stretch, so a sample is in step with no axis. */
  private long start(long run) {
    return run * spacing
        + (spacing == length ? 0 : new SplittableRandom(run).nextLong(spacing - length + 1));
  }

  PrimitiveIterator.OfLong indices(int task) {
    return LongStream.iterate(task, run -> run < runs, run -> run + tasks)
        .map(this::start)
        .flatMap(start -> LongStream.range(start, Math.min(points, start + length)))
        .iterator();
  }
}
