package io.flowsweep.packet;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.packet.network.ClassTraffic;
import io.flowsweep.packet.network.DumbbellConfig;
import io.flowsweep.packet.wire.Packet;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.recorded.RecordedFlows;
import io.flowsweep.units.Decimals;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What the classes put on the wire before anything is resent: whole packets, and a SYN a flow. */
final class OfferedLoad {
  /** Beyond so many packets a flow is taken to waste half of one, which errs by under 0.05%. */
  private static final int SUMMED_PACKETS = 1000;

  /** Takes a size that {@link Packet#snapped} reads as whole packets for just that many. */
  private static final double JUST_ABOVE = 1 + 1e-14;

  /** A load that differs by more than this share from the one asked for gets a message. */
  private static final double MOST_SHIFT = 0.03;

  private final double asked;
  private final double accessShare;
  private final double[] loads;
  private final boolean replayed;

  OfferedLoad(DumbbellConfig config) {
    ClassTraffic classes = config.flows().classes();
    DumbbellConfig.Links links = config.links();
    this.accessShare = links.accessCapacity() / links.capacity();
    this.loads = new double[classes == null ? 0 : classes.rtts().size()];
    this.replayed = classes instanceof ClassTraffic.Recorded;
    if (classes instanceof ClassTraffic.Drawn drawn) {
      Traffic traffic = drawn.traffic();
      this.asked = traffic.load();
      for (int k = 0; k < loads.length; k++) {
        double data = meanPackets(traffic.size(k), links.packetSize()) * links.packetSize();
        loads[k] = traffic.ratePerSize(k) * (data + Packet.CONTROL_BYTES);
      }
    } else if (classes instanceof ClassTraffic.Recorded list && list.lastStart() > 0) {
      RecordedFlows flows = list.offered().flows();
      this.asked = list.offered().load();
      for (int flow = 0; flow < list.count(); flow++) {
        double data = (double) links.packetsFor(flows.table().size(flow)) * links.packetSize();
        loads[flows.classOf(flow)] +=
            (data + Packet.CONTROL_BYTES) / (list.lastStart() * links.capacity());
      }
    } else {
      this.asked = 0;
    }
  }

  /** Returns the mean of {@link DumbbellConfig.Links#packetsFor}, as the sum of its tail. */
  private static double meanPackets(Distribution size, double packetSize) {
    double packets = 1;
    for (int n = 1; n < SUMMED_PACKETS; n++) {
      packets += size.tail(n * packetSize * JUST_ABOVE);
    }
    Distribution.Truncation rest = size.truncatedAt(SUMMED_PACKETS * packetSize);
    return packets + rest.excess() / packetSize + rest.tail() / 2;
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
        total() <= (1 + MOST_SHIFT) * asked
            ? null
            : "rounding sizes up to whole packets of packet_size, with a SYN for each flow, makes"
                + " the offered load "
                + Decimals.rounded(total(), 3)
                + " and not "
                + Decimals.rounded(asked, 3);
    if (!overloads()) {
      return shift;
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
