package io.flowsweep.traffic.recorded;

import io.flowsweep.table.FlowTable;

/**
 * The bytes of a table whose flows were held back by something other than a link of some capacity:
 * they lasted long, and ran far below that capacity although all flows together left it room. A
 * flow that was slow because the link was full does not count, since a model of the link explains
 * it.
 */
final class HeldBack {
  /** In seconds. A shorter flow may be slow for its round trips alone. */
  private static final double LONG = 1;

  /** A flow is slow below the capacity over this. */
  static final int SLOW = 5;

  /**
   * The share of the capacity at which a link is full, less its headers and the blur of the slots.
   */
  private static final double FULL = 0.85;

  private static final int MOST_SLOTS = 1 << 21;
  private static final int STEPS_PER_OCTAVE = 16;
  private static final int OCTAVES = 64;

  /** The share of all bytes that are held back from each step of capacity on. */
  private final double[] shares = new double[OCTAVES * STEPS_PER_OCTAVE + 1];

  HeldBack(FlowTable table) {
    double end = 0;
    for (int i = 0; table.hasDuration() && i < table.count(); i++) {
      end = isLong(table, i) ? Math.max(end, table.start(i) + table.duration(i)) : end;
    }
    if (end == 0) {
      return;
    }
    double slot = Math.max(LONG / 4, end / MOST_SLOTS);
    double[] sent = sentBefore(table, slot, (int) (end / slot) + 1);
    for (int i = 0; i < table.count(); i++) {
      if (isLong(table, i)) {
        int first = (int) (table.start(i) / slot);
        int after = (int) ((table.start(i) + table.duration(i)) / slot) + 1;
        double allFlows = (sent[after] - sent[first]) / ((after - first) * slot);
        double own = table.size(i) / table.duration(i);
        shares[Math.min(shares.length - 1, step(Math.max(SLOW * own, allFlows / FULL)) + 1)] +=
            table.size(i) / table.totalSize();
      }
    }
    accumulate(shares);
  }

  private static boolean isLong(FlowTable table, int flow) {
    return table.duration(flow) >= LONG && Double.isFinite(table.duration(flow));
  }

  /**
   * Returns the bytes sent before each slot, if every flow sent evenly in the slots that it saw.
   */
  private static double[] sentBefore(FlowTable table, double slot, int slots) {
    double[] sent = new double[slots + 2];
    for (int i = 0; i < table.count() && table.start(i) / slot < slots; i++) {
      double duration = Double.isFinite(table.duration(i)) ? Math.max(0, table.duration(i)) : 0;
      int first = (int) (table.start(i) / slot);
      int after = (int) ((table.start(i) + duration) / slot) + 1;
      double perSlot = table.size(i) / (after - first);
      sent[first + 1] += perSlot;
      sent[Math.min(slots, after) + 1] -= perSlot;
    }
    // Summed once, the changes give each slot's bytes; twice, the bytes so far.
    accumulate(sent);
    accumulate(sent);
    return sent;
  }

  private static void accumulate(double[] values) {
    for (int i = 1; i < values.length; i++) {
      values[i] += values[i - 1];
    }
  }

  private static int step(double capacity) {
    double octaves = Math.log(Math.max(1, capacity)) / Math.log(2);
    return (int) (Math.min(OCTAVES, octaves) * STEPS_PER_OCTAVE);
  }

  /** Returns the share of all bytes that were held back, on a link of so many bytes a second. */
  double shareAt(double capacity) {
    return shares[step(capacity)];
  }
}
