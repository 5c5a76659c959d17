package io.flowsweep.packet;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.packet.network.ClassTraffic;
import io.flowsweep.packet.network.DumbbellConfig;
import io.flowsweep.packet.wire.Framing;
import io.flowsweep.packet.wire.Packet;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.recorded.RecordedFlows;
import io.flowsweep.units.Decimals;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the classes put on the wire before anything is resent: their packets, and a SYN a flow. */
final class OfferedLoad {
  /** Beyond so many packets a flow is taken to waste half of one, which errs by under 0.05%. */
  private static final int SUMMED_PACKETS = 1000;

  /** Takes a size that {@link Packet#snapped} reads as whole packets for just that many. */
  private static final double JUST_ABOVE = 1 + 1e-14;

  /** A load that differs by more than this share from the one asked for gets a message. */
  private static final double MOST_SHIFT = 0.03;

  private final double asked;

  /** The load asked for, with the headers that full packets would add to it. */
  private double expected;

  private final double accessShare;
  private final double[] loads;
  private final boolean replayed;
  private final boolean padded;

  /** Whether the user named the load. A replay at its own pace just has the one that it has. */
  private final boolean named;

  OfferedLoad(DumbbellConfig config) {
    ClassTraffic classes = config.flows().classes();
    DumbbellConfig.Links links = config.links();
    List<Framing> framings =
        config.flows().classHosts().stream().map(hosts -> links.framing(hosts.tcp())).toList();
    this.accessShare = links.accessCapacity() / links.capacity();
    this.loads = new double[framings.size()];
    this.replayed = classes instanceof ClassTraffic.Recorded;
    if (classes instanceof ClassTraffic.Drawn drawn) {
      Traffic traffic = drawn.traffic();
      this.asked = traffic.load();
      for (int k = 0; k < loads.length; k++) {
        Framing framing = framings.get(k);
        double packets = meanPackets(traffic.size(k), framing.payload());
        double data =
            framing.padded()
                ? packets * framing.packetSize()
                : traffic.size(k).mean()
                    + packets * framing.headerSize()
                    + meanFill(traffic.size(k), framing);
        loads[k] = traffic.ratePerSize(k) * (data + framing.controlBytes());
        expected += traffic.load(k) * (framing.packetSize() / framing.payload());
      }
    } else if (classes instanceof ClassTraffic.Recorded list && list.lastStart() > 0) {
      RecordedFlows flows = list.offered().flows();
      this.asked = list.offered().load();
      Framing framing = framings.get(0);
      expected = asked * (framing.packetSize() / framing.payload());
      for (int flow = 0; flow < list.count(); flow++) {
        double data = framing.wireBytes(flows.table().size(flow));
        loads[flows.classOf(flow)] +=
            (data + framing.controlBytes()) / (list.lastStart() * links.capacity());
      }
    } else {
      this.asked = 0;
    }
    this.named =
        !(classes instanceof ClassTraffic.Recorded own && own.offered().givenLoad() == null);
    this.padded = framings.stream().anyMatch(Framing::padded);
  }

  /** Returns the mean of {@link Framing#packets}, as the sum of its tail. */
  private static double meanPackets(Distribution size, double payload) {
    double packets = 1;
    for (int n = 1; n < SUMMED_PACKETS; n++) {
      packets += size.tail(n * payload * JUST_ABOVE);
    }
    Distribution.Truncation rest = size.truncatedAt(SUMMED_PACKETS * payload);
    return packets + rest.excess() / payload + rest.tail() / 2;
  }

  /** Returns the mean of the bytes that bring a flow's last packet up to the size of a SYN. */
  private static double meanFill(Distribution size, Framing framing) {
    double least = framing.controlBytes() - framing.headerSize();
    double fill = 0;
    for (int n = 0; least > 0 && n < SUMMED_PACKETS; n++) {
      double full = n * framing.payload();
      double beyond = n == 0 ? 1 : size.tail(full * JUST_ABOVE);
      fill +=
          least * beyond - (size.truncatedAt(full + least).mean() - size.truncatedAt(full).mean());
    }
    return fill;
  }

  /** Returns the load on the bottleneck. */
  double total() {
    return Arrays.stream(loads).sum();
  }

  /** Returns the load of one class on the bottleneck. */
  double of(int trafficClass) {
    return loads[trafficClass];
  }

  /** Returns the load on the busiest link. An ACK is smaller than its packet, so it is forward. */
  double highest() {
    return Math.max(total(), Arrays.stream(loads).max().orElse(0) / accessShare);
  }

  /** Returns whether flows pile up without end, so that a run cannot wait for them. */
  boolean endless() {
    return overloads() && !replayed;
  }

  private boolean overloads() {
    return Traffic.rounded(highest()) >= 1;
  }

  /** Returns what the row must say of the load; null if it is as asked and can be carried. */
  @Nullable String message() {
    String shift =
        total() <= (1 + MOST_SHIFT) * expected
            ? null
            : (padded
                    ? "rounding sizes up to whole packets of packet_size"
                    : "a header on each packet")
                + ", with a SYN for each flow, makes the offered load "
                + Decimals.rounded(total(), 3)
                + " and not "
                + Decimals.rounded(asked, 3);
    if (!overloads()) {
      return named || padded ? shift : null;
    }
    int busiest = Vectors.indexOfLargest(loads, 0, loads.length);
    boolean shared = Traffic.rounded(total()) >= 1;
    return (shift == null ? "" : shift + "; ")
        + "overload: load "
        + Decimals.rounded(asked, 3)
        + " offers "
        + (shared ? "the bottleneck " : "the access link of class " + busiest + " ")
        + Decimals.rounded(shared ? total() : highest(), 3)
        + " times what it can carry, so "
        + (replayed
            ? "flows pile up until the last has started; the sojourns hold for this list, and would"
                + " grow with a longer one"
            : "there is no steady state; the sojourns count only the flows that ended, and grow"
                + " with duration")
        + " (lower load or raise "
        + (shared ? "capacity)" : "access_capacity)");
  }
}
