package io.flowsweep.packet.network;

import io.flowsweep.packet.network.DumbbellConfig.HostPair;
import io.flowsweep.packet.network.DumbbellConfig.Window;
import io.flowsweep.packet.queue.PacketQueue;
import io.flowsweep.packet.wire.DelayLine;
import io.flowsweep.packet.wire.EventLoop;
import io.flowsweep.packet.wire.Framing;
import io.flowsweep.packet.wire.Timer;
import io.flowsweep.packet.wire.WireSizes;
import io.flowsweep.simulation.arrivals.RandomStreams;
import java.util.ArrayList;
import java.util.List;

/** Sets up the hosts of one run with their access links, and makes their flows start. */
final class Sources {
  private final DumbbellConfig config;
  private final EventLoop loop;
  private final Connections connections;
  private final WireSizes sizes;
  private final RandomStreams streams;
  private int made;
  private double shortestRtt = Double.POSITIVE_INFINITY;

  /**
   * The meters of each kind of traffic. A transfer's covers the whole run, the others the window.
   */
  record Meters(
      List<FlowMeter> persistent,
      List<FlowMeter> reverse,
      List<FlowMeter> transfers,
      List<FlowMeter> classes) {}

  Sources(
      DumbbellConfig config,
      EventLoop loop,
      Connections connections,
      WireSizes sizes,
      RandomStreams streams) {
    this.config = config;
    this.loop = loop;
    this.connections = connections;
    this.sizes = sizes;
    this.streams = streams;
  }

  /** Takes the two directions of the bottleneck, and the log for the flows of the classes. */
  Meters start(DelayLine.End forward, DelayLine.End reverse, FlowLog log) {
    DumbbellConfig.Flows flows = config.flows();
    AccessLinks.Ends forth = ends(forward, reverse);
    AccessLinks.Ends back = ends(reverse, forward);
    int trafficClass = flows.classHosts().size();
    List<Origin> persistent = new ArrayList<>();
    for (HostPair hosts : flows.forward()) {
      persistent.add(openPersistent(hosts, forth, trafficClass++));
    }
    List<Origin> backward = new ArrayList<>();
    for (HostPair hosts : flows.reverse()) {
      backward.add(openPersistent(hosts, back, PacketQueue.NO_CLASS));
    }
    List<Origin> transfers = new ArrayList<>();
    for (DumbbellConfig.Transfer transfer : flows.transfers()) {
      transfers.add(planTransfer(transfer, forth, trafficClass++));
    }
    return new Meters(
        meters(persistent), meters(backward), meters(transfers), meters(planClasses(forth, log)));
  }

  /** Returns the least delay of any access link, once the flows are started. */
  double shortestDelay() {
    return shortestRtt / 4;
  }

  private static List<FlowMeter> meters(List<Origin> origins) {
    return origins.stream().map(Origin::meter).toList();
  }

  private AccessLinks.Ends ends(DelayLine.End forData, DelayLine.End forAcks) {
    return new AccessLinks.Ends(
        forData,
        new DelayLine.End(loop, connections::reachReceiver),
        forAcks,
        new DelayLine.End(loop, connections::reachSender));
  }

  private Origin origin(
      HostPair hosts, AccessLinks access, int trafficClass, Window window, FlowLog log) {
    Framing framing = config.links().framing(hosts.tcp());
    shortestRtt = Math.min(shortestRtt, hosts.rtt());
    return new Origin(
        access,
        hosts.tcp(),
        framing,
        trafficClass,
        new FlowMeter(window, framing),
        log,
        streams.of(RandomStreams.Purpose.JITTER, made++));
  }

  private Origin single(HostPair hosts, AccessLinks.Ends ends, int trafficClass, Window window) {
    AccessLinks access = new AccessLinks(config, sizes, hosts.rtt(), /* shared= */ false, ends);
    return origin(hosts, access, trafficClass, window, FlowLog.NONE);
  }

  private AccessLinks shared(double rtt, AccessLinks.Ends ends) {
    return new AccessLinks(config, sizes, rtt, /* shared= */ true, ends);
  }

  private Origin openPersistent(HostPair hosts, AccessLinks.Ends ends, int trafficClass) {
    Origin origin = single(hosts, ends, trafficClass, config.window());
    connections.open(origin, Double.POSITIVE_INFINITY, 0);
    return origin;
  }

  private Origin planTransfer(
      DumbbellConfig.Transfer transfer, AccessLinks.Ends ends, int trafficClass) {
    Origin origin =
        single(transfer.hosts(), ends, trafficClass, new Window(0, config.window().end()));
    new Timer(loop, now -> connections.open(origin, transfer.size(), now)).set(transfer.start());
    return origin;
  }

  private List<Origin> planClasses(AccessLinks.Ends ends, FlowLog log) {
    List<Origin> origins = new ArrayList<>();
    for (HostPair hosts : config.flows().classHosts()) {
      origins.add(origin(hosts, shared(hosts.rtt(), ends), origins.size(), config.window(), log));
    }
    ClassTraffic traffic = config.flows().classes();
    if (traffic != null && traffic.hasFlows()) {
      shortestRtt = Math.min(shortestRtt, traffic.shortestRtt());
      new FlowArrivals(
              loop,
              traffic.arrivals(streams),
              config.links().capacity(),
              connections,
              origins,
              (usual, rtt) -> usual.with(shared(rtt, ends)))
          .awaitNext(0);
    }
    return origins;
  }
}
