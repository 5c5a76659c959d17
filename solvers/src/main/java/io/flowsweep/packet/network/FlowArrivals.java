package io.flowsweep.packet.network;

import io.flowsweep.packet.wire.EventLoop;
import io.flowsweep.simulation.Arrivals;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Opens the flows of the classes as they arrive. */
final class FlowArrivals extends EventLoop.Actor {
  private final Arrivals source;
  private final double capacity;
  private final Connections connections;
  private final List<Origin> classes;
  private final BiFunction<Origin, Double, Origin> atRtt;
  private final Map<OwnRtt, Origin> others = new HashMap<>();

  private record OwnRtt(int trafficClass, double rtt) {}

  /** {@code atRtt} makes what the flows of a class have in common at another round trip. */
  FlowArrivals(
      EventLoop loop,
      Arrivals source,
      double capacity,
      Connections connections,
      List<Origin> classes,
      BiFunction<Origin, Double, Origin> atRtt) {
    super(loop);
    this.source = source;
    this.capacity = capacity;
    this.connections = connections;
    this.classes = classes;
    this.atRtt = atRtt;
  }

  void awaitNext(double now) {
    double gap = source.next();
    if (gap < Double.POSITIVE_INFINITY) {
      wakeAt(now + gap / capacity);
    }
  }

  @Override
  public void wake(double now) {
    connections.open(origin(), source.size(), now);
    awaitNext(now);
  }

  private Origin origin() {
    Origin usual = classes.get(source.jobClass());
    return Double.isNaN(source.rtt())
        ? usual
        : others.computeIfAbsent(
            new OwnRtt(source.jobClass(), RecordedRtts.rounded(source.rtt())),
            own -> atRtt.apply(usual, own.rtt()));
  }
}
