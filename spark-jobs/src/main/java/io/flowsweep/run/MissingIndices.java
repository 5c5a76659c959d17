package io.flowsweep.run;

import java.util.Iterator;

/**
 * A chunk's indices that have no row, and last a mark that tells the first index not looked at. It
 * keeps the time itself, since {@code where} may let nothing through for long.
 */
final class MissingIndices implements Iterator<Long> {
  private static final int BETWEEN_LOOKS = 4_096;

  private final Chunk chunk;
  private final StoredPoints.Lookup stored;
  private final Runnable throwIfCancelled;
  private final long deadline;
  private long next;
  private boolean ended;

  MissingIndices(Chunk chunk, StoredPoints.Lookup stored, Runnable throwIfCancelled) {
    this.chunk = chunk;
    this.stored = stored;
    this.throwIfCancelled = throwIfCancelled;
    this.deadline = System.nanoTime() + 2_000_000 * chunk.millis();
    this.next = chunk.from();
  }

  @Override
  public boolean hasNext() {
    return !ended;
  }

  @Override
  public Long next() {
    while (next < chunk.to() && !isLate()) {
      long index = next++;
      if (!stored.contains(index)) {
        return index;
      }
    }
    ended = true;
    return endMark(next);
  }

  /** A mark is negative, so that it is no index and passes through the study's SQL untouched. */
  private static long endMark(long reached) {
    return -1 - reached;
  }

  static boolean isEndMark(long index) {
    return index < 0;
  }

  static long reachedBy(long endMark) {
    return -1 - endMark;
  }

  private boolean isLate() {
    if (next == chunk.from() || next % BETWEEN_LOOKS != 0) {
      return false;
    }
    throwIfCancelled.run();
    return System.nanoTime() > deadline;
  }
}
