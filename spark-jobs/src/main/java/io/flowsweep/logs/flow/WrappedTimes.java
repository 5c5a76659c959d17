package io.flowsweep.logs.flow;

import java.io.Serializable;
import java.util.BitSet;

/**
 * Puts times that lack a date or a year on one line. It is shown all times in the log's order
 * twice: first to {@link #observe}, then to {@link #place}.
 *
 * <p>Times of day that come roughly in order are followed from one day to the next. Any others are
 * taken to lie within one day or year, which begins after their longest silence.
 */
public final class WrappedTimes implements Serializable {
  private static final long serialVersionUID = 1;
  private static final long MINUTE = 60 * Flow.NANOS_PER_SECOND;
  private static final long HOUR = 60 * MINUTE;
  private static final long DAY = 24 * HOUR;
  private static final int LEAP_DAY = 31 + 28;

  /** A row that seems further behind its predecessor than this belongs to the next day. */
  private static final long MOST_LAG = 6 * HOUR;

  /** In random order, a fifth of all rows lag more than an hour behind their predecessors. */
  private static final double ORDERLY_SHARE_OF_LAGGARDS = 0.05;

  private final boolean daily;
  private final long slotNanos;
  private final int slots;
  private final BitSet used = new BitSet();
  private long rows;
  private long laggards;
  private long previous;
  private long earliest = Long.MAX_VALUE;
  private long latest = Long.MIN_VALUE;
  private int firstSlot;
  private boolean placing;

  public WrappedTimes(Clock clock) {
    this.daily = clock == Clock.DATELESS;
    this.slotNanos = daily ? MINUTE : DAY;
    this.slots = daily ? 24 * 60 : 366;
  }

  public void observe(long nanos) {
    used.set((int) (nanos / slotNanos));
    if (rows == 0 || nanos != previous) {
      laggards += rows > 0 && step(nanos) < -HOUR ? 1 : 0;
      previous = nanos;
      rows++;
    }
  }

  private long step(long nanos) {
    return Math.floorMod(nanos - previous + MOST_LAG, DAY) - MOST_LAG;
  }

  public long place(long nanos) {
    if (!placing) {
      placing = true;
      firstSlot = slotAfterLongestSilence();
      previous = nanos;
    }
    int slot = (int) (nanos / slotNanos);
    long placed;
    if (daily && laggards <= ORDERLY_SHARE_OF_LAGGARDS * rows) {
      placed = previous + step(nanos);
      previous = placed;
    } else {
      long missingDay = daily || used.get(LEAP_DAY) ? 0 : DAY;
      placed = nanos - (slot > LEAP_DAY ? missingDay : 0);
      placed += slot < firstSlot ? slots * slotNanos - missingDay : 0;
    }
    earliest = Math.min(earliest, placed);
    latest = Math.max(latest, placed);
    return placed;
  }

  /** Returns how often the times so far were taken to pass midnight, or New Year. */
  public long wraps() {
    if (!placing) {
      return 0;
    }
    if (daily) {
      return Math.floorDiv(latest, DAY) - Math.floorDiv(earliest, DAY);
    }
    return firstSlot > used.nextSetBit(0) ? 1 : 0;
  }

  /** A log of a whole day has short silences too, and still begins at midnight. */
  private int slotAfterLongestSilence() {
    int first = used.nextSetBit(0);
    int longest = Math.max(slots / 8, slots - used.length() + first + 1);
    int[] marks = used.stream().toArray();
    for (int i = 1; i < marks.length; i++) {
      if (marks[i] - marks[i - 1] > longest) {
        longest = marks[i] - marks[i - 1];
        first = marks[i];
      }
    }
    return first;
  }
}
