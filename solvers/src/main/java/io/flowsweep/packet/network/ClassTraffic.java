package io.flowsweep.packet.network;

import io.flowsweep.packet.network.DumbbellConfig.HostPair;
import io.flowsweep.simulation.Arrivals;
import io.flowsweep.simulation.JobSource;
import io.flowsweep.simulation.Replay;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.arrivals.Batch;
import io.flowsweep.simulation.arrivals.RandomStreams;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.recorded.OfferedFlows;
import java.util.List;

/** The flows that arrive in classes, from the flow-level simulators' own sources. */
public sealed interface ClassTraffic {
  /** Returns the hosts of each class. A recorded flow may have a round trip of its own. */
  List<HostPair> hosts();

  default double shortestRtt() {
    return hosts().stream().mapToDouble(HostPair::rtt).min().orElseThrow();
  }

  default double longestRtt() {
    return hosts().stream().mapToDouble(HostPair::rtt).max().orElseThrow();
  }

  /** Returns whether any flow ever arrives. */
  boolean hasFlows();

  /** Needs {@link #hasFlows}. */
  Arrivals arrivals(RandomStreams streams);

  /** Endless arrivals that are drawn from laws. */
  record Drawn(Traffic traffic, SimulationParameters pattern, List<HostPair> hosts)
      implements ClassTraffic {
    @Override
    public boolean hasFlows() {
      return traffic.load() > 0;
    }

    @Override
    public Arrivals arrivals(RandomStreams streams) {
      return new JobSource(traffic, pattern, Batch.SINGLE, streams);
    }
  }

  /** A list of flows, whose own round trips are {@link RecordedRtts#rounded}. */
  record Recorded(OfferedFlows offered, List<HostPair> hosts, double shortestRtt, double longestRtt)
      implements ClassTraffic {
    @Override
    public boolean hasFlows() {
      return true;
    }

    @Override
    public Arrivals arrivals(RandomStreams streams) {
      return new Replay(offered);
    }

    public int count() {
      return offered.flows().table().count();
    }

    public double lastStart() {
      return offered.flows().table().span() * offered.stretch();
    }

    /** Returns the earliest time by which the link could have both met and sent them all. */
    public double leastDuration() {
      return Math.max(lastStart(), offered.flows().table().totalSize() / offered.capacity());
    }
  }
}
