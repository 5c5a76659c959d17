package io.flowsweep.packet;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.packet.network.ClassTraffic;
import io.flowsweep.packet.network.DumbbellConfig;
import io.flowsweep.packet.wire.Framing;
import io.flowsweep.packet.wire.Packet;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.recorded.OfferedFlows;
import io.flowsweep.units.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the classes put on the wire before anything is resent: their packets, and a SYN a flow. */
final class OfferedLoad {
  /** Beyond so many packets a flow is taken to waste half of one, which errs by under 0.05%. */
  private static final int SUMMED_PACKETS = 1000;

  /** Takes a size that {@link Packet#snapped} reads as whole packets for just that many. */
  private static final double JUST_ABOVE = 1 + 1e-14;

  /** A load that differs by more than this share from the one asked for gets a message. */
  private static final double MOST_SHIFT = 0.03;

  /**
   * The load of one kind of traffic.
   *
   * @param expected the load asked for, with the headers that full packets would add to it
   * @param loads that of each class on the wire
   */
  private record Offer(double asked, double expected, List<Double> loads) {}

  /** The bytes that a flow of some size puts on the wire. */
  private record WireBytes(Framing framing) implements DoubleUnaryOperator {
    @Override
    public double applyAsDouble(double size) {
      return framing.wireBytes(size) + framing.controlBytes();
    }
  }

  private final double asked;
  private final double expected;
  private final double accessShare;
  private final double[] loads;
  private final boolean replayed;
  private final boolean padded;

  /** Whether the user named the load. A replay at its own pace just has the one that it has. */
  private final boolean named;

  OfferedLoad(DumbbellConfig config) {

    DumbbellConfig.Links links = config.links();
    List<Framing> framings =
        config.flows().classHosts().stream().map(hosts -> links.framing(hosts.tcp())).toList();
    ClassTraffic.Drawn drawn = config.flows().drawn();
    ClassTraffic.Recorded list = config.flows().recorded();
    Offer offer =
        drawn != null
            ? drawn(drawn.traffic(), framings)
            : list != null && list.lastStart() > 0
                ? recorded(list, framings.get(0))
                : new Offer(0, 0, Collections.nCopies(framings.size(), 0.0));
    this.asked = offer.asked;
    this.expected = offer.expected;
    this.loads = Vectors.array(offer.loads);
    this.accessShare = links.accessCapacity() / links.capacity();
    this.replayed = list != null;
    this.named = list == null || list.offered().givenLoad() != null;
    this.padded = framings.stream().anyMatch(Framing::padded);
  }

  private static Offer drawn(Traffic traffic, List<Framing> framings) {
    List<Double> loads = new ArrayList<>();
    double expected = 0;
    for (int k = 0; k < framings.size(); k++) {
      Framing framing = framings.get(k);
      double packets = meanPackets(traffic.size(k), framing.payload());
      double data =
          framing.padded()
              ? packets * framing.packetSize()
              : traffic.size(k).mean()
                  + packets * framing.headerSize()
                  + meanFill(traffic.size(k), framing);
      loads.add(traffic.ratePerSize(k) * (data + framing.controlBytes()));
      expected += traffic.load(k) * (framing.packetSize() / framing.payload());
    }
    return new Offer(traffic.load(), expected, loads);
  }

  /** Takes flows that do not all start together. */
  private static Offer recorded(ClassTraffic.Recorded list, Framing framing) {
    OfferedFlows offered = list.offered();
    double room = list.lastStart() * offered.capacity();
    return new Offer(
        offered.load(),
        offered.load() * (framing.packetSize() / framing.payload()),
        IntStream.range(0, offered.flows().classes())
            .mapToObj(k -> offered.flows().total(k, new WireBytes(framing)) / room)
            .toList());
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
            ? OfferedFlows.PILES_UP
            : "there is no steady state; the sojourns count only the flows that ended, and grow"
                + " with duration")
        + " (lower load or raise "
        + (shared ? "capacity)" : "access_capacity)");
  }
}
