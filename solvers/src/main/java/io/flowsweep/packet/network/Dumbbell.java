package io.flowsweep.packet.network;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.Cancellation;
import io.flowsweep.model.NoResultException;
import io.flowsweep.packet.queue.PacketQueue;
import io.flowsweep.packet.wire.DelayLine;
import io.flowsweep.packet.wire.EventLoop;
import io.flowsweep.packet.wire.Transmitter;
import io.flowsweep.packet.wire.WireSizes;
import io.flowsweep.simulation.arrivals.RandomStreams;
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

  /** A short replay beside other traffic may still need the seconds of a few timeouts. */
  private static final double SHORTEST_REPLAY = 10;

  /** It looks whether they have ended each time that it has grown by this part of its length. */
  private static final int LOOKS = 256;

  private final DumbbellConfig config;

  private final EventLoop hosts = new EventLoop();
  private final EventLoop forwardArrivals = new EventLoop();
  private final EventLoop reverseArrivals = new EventLoop();
  private final Connections connections;
  private final QueuedLink forward;
  private final FifoLink reverse;
  private final Sources.Meters meters;
  private final double shortestDelay;

  /**
   * What a run measured. A transfer's meter covers the whole run, and the others the window.
   *
   * @param length the seconds that the window lasted
   * @param packets the data packets that the bottleneck sent, either way
   * @param inFlight the packets of every kind that were on their way at the end
   * @param mostOpen the most connections in use at once
   * @param stop when the run stopped waiting for flows; the figures before it are as at its
   *     duration
   */
  public record Run(
      double length,
      QueuedLink.Reading link,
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

  private Dumbbell(
      DumbbellConfig config, PacketQueue.Factory queues, RandomStreams streams, FlowLog log) {
    DumbbellConfig.Links links = config.links();
    ClassTraffic classes = config.flows().classes();
    WireSizes sizes = new WireSizes(links.withHeaders());
    this.config = config;
    this.connections = new Connections(hosts, config, sizes, this::announce);
    Exits exits = new Exits(connections::pass, connections::drop);
    this.forward =
        new QueuedLink(
            links.capacity(),
            sizes,
            classes == null ? 0 : classes.longestRtt(),
            exits,
            port -> queues.make(port, streams.of(RandomStreams.Purpose.EARLY_DETECTION, 0)));
    this.reverse =
        new FifoLink(
            new Transmitter(links.capacity(), sizes, 0),
            links.reverseBuffer(),
            config.window().end(),
            exits);
    Sources sources = new Sources(config, hosts, connections, sizes, streams);
    this.meters =
        sources.start(
            new DelayLine.End(forwardArrivals, forward),
            new DelayLine.End(reverseArrivals, reverse),
            log);
    this.shortestDelay = sources.shortestDelay();
  }

  private void announce(int flow, int trafficClass) {
    forward.queue().open(flow, trafficClass);
  }

  /** Makes one run. The log gets the flows that the sojourns count. */
  public static Run run(
      DumbbellConfig config,
      PacketQueue.Factory queues,
      RandomStreams streams,
      Awaited awaited,
      FlowLog log) {
    DumbbellConfig.Window window = config.window();
    FlowLog counted =
        (size, start, end, leastTime) -> {
          if (window.contains(awaited.classes() ? start : end)) {
            log.add(size, start, end, leastTime);
          }
        };
    return new Dumbbell(config, queues, streams, counted).run(awaited);
  }

  private Run run(Awaited awaited) {
    DumbbellConfig.Window window = config.window();
    runUntil(window.start());
    forward.openWindow(window.start());
    double end = window.isOpenEnded() ? runToLastFlow() : runUntil(window.end());
    List<FlowMeter> waitedFor = new ArrayList<>(awaited.classes() ? meters.classes() : List.of());
    awaited.transfers().forEach(index -> waitedFor.add(meters.transfers().get(index)));
    Run run =
        new Run(
            end - window.start(),
            forward.read(end),
            meters.persistent(),
            meters.reverse(),
            meters.transfers(),
            meters.classes(),
            forward.dataSent() + reverse.dataSent(),
            connections.inFlight(),
            connections.mostOpen(),
            runOn(waitedFor, end));
    if (awaited.classes()) {
      connections.logUnfinished(run.stop());
    }
    return run;
  }

  /** Returns the time at which a run stops waiting for flows. A list alone is sure to end. */
  private double bound() {
    DumbbellConfig.Flows flows = config.flows();
    ClassTraffic.Recorded list = flows.recorded();
    if (list == null) {
      return LONGEST_RUN * config.window().end();
    }
    if (!flows.hasOthers()) {
      return Double.POSITIVE_INFINITY;
    }
    double duration =
        config.window().isOpenEnded()
            ? flows.transfers().stream()
                .mapToDouble(DumbbellConfig.Transfer::start)
                .reduce(SHORTEST_REPLAY, Math::max)
            : config.window().end();
    return LONGEST_RUN * Math.max(duration, list.leastDuration());
  }

  /** Returns when the last recorded flow or transfer ended, or else the bound. */
  private double runToLastFlow() {
    long flows =
        (long) requireNonNull(config.flows().recorded()).count()
            + config.flows().transfers().size();
    double bound = bound();
    while (connections.ended() < flows) {
      double now = nextTime();
      if (now >= bound) {
        return bound;
      }
      runAhead(now, bound);
    }
    runUntil(connections.lastEnd());
    return Math.max(connections.lastEnd(), forward.lastEvent());
  }

  /** Returns the time reached. Flows that are pending then have outlasted the bound. */
  private double runOn(List<FlowMeter> awaited, double from) {
    double bound = bound();
    double now = from;
    while (now < bound && awaited.stream().anyMatch(each -> each.pending() > 0)) {
      try {
        now = runUntil(Math.min(bound, now + now / LOOKS));
      } catch (NoResultException tooManyFlowsOrPackets) {
        break; // The window was within the limits, so what it measured stands.
      }
    }
    return now;
  }

  /** Returns the time given. */
  private double runUntil(double end) {
    for (double now = nextTime(); now < end; now = nextTime()) {
      runAhead(now, end);
    }
    return end;
  }

  private void runAhead(double now, double end) {
    Cancellation.check();
    double horizon = Math.min(end, Math.max(now + shortestDelay, Math.nextUp(now)));
    hosts.runUntil(horizon);
    forwardArrivals.runUntil(horizon);
    forward.sendUntil(Math.nextDown(horizon));
    reverseArrivals.runUntil(horizon);
  }

  private double nextTime() {
    return Math.min(
        Math.min(hosts.nextTime(), forward.nextDeparture()),
        Math.min(forwardArrivals.nextTime(), reverseArrivals.nextTime()));
  }
}
