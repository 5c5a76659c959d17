package io.flowsweep.packet.network;

import io.flowsweep.model.Cancellation;
import io.flowsweep.model.NoResultException;
import io.flowsweep.packet.network.Connections.Origin;
import io.flowsweep.packet.queue.PacketQueue;
import io.flowsweep.packet.tcp.Sender;
import io.flowsweep.packet.wire.DelayLine;
import io.flowsweep.packet.wire.EventLoop;
import io.flowsweep.packet.wire.Timer;
import io.flowsweep.simulation.arrivals.RandomStreams;
import io.flowsweep.traffic.Traffic;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * One run: senders and receivers on access links, either side of a duplex bottleneck.
 *
 * <p>The hosts and the bottleneck's two directions have an event loop each. None can affect another
 * sooner than the shortest access link's delay, so each in turn runs ahead by that much. The result
 * is that of one clock, but packets are handled in trains, which is faster.
 */
public final class Dumbbell {
  /** A run waits for its flows until this many times its duration. */
  private static final int LONGEST_RUN = 20;

  /** How often in one duration it looks whether they have ended. */
  private static final int LOOKS = 256;

  private final DumbbellConfig config;
  private final RandomStreams streams;
  private final EventLoop hosts = new EventLoop();
  private final EventLoop forwardArrivals = new EventLoop();
  private final EventLoop reverseArrivals = new EventLoop();
  private final Connections connections;
  private final ForwardLink forward;
  private final ReverseLink reverse;
  private int originCount;
  private double shortestDelay = Double.POSITIVE_INFINITY;

  /**
   * What a run measured. A transfer's meter covers the whole run, and the others the window.
   *
   * @param packets the data packets that the bottleneck sent, either way
   * @param inFlight the packets of every kind that were on their way at the end
   * @param mostOpen the most connections in use at once
   * @param stop when the run stopped waiting for flows; the figures before it are as at its
   *     duration
   */
  public record Run(
      ForwardLink.Reading link,
      List<FlowMeter> persistent,
      List<FlowMeter> reverse,
      List<FlowMeter> transfers,
      List<FlowMeter> classes,
      long packets,
      int inFlight,
      int mostOpen,
      double stop) {}

  /**
   * The flows for which a run goes on past its duration, with all its traffic.
   *
   * @param classes whether it waits for the classes' flows that arrived in the window
   * @param transfers the indices of the transfers that it waits for
   */
  public record Awaited(boolean classes, Set<Integer> transfers) {
    public static final Awaited NONE = new Awaited(false, Set.of());
  }

  private Dumbbell(DumbbellConfig config, PacketQueue queue, RandomStreams streams) {
    this.config = config;
    this.streams = streams;
    this.connections = new Connections(hosts, config.tcp(), queue);
    this.forward = new ForwardLink(config, queue, connections);
    this.reverse = new ReverseLink(config, connections);
  }

  /** Takes an empty queue, and uses it up. */
  public static Run run(
      DumbbellConfig config, PacketQueue queue, RandomStreams streams, Awaited awaited) {
    return new Dumbbell(config, queue, streams).run(awaited);
  }

  private Run run(Awaited awaited) {
    DumbbellConfig.Window window = config.window();
    DelayLine.End forwardEnd = new DelayLine.End(forwardArrivals, forward);
    DelayLine.End reverseEnd = new DelayLine.End(reverseArrivals, reverse);
    AccessLinks.Ends forth = ends(forwardEnd, reverseEnd);
    List<FlowMeter> persistent = openPersistent(config.flows().rtts(), forth);
    List<FlowMeter> back =
        openPersistent(config.flows().reverseRtts(), ends(reverseEnd, forwardEnd));
    List<FlowMeter> transfers = planTransfers(forth);
    List<FlowMeter> classes = planClasses(forth);
    runUntil(window.start());
    forward.openWindow(window.start());
    runUntil(window.end());
    List<FlowMeter> waitedFor = new ArrayList<>(awaited.classes() ? classes : List.of());
    awaited.transfers().forEach(index -> waitedFor.add(transfers.get(index)));
    return new Run(
        forward.read(window.end()),
        persistent,
        back,
        transfers,
        classes,
        forward.dataSent() + reverse.dataSent(),
        connections.inFlight(),
        connections.mostOpen(),
        runOn(waitedFor));
  }

  /** Returns the time reached. Flows that are pending then have outlasted the bound. */
  private double runOn(List<FlowMeter> meters) {
    double duration = config.window().end();
    double now = duration;
    while (now < LONGEST_RUN * duration && meters.stream().anyMatch(each -> each.pending() > 0)) {
      try {
        runUntil(now + duration / LOOKS);
      } catch (NoResultException tooManyFlowsOrPackets) {
        break; // The window was within the limits, so what it measured stands.
      }
      now += duration / LOOKS;
    }
    return now;
  }

  private void runUntil(double end) {
    for (double now = nextTime(); now < end; now = nextTime()) {
      Cancellation.check();
      double horizon = Math.min(end, Math.max(now + shortestDelay, Math.nextUp(now)));
      hosts.runUntil(horizon);
      forwardArrivals.runUntil(horizon);
      forward.sendUntil(Math.nextDown(horizon));
      reverseArrivals.runUntil(horizon);
    }
  }

  private double nextTime() {
    return Math.min(
        Math.min(hosts.nextTime(), forward.nextDeparture()),
        Math.min(forwardArrivals.nextTime(), reverseArrivals.nextTime()));
  }

  private AccessLinks.Ends ends(DelayLine.End forData, DelayLine.End forAcks) {
    return new AccessLinks.Ends(
        forData,
        new DelayLine.End(hosts, connections::reachReceiver),
        forAcks,
        new DelayLine.End(hosts, connections::reachSender));
  }

  private Origin origin(
      double rtt, AccessLinks.Ends ends, int trafficClass, DumbbellConfig.Window window) {
    shortestDelay = Math.min(shortestDelay, rtt / 4);
    return new Origin(
        new AccessLinks(config, rtt, trafficClass != PacketQueue.NO_CLASS, ends),
        trafficClass,
        new FlowMeter(window),
        streams.of(RandomStreams.Purpose.JITTER, originCount++));
  }

  private List<FlowMeter> openPersistent(List<Double> rtts, AccessLinks.Ends ends) {
    List<FlowMeter> meters = new ArrayList<>();
    for (double rtt : rtts) {
      Origin origin = origin(rtt, ends, PacketQueue.NO_CLASS, config.window());
      connections.open(origin, Sender.ENDLESS, 0);
      meters.add(origin.meter());
    }
    return meters;
  }

  private List<FlowMeter> planTransfers(AccessLinks.Ends ends) {
    DumbbellConfig.Window wholeRun = new DumbbellConfig.Window(0, config.window().end());
    List<FlowMeter> meters = new ArrayList<>();
    for (DumbbellConfig.Transfer transfer : config.flows().transfers()) {
      Origin origin = origin(transfer.rtt(), ends, PacketQueue.NO_CLASS, wholeRun);
      long packets = config.links().packetsFor(transfer.size());
      new Timer(hosts, now -> connections.open(origin, packets, now)).set(transfer.start());
      meters.add(origin.meter());
    }
    return meters;
  }

  private List<FlowMeter> planClasses(AccessLinks.Ends ends) {
    List<Origin> origins = new ArrayList<>();
    for (double rtt : config.flows().classRtts()) {
      origins.add(origin(rtt, ends, origins.size(), config.window()));
    }
    Traffic traffic = config.flows().classes();
    if (traffic != null && traffic.load() > 0) {
      new FlowArrivals(hosts, traffic, streams, config.links(), connections, origins).awaitNext(0);
    }
    return origins.stream().map(Origin::meter).toList();
  }
}
