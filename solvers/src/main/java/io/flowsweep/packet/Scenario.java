package io.flowsweep.packet;

import io.flowsweep.traffic.Traffic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A checked network and its traffic, in bytes and seconds: all but the queue and the seed. */
record Scenario(Links links, Tcp tcp, Flows flows, Window window) {

  /** The buffers count the packets that can wait. */
  record Links(
      double capacity, double accessCapacity, double packetSize, int buffer, int reverseBuffer) {

    Transmitter bottleneck() {
      return new Transmitter(capacity, packetSize, 0);
    }

    Transmitter access(double delay) {
      return new Transmitter(accessCapacity, packetSize, delay);
    }

    /** Returns the data packets of a flow; {@link Sender#ENDLESS} if they are past counting. */
    long packetsFor(double size) {
      return Math.max(1, (long) Math.ceil(Packet.snapped(size / packetSize)));
    }
  }

  record Tcp(long maxWindow, boolean delayedAck, double jitter) {}

  /** The round trips are those of propagation alone. */
  record Flows(
      List<Double> rtts,
      List<Double> reverseRtts,
      List<Transfer> transfers,
      @Nullable Traffic classes,
      List<Double> classRtts) {}

  record Transfer(double size, double rtt, double start) {}

  /** The part of a run that is measured. */
  record Window(double start, double end) {
    boolean contains(double time) {
      return time >= start && time < end;
    }

    double middle() {
      return (start + end) / 2;
    }

    double length() {
      return end - start;
    }
  }
}
