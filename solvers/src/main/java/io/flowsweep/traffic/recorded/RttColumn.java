package io.flowsweep.traffic.recorded;

import io.flowsweep.table.FlowTable;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * The round trips that a table gives, in seconds.
 *
 * @param flows how many flows have one; if none has, the rest means nothing
 */
public record RttColumn(int flows, double shortest, double longest, double mean) {
  static RttColumn of(FlowTable table) {
    DoubleSummaryStatistics given =
        IntStream.range(0, table.hasRtt() ? table.count() : 0)
            .mapToDouble(table::rtt)
            .filter(rtt -> !Double.isNaN(rtt))
            .summaryStatistics();
    return new RttColumn(
        (int) given.getCount(), given.getMin(), given.getMax(), given.getAverage());
  }
}
