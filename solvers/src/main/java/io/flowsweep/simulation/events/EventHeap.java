package io.flowsweep.simulation.events;

/**
 * A priority queue on primitive arrays, with O(log n) operations. Payloads must be distinct and not
 * negative; of two equal keys, the one with the smaller payload comes first.
 *
 * <p>A queue is usually short, and then mispredicted branches cost more than moves. So the earliest
 * few entries are kept sorted, and only the rest go to a {@link LazySort}.
 */
public final class EventHeap {
  private static final int FRONT = 64;

  /**
   * The earliest entries, latest first from index 1. Index 0 holds a key that stops every search.
   */
  private final double[] keys;

  private final long[] payloads;
  private final LazySort rest;
  private int sorted;
  private int size;

  public EventHeap() {
    this(new double[FRONT + 1], new long[FRONT + 1], new LazySort());
    keys[0] = Double.POSITIVE_INFINITY;
    payloads[0] = Long.MAX_VALUE;
  }

  private EventHeap(double[] keys, long[] payloads, LazySort rest) {
    this.keys = keys;
    this.payloads = payloads;
    this.rest = rest;
  }

  public EventHeap copy() {
    EventHeap copy = new EventHeap(keys.clone(), payloads.clone(), rest.copy());
    copy.sorted = sorted;
    copy.size = size;
    return copy;
  }

  public int size() {
    return size;
  }

  /** Returns the least key; infinity if there is none. */
  public double firstKey() {
    return keys[sorted];
  }

  public void add(double key, long payload) {
    if ((size == sorted && sorted < FRONT) || !spill(key, payload)) {
      insertInFront(key, payload);
    }
    size++;
  }

  void insertInFront(double key, long payload) {
    int hole = ++sorted;
    for (;
        keys[hole - 1] < key || (keys[hole - 1] == key && payloads[hole - 1] < payload);
        hole--) {
      keys[hole] = keys[hole - 1];
      payloads[hole] = payloads[hole - 1];
    }
    keys[hole] = key;
    payloads[hole] = payload;
  }

  /** Puts an entry in the rest if it belongs there; otherwise makes room for it in the front. */
  private boolean spill(double key, long payload) {
    if (key > keys[1] || (key == keys[1] && payload > payloads[1])) {
      rest.add(key, payload);
      return true;
    }
    if (sorted == FRONT) {
      for (int i = 1; i <= FRONT / 2; i++) {
        rest.add(keys[i], payloads[i]);
      }
      sorted = FRONT / 2;
      System.arraycopy(keys, 1 + sorted, keys, 1, sorted);
      System.arraycopy(payloads, 1 + sorted, payloads, 1, sorted);
      return spill(key, payload);
    }
    return false;
  }

  public void clear() {
    if (size > sorted) {
      rest.clear();
    }
    sorted = 0;
    size = 0;
  }

  /**
   * Removes an entry that is present, if the queue is short enough for that to be cheap. Otherwise
   * it stays, and the caller must pass over it.
   */
  public void removeIfShort(long payload) {
    if (size > sorted) {
      return;
    }
    double key = keys[sorted];
    long carried = payloads[sorted];
    for (int i = sorted - 1; carried != payload; i--) {
      double laterKey = keys[i];
      long later = payloads[i];
      keys[i] = key;
      payloads[i] = carried;
      key = laterKey;
      carried = later;
    }
    sorted--;
    size--;
  }

  public long removeFirst() {
    long first = payloads[sorted--];
    if (--size > 0 && sorted == 0) {
      rest.release(FRONT / 2, this);
    }
    return first;
  }
}
