package io.flowsweep.packet.network;

import io.flowsweep.model.NoResultException;
import io.flowsweep.packet.queue.PacketQueue;
import io.flowsweep.packet.tcp.Receiver;
import io.flowsweep.packet.tcp.Sender;
import io.flowsweep.packet.tcp.TcpOptions;
import io.flowsweep.packet.wire.EventLoop;
import io.flowsweep.packet.wire.Packet;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.random.RandomGenerator;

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
  private final PacketQueue queue;
  private final Deque<Connection> spare = new ArrayDeque<>();
  private Connection[] all = new Connection[16];
  private int made;
  private int inFlight;
  private long ended;
  private double lastEnd;

  /** What the flows of one persistent connection, transfer or class have in common. */
  record Origin(
      AccessLinks access,
      int trafficClass,
      FlowMeter meter,
      FlowLog log,
      RandomGenerator jitterRandom) {}

  private final class Connection {
    final int flow;
    final Sender sender;
    final Receiver receiver;
    AccessLinks access;
    Origin origin;
    double size;
    double start;
    long packets;
    int packetsInFlight;

    Connection(int flow, Origin origin) {
      this.flow = flow;
      this.access = origin.access();
      this.origin = origin;
      this.sender = new Sender(flow, tcp, loop, origin.jitterRandom(), this::send);
      this.receiver = new Receiver(flow, tcp.delayedAck(), loop, this::acknowledge);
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
      double sending = (double) packets * links.packetSize() / links.capacity();
      origin.log().add(size, start, end, 2 * access.rtt() + sending);
    }

    void retirePacket() {
      inFlight--;
      if (--packetsInFlight == 0 && sender.finished()) {
        spare.push(this);
      }
    }
  }

  Connections(EventLoop loop, DumbbellConfig config, PacketQueue queue) {
    this.loop = loop;
    this.links = config.links();
    this.tcp = config.tcp();
    this.queue = queue;
  }

  /** Opens a flow, whose size is infinite if it is persistent. */
  void open(Origin origin, double size, double now) {
    long packets = links.packetsFor(size);
    Connection connection = spare.isEmpty() ? make(origin) : spare.pop();
    connection.access = origin.access();
    connection.origin = origin;
    connection.size = size;
    connection.start = now;
    connection.packets = packets;
    origin.meter().noteStart(now);
    queue.open(connection.flow, origin.trafficClass());
    connection.receiver.open();
    connection.sender.open(packets, origin.jitterRandom(), now);
  }

  private Connection make(Origin origin) {
    if (made == MOST_OPEN) {
      throw NoResultException.invalid(
          "duration must be shorter, or load or arrival_rate lower: over "
              + MOST_OPEN
              + " flows were open at once");
    }
    if (made == all.length) {
      all = Arrays.copyOf(all, 2 * made);
    }
    all[made] = new Connection(made, origin);
    return all[made++];
  }

  /** Takes a packet that the bottleneck has sent. */
  void pass(long packet, double time) {
    all[Packet.flow(packet)].access.leaveBottleneck(packet, time);
  }

  /** Takes a packet that the bottleneck has refused. */
  void drop(long packet) {
    all[Packet.flow(packet)].retirePacket();
  }

  void reachReceiver(long packet, double time) {
    Connection connection = all[Packet.flow(packet)];
    connection.origin.meter().noteDelivery(connection.receiver.receive(packet, time), time);
    connection.retirePacket();
  }

  void reachSender(long ack, double now) {
    Connection connection = all[Packet.flow(ack)];
    if (!connection.sender.finished()) {
      connection.sender.receive(ack, now);
      if (connection.sender.finished()) {
        connection.origin.meter().noteEnd(connection.packets, connection.start, now);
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
