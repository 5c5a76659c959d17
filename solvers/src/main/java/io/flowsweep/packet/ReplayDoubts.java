package io.flowsweep.packet;

import io.flowsweep.packet.network.ClassTraffic;
import io.flowsweep.packet.network.DumbbellConfig;
import io.flowsweep.table.FlowTable;
import io.flowsweep.traffic.recorded.RttColumn;
import io.flowsweep.units.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What a row must say of the list that it replays. */
final class ReplayDoubts {
  /** No path on Earth takes this long on average, by way of a satellite or not. */
  private static final double LONGEST_MEAN_RTT = 1;

  private ReplayDoubts() {}

  static List<String> of(
      ClassTraffic.Recorded list, DumbbellConfig.Window window, boolean rttGiven) {
    FlowTable table = list.offered().flows().table();
    List<String> doubts = new ArrayList<>(list.offered().doubtsOfReplay());
    if (list.lastStart() >= window.end()) {
      double end = window.end() / list.offered().stretch();
      doubts.add(
          "%s of the %s flows in %s start after duration and are not counted (leave duration out)"
              .formatted(
                  IntStream.range(0, table.count())
                      .filter(flow -> table.start(flow) >= end)
                      .count(),
                  table.count(),
                  table.name()));
    }
    RttColumn own = list.offered().flows().rtts();
    if (rttGiven && own.flows() == table.count()) {
      doubts.add("rtt has no effect, since every flow in " + table.name() + " has its own");
    }
    if (own.mean() >= LONGEST_MEAN_RTT) {
      doubts.add(
          "the column rtt of %s is read as seconds, and averages %s; if it holds milliseconds, divide it by 1000"
              .formatted(table.name(), Decimals.rounded(own.mean(), 3)));
    }
    return doubts;
  }
}
