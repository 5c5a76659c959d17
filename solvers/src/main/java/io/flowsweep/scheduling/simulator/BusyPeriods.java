package io.flowsweep.scheduling.simulator;

import io.flowsweep.model.SharedWork;
import io.flowsweep.model.Workspace;
import io.flowsweep.simulation.Replay;
import io.flowsweep.traffic.recorded.OfferedFlows;
import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;

/**
 * When a server is busy with a list of flows, which is the same under every discipline that does
 * not idle while there is work.
 *
 * @param duration the time from the first start to the last end, in units of size
 * @param weighty the busy periods that hold the few largest flows, in order
 */
record BusyPeriods(double duration, List<Period> weighty) {

  /** The flows from one place in the table to before another. */
  record Period(int from, int to) {}

  static BusyPeriods of(OfferedFlows offered, Workspace workspace) {
    return workspace.shared(new Key(offered));
  }

  private record Key(OfferedFlows offered) implements SharedWork<BusyPeriods> {
    /** By Lindley's recursion. */
    @Override
    public BusyPeriods compute() {
      int count = offered.flows().count();
      PrimitiveIterator.OfInt marks =
          IntStream.concat(
                  offered.flows().weightyFlows().stream().mapToInt(Integer::intValue),
                  IntStream.of(count))
              .iterator();
      List<Period> weighty = new ArrayList<>();
      Replay arrivals = new Replay(offered);
      double elapsed = 0;
      double work = 0;
      int mark = marks.nextInt();
      int from = 0;
      for (int flow = 0; flow < count; flow++) {
        double gap = arrivals.next();
        if (mark < flow && gap > work) {
          weighty.add(new Period(from, flow));
          while (mark < flow) {
            mark = marks.nextInt();
          }
        }
        from = gap > work ? flow : from;
        elapsed += gap;
        work = Math.max(0, work - gap) + arrivals.size();
      }
      if (mark < count) {
        weighty.add(new Period(from, count));
      }
      return new BusyPeriods(elapsed + work, List.copyOf(weighty));
    }

    @Override
    public int keep() {
      return SojournReplay.LOADS_KEPT;
    }
  }
}
