package io.flowsweep.packet.network;

import io.flowsweep.model.NoResultException;
import io.flowsweep.packet.tcp.Receiver;
import io.flowsweep.packet.tcp.Sender;
import io.flowsweep.packet.tcp.Socket;
import io.flowsweep.packet.tcp.Tcp;
import io.flowsweep.packet.tcp.TcpOptions;
import io.flowsweep.packet.wire.EventLoop;
import io.flowsweep.packet.wire.Packet;
import io.flowsweep.packet.wire.WireSizes;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Map;

/**
 * The open connections, by the flow number that their packets carry. A number is used again once
 * its flow has ended and its last packet is gone, so memory does not grow with the run.
 */
final class Connections {
  private static final int MOST_OPEN = 250_000;
  private static final int MOST_IN_FLIGHT = 4_000_000;

  private final EventLoop loop;
  private final DumbbellConfig.Links links;
  private final TcpOptions tcp;
  private final WireSizes sizes;
  private final Announcer announcer;
  private final Map<Tcp, Deque<Connection>> spares = new EnumMap<>(Tcp.class);
  private Connection[] all = new Connection[16];
  private int made;
  private int inFlight;
  private long ended;
  private double lastEnd;

  /** Tells the queues of a new flow. */
  interface Announcer {
    void open(int flow, int trafficClass);
  }

  private final class Connection {
    final int flow;
    final Sender sender;
    final Receiver receiver;
    final Deque<Connection> spare;
    AccessLinks access;
    FlowMeter meter;
    Origin origin;
    double size;
    double start;
    long packets;
    int packetsInFlight;

    Connection(int flow, Origin origin, Deque<Connection> spare) {
      this.flow = flow;
      this.spare = spare;
      this.access = origin.access();
      this.meter = origin.meter();
      this.origin = origin;
      Tcp.Ends ends =
          origin
              .tcp()
              .connect(
                  new Socket(flow, tcp, links.packetSize(), loop, this::send, this::acknowledge));
      this.sender = ends.sender();
      this.receiver = ends.receiver();
    }

    private void send(long packet, double time) {
      packetsInFlight++;
      if (++inFlight > MOST_IN_FLIGHT) {
        throw NoResultException.invalid(
            "max_window or buffer must be smaller, or access_capacity larger: over "
                + MOST_IN_FLIGHT
                + " packets were in flight at once");
      }
      access.leaveSender(packet, time);
    }

    private void acknowledge(long ack, double time) {
      packetsInFlight++;
      inFlight++;
      access.leaveReceiver(ack, time);
    }

    void log(double end) {
      double sending = origin.framing().wireBytes(size) / links.capacity();
      origin.log().add(size, start, end, 2 * access.rtt() + sending);
    }

    void retirePacket() {
      inFlight--;
      if (--packetsInFlight == 0 && sender.finished()) {
        spare.push(this);
      }
    }
  }

  Connections(EventLoop loop, DumbbellConfig config, WireSizes sizes, Announcer announcer) {
    this.loop = loop;
    this.links = config.links();
    this.tcp = config.tcp();
    this.sizes = sizes;
    this.announcer = announcer;
  }

  /** Opens a flow, whose size is infinite if it is persistent. */
  void open(Origin origin, double size, double now) {
    long packets = origin.framing().packets(size);
    Deque<Connection> spare = spares.computeIfAbsent(origin.tcp(), absent -> new ArrayDeque<>());
    Connection connection = spare.isEmpty() ? make(origin, spare) : spare.pop();
    connection.access = origin.access();
    connection.meter = origin.meter();
    connection.origin = origin;
    connection.size = size;
    connection.start = now;
    connection.packets = packets;
    origin.meter().noteStart(now);
    sizes.setLast(connection.flow, origin.framing().lastBytes(size));
    announcer.open(connection.flow, origin.trafficClass());
    connection.receiver.open();
    connection.sender.open(packets, origin.random(), now);
  }

  private Connection make(Origin origin, Deque<Connection> spare) {
    if (made == MOST_OPEN) {
      throw NoResultException.invalid(
          "duration must be shorter, or load or arrival_rate lower: over "
              + MOST_OPEN
              + " flows were open at once");
    }
    if (made == all.length) {
      all = Arrays.copyOf(all, 2 * made);
    }
    all[made] = new Connection(made, origin, spare);
    return all[made++];
  }

  /** Takes a packet that the bottleneck has sent. */
  void pass(long packet, double time) {
    all[Packet.flow(packet)].access.leaveBottleneck(packet, time);
  }

  /** Takes a packet that the bottleneck has dropped. */
  void drop(long packet, double time) {
    all[Packet.flow(packet)].retirePacket();
  }

  void reachReceiver(long packet, double time) {
    Connection connection = all[Packet.flow(packet)];
    connection.meter.noteDelivery(connection.receiver.receive(packet, time), time);
    connection.retirePacket();
  }

  void reachSender(long ack, double now) {
    Connection connection = all[Packet.flow(ack)];
    if (!connection.sender.finished()) {
      connection.sender.receive(ack, now);
      if (connection.sender.finished()) {
        connection.meter.noteEnd(connection.packets, connection.start, now);
        connection.log(now);
        ended++;
        lastEnd = Math.max(lastEnd, now);
      }
    }
    connection.retirePacket();
  }

  /** Logs the flows that are still open, with their time so far. */
  void logUnfinished(double now) {
    Arrays.stream(all, 0, made)
        .filter(each -> !each.sender.finished())
        .forEach(each -> each.log(now));
  }

  /** Returns the number of flows that have ended. */
  long ended() {
    return ended;
  }

  /** Returns when the latest of them did, which may be ahead of the clock. */
  double lastEnd() {
    return lastEnd;
  }

  /** Returns the packets that have been sent and have neither arrived nor been dropped. */
  int inFlight() {
    return inFlight;
  }

  /** Returns the most connections that were in use at once. */
  int mostOpen() {
    return made;
  }
}
