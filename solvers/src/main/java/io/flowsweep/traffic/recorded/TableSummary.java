package io.flowsweep.traffic.recorded;

import io.flowsweep.distribution.measured.TraceFiles;
import io.flowsweep.table.FlowTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What takes a pass over a table to find, found once for all the points and threads of a JVM. It
 * does not refer to the table, so that both go when the table is no longer in use.
 */
final class TableSummary {
  private static final Map<FlowTable, TableSummary> KNOWN = new WeakHashMap<>();

  private static final int MEASURES_KEPT = 256;

  private record Reading(List<Integer> leftOut, SizeDetail detail) {}

  private final double[] classBytes;
  private final int[] classFlows;
  private final List<Integer> weighty;
  private final double bytesOfRest;
  private final @Nullable String unlikePoisson;
  private final @Nullable String coarseClock;
  private final HeldBack heldBack;
  private final RttColumn rtts;

  /** A replay may never need these, and they take a sorted copy of the sizes. */
  private final Map<Reading, List<ClassSizes>> laws = new HashMap<>();

  private final Map<DoubleUnaryOperator, double[]> totals = new HashMap<>();

  private TableSummary(FlowTable table) {
    int classes = Math.max(1, table.classNames().size());
    this.classBytes = new double[classes];
    this.classFlows = new int[classes];
    for (int i = 0; i < table.count(); i++) {
      int k = table.classOf(i);
      classBytes[k] += table.size(i);
      classFlows[k]++;
    }
    List<Integer> largest = largest(table, Math.min(TraceFiles.FEW, (table.count() + 1) / 2));
    double scale = table.size(largest.get(0));
    double smallest = table.size(largest.get(largest.size() - 1));
    double rest = 0;
    double squares = 0;
    double largeSquares = 0;
    for (int i = 0; i < table.count(); i++) {
      double size = table.size(i);
      double square = (size / scale) * (size / scale);
      squares += square;
      if (size >= smallest && largest.contains(i)) {
        largeSquares += square;
      } else {
        rest += size;
      }
    }
    this.bytesOfRest = rest;
    this.weighty =
        rest > 0 && largeSquares > TraceFiles.LEAST_WEIGHT * squares
            ? largest.stream().sorted().toList()
            : List.of();
    this.unlikePoisson = StartPattern.unlikePoisson(table);
    this.coarseClock = StartPattern.coarseClock(table);
    this.heldBack = new HeldBack(table);
    this.rtts = RttColumn.of(table);
  }

  static synchronized TableSummary of(FlowTable table) {
    return KNOWN.computeIfAbsent(table, TableSummary::new);
  }

  /** Returns the places of so many of the largest flows, the largest first. */
  private static List<Integer> largest(FlowTable table, int wanted) {
    List<Integer> largest = new ArrayList<>();
    double bar = -1;
    for (int i = 0; i < table.count(); i++) {
      if (table.size(i) > bar) {
        largest.add(i);
        largest.sort((a, b) -> Double.compare(table.size(b), table.size(a)));
        if (largest.size() > wanted) {
          largest.remove(wanted);
          bar = table.size(largest.get(wanted - 1));
        }
      }
    }
    return largest;
  }

  double meanSize(int k) {
    return classBytes[k] / classFlows[k];
  }

  /** Returns the rising places of the few largest flows; none if no answer can hang on them. */
  List<Integer> weighty() {
    return weighty;
  }

  /** Returns the size of all the flows but the few largest. */
  double bytesOfRest() {
    return bytesOfRest;
  }

  @Nullable String unlikePoisson() {
    return unlikePoisson;
  }

  @Nullable String coarseClock() {
    return coarseClock;
  }

  HeldBack heldBack() {
    return heldBack;
  }

  RttColumn rtts() {
    return rtts;
  }

  /** Returns the sum of a function of size over the flows of one of the table's classes. */
  synchronized double total(FlowTable table, int k, DoubleUnaryOperator measure) {
    double[] sums = totals.get(measure);
    if (sums == null) {
      sums = new double[classFlows.length];
      for (int i = 0; i < table.count(); i++) {
        sums[table.classOf(i)] += measure.applyAsDouble(table.size(i));
      }
      if (totals.size() == MEASURES_KEPT) {
        totals.clear();
      }
      totals.put(measure, sums);
    }
    return sums[k];
  }

  /** Returns always the same laws for one reading, so that they can key shared work. */
  synchronized List<ClassSizes> sizes(FlowTable table, List<Integer> leftOut, SizeDetail detail) {
    Reading reading = new Reading(leftOut, detail);
    List<ClassSizes> known = laws.get(reading);
    if (known == null) {
      known =
          detail == SizeDetail.PHASES
              ? sizes(table, leftOut, SizeDetail.FULL).stream().map(ClassSizes::fitted).toList()
              : ClassSizes.of(table, leftOut, detail == SizeDetail.COARSE);
      laws.put(reading, known);
    }
    return known;
  }
}
