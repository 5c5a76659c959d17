package io.flowsweep.simulation.events;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The later entries of an {@link EventHeap}, sorted only as far as is needed: a quicksort that is
 * put off until an entry comes near the front. An entry costs O(log n) on average, as in a heap,
 * but memory is touched in order, so a million entries cost little more each than a thousand.
 */
final class LazySort {
  /**
   * Unsorted piles of pairs: a key's bits and a payload. Each pile is later than those above it.
   */
  private long[][] piles = {new long[0]};

  private int[] lengths = new int[1];

  /** For each pile but the lowest, the pair that all of its entries come before. */
  private long[] bounds = new long[2];

  private int top;

  LazySort copy() {
    LazySort copy = new LazySort();
    copy.piles =
        IntStream.rangeClosed(0, top)
            .mapToObj(pile -> Arrays.copyOf(piles[pile], lengths[pile]))
            .toArray(long[][]::new);
    copy.lengths = Arrays.copyOf(lengths, top + 1);
    copy.bounds = Arrays.copyOf(bounds, 2 * top + 2);
    copy.top = top;
    return copy;
  }

  /**
   * Returns 1 if the first pair comes before the second and else 0, with no branch to mispredict.
   */
  private static int before(long keyBits, long payload, long otherKeyBits, long otherPayload) {
    double difference = Double.longBitsToDouble(keyBits) - Double.longBitsToDouble(otherKeyBits);
    return (int)
        ((keyBits == otherKeyBits ? payload - otherPayload : Double.doubleToRawLongBits(difference))
            >>> 63);
  }

  void add(double key, long payload) {
    long bits = Double.doubleToRawLongBits(key + 0.0);
    int pile = 0;
    for (int step = Integer.highestOneBit(top); step > 0; step >>= 1) {
      int candidate = Math.min(top, pile + step);
      pile +=
          (candidate - pile)
              * before(bits, payload, bounds[2 * candidate], bounds[2 * candidate + 1]);
    }
    int length = lengths[pile];
    if (length == piles[pile].length) {
      piles[pile] = Arrays.copyOf(piles[pile], 2 * length + 64);
    }
    piles[pile][length] = bits;
    piles[pile][length + 1] = payload;
    lengths[pile] = length + 2;
  }

  void clear() {
    Arrays.fill(lengths, 0);
    top = 0;
  }

  /** Moves from 1 to {@code most} of the earliest entries into a queue; there must be some. */
  void release(int most, EventHeap queue) {
    while (lengths[top] == 0) {
      top--;
    }
    while (lengths[top] > 2 * most) {
      split();
    }
    for (int i = 0; i < lengths[top]; i += 2) {
      queue.insertInFront(Double.longBitsToDouble(piles[top][i]), piles[top][i + 1]);
    }
    lengths[top] = 0;
    top = Math.max(0, top - 1);
  }

  /** Moves the top pile's entries that come before the median of three onto a new pile. */
  private void split() {
    long[] pile = piles[top];
    int length = lengths[top];
    int a = length / 8 * 2;
    int b = 2 * a;
    int c = 3 * a;
    boolean ab = before(pile[a], pile[a + 1], pile[b], pile[b + 1]) == 1;
    boolean bc = before(pile[b], pile[b + 1], pile[c], pile[c + 1]) == 1;
    boolean ac = before(pile[a], pile[a + 1], pile[c], pile[c + 1]) == 1;
    int pivot = ab == bc ? b : ab == ac ? c : a;
    long pivotKey = pile[pivot];
    long pivotPayload = pile[pivot + 1];
    long[] earlier = push(length, pivotKey, pivotPayload);
    int kept = 0;
    int moved = 0;
    for (int i = 0; i < length; i += 2) {
      long key = pile[i];
      long payload = pile[i + 1];
      int goes = 2 * before(key, payload, pivotKey, pivotPayload);
      // Written to both, and kept by one.
      pile[kept] = key;
      pile[kept + 1] = payload;
      earlier[moved] = key;
      earlier[moved + 1] = payload;
      moved += goes;
      kept += 2 - goes;
    }
    lengths[top - 1] = kept;
    lengths[top] = moved;
  }

  private long[] push(int capacity, long boundKey, long boundPayload) {
    if (++top == piles.length) {
      piles = Arrays.copyOf(piles, 2 * top);
      Arrays.fill(piles, top, piles.length, new long[0]);
      lengths = Arrays.copyOf(lengths, 2 * top);
      bounds = Arrays.copyOf(bounds, 4 * top);
    }
    if (piles[top].length < capacity) {
      piles[top] = new long[capacity + capacity / 4 * 2];
    }
    bounds[2 * top] = boundKey;
    bounds[2 * top + 1] = boundPayload;
    return piles[top];
  }
}
