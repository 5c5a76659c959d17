package io.flowsweep.packet.network;

import io.flowsweep.packet.tcp.TcpOptions;
import io.flowsweep.packet.wire.Packet;
import io.flowsweep.packet.wire.Transmitter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A checked network and its traffic, in bytes and seconds: all but the queue and the seed. */
public record DumbbellConfig(Links links, TcpOptions tcp, Flows flows, Window window) {

  /** The buffers count the packets that can wait. */
  public record Links(
      double capacity, double accessCapacity, double packetSize, int buffer, int reverseBuffer) {

    Transmitter bottleneck() {
      return new Transmitter(capacity, packetSize, 0);
    }

    Transmitter access(double delay) {
      return new Transmitter(accessCapacity, packetSize, delay);
    }

    /** Returns the data packets of a flow; {@code Sender#ENDLESS} if they are past counting. */
    public long packetsFor(double size) {
      return Math.max(1, (long) Math.ceil(Packet.snapped(size / packetSize)));
    }
  }

  /** The round trips are those of propagation alone. */
  public record Flows(
      List<Double> rtts,
      List<Double> reverseRtts,
      List<Transfer> transfers,
      @Nullable ClassTraffic classes) {
    /** Returns the classes if their flows are drawn from laws, and some arrive. */
    public ClassTraffic.@Nullable Drawn drawn() {
      return classes instanceof ClassTraffic.Drawn drawn && drawn.hasFlows() ? drawn : null;
    }

    public ClassTraffic.@Nullable Recorded recorded() {
      return classes instanceof ClassTraffic.Recorded recorded ? recorded : null;
    }
  }

  public record Transfer(double size, double rtt, double start) {}

  /**
   * The part of a run that is measured. With an infinite end it lasts until the flows have ended.
   */
  public record Window(double start, double end) {
    public boolean isOpenEnded() {
      return end == Double.POSITIVE_INFINITY;
    }

    boolean contains(double time) {
      return time >= start && time < end;
    }

    double middle() {
      return (start + end) / 2;
    }

    public double length() {
      return end - start;
    }
  }
}
