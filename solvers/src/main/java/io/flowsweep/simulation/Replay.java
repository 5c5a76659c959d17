package io.flowsweep.simulation;

import io.flowsweep.model.Cancellation;
import io.flowsweep.table.FlowTable;
import io.flowsweep.traffic.recorded.OfferedFlows;
import io.flowsweep.traffic.recorded.RecordedFlows;

/**
 * The flows of a table as arrivals, the first at time 0, and those that start together in the order
 * of their rows. It reads the table in place: a stretch to another load only scales each gap.
 */
public final class Replay implements Arrivals {
  private final RecordedFlows flows;
  private final FlowTable table;
  private final double workPerSecond;
  private final int end;
  private int flow;
  private double start;

  public Replay(OfferedFlows offered) {
    this(offered, 0, offered.flows().table().count());
  }

  /** Replays the flows from one place in the table to before another, which must be later. */
  public Replay(OfferedFlows offered, int from, int to) {
    this.flows = offered.flows();
    this.table = flows.table();
    this.workPerSecond = offered.capacity() * offered.stretch();
    this.end = to;
    this.flow = from - 1;
    this.start = table.start(from);
  }

  @Override
  public double next() {
    if (flow + 1 == end) {
      return Double.POSITIVE_INFINITY;
    }
    if (++flow % 4096 == 0) {
      Cancellation.check();
    }
    double before = start;
    start = table.start(flow);
    return (start - before) * workPerSecond;
  }

  @Override
  public int jobClass() {
    return flows.classOf(flow);
  }

  @Override
  public double size() {
    return table.size(flow);
  }

  @Override
  public double rtt() {
    return table.rtt(flow);
  }
}
