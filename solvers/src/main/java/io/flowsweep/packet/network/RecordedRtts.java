package io.flowsweep.packet.network;

import io.flowsweep.table.FlowTable;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** The column {@code rtt} of a flow table. Flows of one class and round trip share access links. */
public final class RecordedRtts {
  private static final double SHORTEST = 1e-12;

  private RecordedRtts() {}

  /** Keeps three significant digits, so that a million flows need few links. */
  static double rounded(double rtt) {
    if (rtt < SHORTEST) {
      return 0;
    }
    double scale = StrictMath.pow(10, 2 - Math.floor(StrictMath.log10(rtt)));
    return Math.rint(rtt * scale) / scale;
  }

  /** Returns the count and the range of the round trips that the table gives. */
  public static DoubleSummaryStatistics of(FlowTable table) {
    return IntStream.range(0, table.hasRtt() ? table.count() : 0)
        .mapToDouble(table::rtt)
        .filter(rtt -> !Double.isNaN(rtt))
        .map(RecordedRtts::rounded)
        .summaryStatistics();
  }
}
