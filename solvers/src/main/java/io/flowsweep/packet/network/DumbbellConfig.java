package io.flowsweep.packet.network;

import io.flowsweep.packet.tcp.Tcp;
import io.flowsweep.packet.tcp.TcpOptions;
import io.flowsweep.packet.wire.Framing;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A checked network and its traffic, in bytes and seconds: all but the queue and the seed. */
public record DumbbellConfig(Links links, TcpOptions tcp, Flows flows, Window window) {
  /** The buffer counts the packets that can wait. */
  public record Links(
      double capacity,
      double accessCapacity,
      double packetSize,
      double headerSize,
      int reverseBuffer) {
    /** The papers' TCP counts headers as data, and fills every packet. */
    public Framing framing(Tcp tcp) {
      return tcp == Tcp.NEWRENO ? new Framing(packetSize, 0, /* padded= */ true) : withHeaders();
    }

    Framing withHeaders() {
      return new Framing(packetSize, headerSize, /* padded= */ false);
    }
  }

  /** A sender and a receiver. Their round trip is that of propagation alone. */
  public record HostPair(double rtt, Tcp tcp) {}

  /** The traffic. The first two lists are persistent flows. */
  public record Flows(
      List<HostPair> forward,
      List<HostPair> reverse,
      List<Transfer> transfers,
      @Nullable ClassTraffic classes) {
    /** Returns the classes if their flows are drawn from laws, and some arrive. */
    public ClassTraffic.@Nullable Drawn drawn() {
      return classes instanceof ClassTraffic.Drawn drawn && drawn.hasFlows() ? drawn : null;
    }

    public ClassTraffic.@Nullable Recorded recorded() {
      return classes instanceof ClassTraffic.Recorded recorded ? recorded : null;
    }

    public List<HostPair> classHosts() {
      return classes == null ? List.of() : classes.hosts();
    }

    /** Returns the hosts whose data cross the forward queue, in the order of its classes. */
    public List<HostPair> forwardHosts() {
      return Stream.of(
              classHosts().stream(), forward.stream(), transfers.stream().map(Transfer::hosts))
          .flatMap(hosts -> hosts)
          .toList();
    }

    /** Returns whether there is any traffic besides the classes. */
    public boolean hasOthers() {
      return !forward.isEmpty() || !reverse.isEmpty() || !transfers.isEmpty();
    }
  }

  public record Transfer(double size, HostPair hosts, double start) {}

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
