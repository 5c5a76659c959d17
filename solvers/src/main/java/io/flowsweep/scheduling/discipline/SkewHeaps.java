package io.flowsweep.scheduling.discipline;

import java.util.Arrays;

/** Min-heaps of job slots that merge in amortised O(log n). A heap is known by its root. */
final class SkewHeaps {
  static final int EMPTY = -1;

  private double[] keys = new double[0];
  private int[] left = new int[0];
  private int[] right = new int[0];

  /** Makes a slot a heap of its own, among {@code capacity} slots. */
  void plant(int slot, double key, int capacity) {
    if (slot >= keys.length) {
      resize(this, capacity);
    }
    keys[slot] = key;
    left[slot] = EMPTY;
    right[slot] = EMPTY;
  }

  double key(int root) {
    return keys[root];
  }

  int withoutRoot(int root) {
    return merge(left[root], right[root]);
  }

  int merge(int first, int second) {
    if (first == EMPTY || second == EMPTY) {
      return first == EMPTY ? second : first;
    }
    int root = keys[first] <= keys[second] ? first : second;
    int other = first + second - root;
    // Down the right spines, swapping the children of each node passed.
    for (int node = root; ; ) {
      int rest = right[node];
      right[node] = left[node];
      if (rest == EMPTY) {
        left[node] = other;
        return root;
      }
      int lower = keys[rest] <= keys[other] ? rest : other;
      other += rest - lower;
      left[node] = lower;
      node = lower;
    }
  }

  SkewHeaps copy(int capacity) {
    SkewHeaps copy = new SkewHeaps();
    copy.resize(this, capacity);
    return copy;
  }

  private void resize(SkewHeaps source, int capacity) {
    keys = Arrays.copyOf(source.keys, capacity);
    left = Arrays.copyOf(source.left, capacity);
    right = Arrays.copyOf(source.right, capacity);
  }
}
