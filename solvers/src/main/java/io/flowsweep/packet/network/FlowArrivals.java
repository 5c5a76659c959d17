package io.flowsweep.packet.network;

import io.flowsweep.packet.wire.EventLoop;
import io.flowsweep.parameters.Method;
import io.flowsweep.simulation.JobSource;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.arrivals.Batch;
import io.flowsweep.simulation.arrivals.RandomStreams;
import io.flowsweep.traffic.Traffic;
import java.util.List;

/** Opens the flows of the classes. They come from the flow-level simulator's own source. */
final class FlowArrivals extends EventLoop.Actor {
  private static final SimulationParameters POISSON = SimulationParameters.usual(Method.SIMULATE);

  private final JobSource source;
  private final DumbbellConfig.Links links;
  private final Connections connections;
  private final List<Connections.Origin> classes;

  /** Takes traffic with a positive load. */
  FlowArrivals(
      EventLoop loop,
      Traffic traffic,
      RandomStreams streams,
      DumbbellConfig.Links links,
      Connections connections,
      List<Connections.Origin> classes) {
    super(loop);
    this.source = new JobSource(traffic, POISSON, Batch.SINGLE, streams);
    this.links = links;
    this.connections = connections;
    this.classes = classes;
  }

  void awaitNext(double now) {
    wakeAt(now + source.next() / links.capacity());
  }

  @Override
  public void wake(double now) {
    connections.open(classes.get(source.jobClass()), links.packetsFor(source.size()), now);
    awaitNext(now);
  }
}
