package io.flowsweep.packet.network;

import io.flowsweep.packet.wire.DelayLine;
import io.flowsweep.packet.wire.Packet;
import io.flowsweep.packet.wire.PacketSink;
import io.flowsweep.packet.wire.Transmitter;
import io.flowsweep.packet.wire.WireSizes;

/**
 * The two duplex access links of a persistent flow, a transfer or a class. What lies between a
 * bottleneck and the next place where packets can meet others is computed at once, with no event:
 * such hosts run ahead of the clock.
 */
final class AccessLinks {
  private final Transmitter fromSender;
  private final Transmitter toReceiver;
  private final Transmitter fromReceiver;
  private final Transmitter toSender;
  private final DelayLine dataToBottleneck;
  private final DelayLine dataToReceiver;
  private final DelayLine acksToBottleneck;
  private final DelayLine acksToSender;
  private final PacketSink receivers;
  private final PacketSink senders;
  private final boolean receiversKeepTime;
  private final boolean shared;
  private final double rtt;

  /** Where the links lead. */
  record Ends(
      DelayLine.End dataBottleneck,
      DelayLine.End receivers,
      DelayLine.End ackBottleneck,
      DelayLine.End senders) {}

  /** Shared links carry several flows, whose senders must take them in order of time. */
  AccessLinks(DumbbellConfig config, WireSizes sizes, double rtt, boolean shared, Ends ends) {
    double capacity = config.links().accessCapacity();
    this.fromSender = new Transmitter(capacity, sizes, rtt / 4);
    this.toReceiver = new Transmitter(capacity, sizes, rtt / 4);
    this.fromReceiver = new Transmitter(capacity, sizes, rtt / 4);
    this.toSender = new Transmitter(capacity, sizes, rtt / 4);
    this.dataToBottleneck = new DelayLine(ends.dataBottleneck());
    this.dataToReceiver = new DelayLine(ends.receivers());
    this.acksToBottleneck = new DelayLine(ends.ackBottleneck());
    this.acksToSender = new DelayLine(ends.senders());
    this.receivers = ends.receivers().sink();
    this.senders = ends.senders().sink();
    this.shared = shared;
    this.rtt = rtt;
    this.receiversKeepTime = config.tcp().delayedAck();
  }

  double rtt() {
    return rtt;
  }

  void leaveSender(long packet, double time) {
    dataToBottleneck.add(packet, fromSender.carry(packet, time));
  }

  void leaveReceiver(long ack, double time) {
    acksToBottleneck.add(ack, fromReceiver.carry(ack, time));
  }

  void leaveBottleneck(long packet, double time) {
    if (Packet.has(packet, Packet.ACK)) {
      double arrival = toSender.carry(packet, time);
      if (shared) {
        acksToSender.add(packet, arrival);
      } else {
        senders.accept(packet, arrival);
      }
    } else if (receiversKeepTime) {
      dataToReceiver.add(packet, toReceiver.carry(packet, time));
    } else {
      // With no timer, a receiver's answer depends on the order of its packets alone.
      receivers.accept(packet, toReceiver.carry(packet, time));
    }
  }
}
