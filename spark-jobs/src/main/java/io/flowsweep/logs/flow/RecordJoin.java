package io.flowsweep.logs.flow;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Joins the records into which exporters cut long flows. */
public final class RecordJoin {
  /** Exporters write a record of a running flow about once a minute, or without any gap. */
  public static final long USUAL_GAP_NANOS = 60 * Flow.NANOS_PER_SECOND;

  private static final Comparator<Flow> BY_ROUTE =
      Comparator.comparing(Flow::route, Route.ORDER).thenComparing(Flow.IN_TIME);

  private RecordJoin() {}

  /**
   * Joins each record to the earlier ones of its five-tuple, if it starts within a gap of their
   * end. The list is sorted on the way.
   */
  public static void join(List<Flow> records, long gapNanos, Consumer<Flow> flows, Tally tally) {
    records.sort(BY_ROUTE);
    for (int from = 0, to; from < records.size(); from = to) {
      Flow first = records.get(from);
      long end = first.endNanos();
      for (to = from + 1; to < records.size(); to++) {
        Flow next = records.get(to);
        if (!next.route().equals(first.route()) || next.timeNanos() - end > gapNanos) {
          break;
        }
        end = Math.max(end, next.endNanos());
      }
      flows.accept(to == from + 1 ? first : joined(records.subList(from, to), end, tally));
    }
  }

  /** Where both ends of a flow, or two routers, have logged it, the fullest account counts. */
  private static Flow joined(List<Flow> run, long endNanos, Tally tally) {
    Map<Integer, Long> bytes = new TreeMap<>();
    run.forEach(
        part ->
            bytes.merge(
                part.exporter(), part.size(), (a, b) -> Math.min(a + b, Long.MAX_VALUE / 2)));
    Map.Entry<Integer, Long> fullest =
        Collections.max(bytes.entrySet(), Map.Entry.comparingByValue());
    int exporter = fullest.getKey();
    long parts = run.stream().filter(part -> part.exporter() == exporter).count();
    tally.add(Finding.JOINED, parts - 1);
    tally.add(Finding.SEEN_TWICE, run.size() - parts);
    tally.add(
        Finding.JOINED_BYTES,
        fullest.getValue() - run.stream().mapToLong(Flow::size).max().orElseThrow());
    Flow first = run.get(0);
    return new Flow(
        first.timeNanos(),
        endNanos - first.timeNanos(),
        fullest.getValue(),
        first.route(),
        exporter,
        first.label(),
        first.rank());
  }
}
