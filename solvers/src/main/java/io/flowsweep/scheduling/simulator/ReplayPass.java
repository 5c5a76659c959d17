package io.flowsweep.scheduling.simulator;

import io.flowsweep.simulation.Replay;
import io.flowsweep.traffic.recorded.OfferedFlows;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one pass of all the flows through a server finds. Time is in units of size.
 *
 * @param duration the time from the first start to the last end
 * @param weighty the busy periods that hold the few largest flows, in order
 */
record ReplayPass(double totalSojourn, double duration, List<Period> weighty) {
  private static final int CELL = 0;

  /** The flows from one place in the table to before another, and the sum of their sojourns. */
  record Period(int from, int to, double totalSojourn) {}

  /**
   * Runs the flows until the last has left the server.
   *
   * @param beside gets the same flows, which costs less here than in a pass of its own
   */
  static ReplayPass of(OfferedFlows offered, SingleServer server, @Nullable BareSharing beside) {
    int count = offered.flows().count();
    List<Integer> largest = offered.flows().weightyFlows();
    List<Period> weighty = new ArrayList<>();
    Replay arrivals = new Replay(offered);
    int mark = firstFrom(largest, 0);
    int from = 0;
    double before = 0;
    double now = 0;
    double end = 0;
    for (int flow = 0; flow < count; flow++) {
      double gap = arrivals.next();
      double size = arrivals.size();
      now += gap;
      if (beside != null) {
        beside.serve(gap);
      }
      server.serve(gap);
      if (server.jobs().present() == 0) {
        if (mark < flow) {
          weighty.add(new Period(from, flow, server.totalSojourn() - before));
          mark = firstFrom(largest, flow);
        }
        from = flow;
        before = server.totalSojourn();
        end = now;
      }
      end += size;
      if (beside != null) {
        beside.admit(size);
      }
      server.admit(arrivals.jobClass(), size, CELL);
    }
    server.drain();
    if (mark < count) {
      weighty.add(new Period(from, count, server.totalSojourn() - before));
    }
    return new ReplayPass(server.totalSojourn(), end, weighty);
  }

  private static int firstFrom(List<Integer> places, int from) {
    return places.stream().filter(place -> place >= from).findFirst().orElse(Integer.MAX_VALUE);
  }

  /** Returns the sum of the sojourns in the busy periods of the largest flows. */
  double weightySojourn() {
    return weighty.stream().mapToDouble(Period::totalSojourn).sum();
  }
}
