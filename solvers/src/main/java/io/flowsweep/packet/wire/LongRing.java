package io.flowsweep.packet.wire;

/** A growing first-in, first-out list. An entry keeps its position, counted from the first ever. */
public final class LongRing {
  private long[] entries = new long[8];
  private long start;
  private long end;

  public int size() {
    return (int) (end - start);
  }

  public boolean isEmpty() {
    return start == end;
  }

  /** Returns the position of the oldest entry. */
  public long start() {
    return start;
  }

  /** Returns the position that the next entry will have. */
  public long end() {
    return end;
  }

  public long get(long position) {
    return entries[(int) position & (entries.length - 1)];
  }

  public void set(long position, long value) {
    entries[(int) position & (entries.length - 1)] = value;
  }

  public long first() {
    return get(start);
  }

  public void add(long value) {
    if (size() == entries.length) {
      grow();
    }
    set(end++, value);
  }

  public long removeFirst() {
    return get(start++);
  }

  public void clear() {
    start = end;
  }

  private void grow() {
    long[] larger = new long[2 * entries.length];
    for (long position = start; position < end; position++) {
      larger[(int) position & (larger.length - 1)] = get(position);
    }
    entries = larger;
  }
}
