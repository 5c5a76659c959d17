package io.flowsweep.packet;

import io.flowsweep.model.Inline;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.packet.network.ClassTraffic;
import io.flowsweep.packet.network.DumbbellConfig;
import io.flowsweep.packet.tcp.Tcp;
import io.flowsweep.packet.tcp.TcpOptions;
import io.flowsweep.packet.wire.Packet;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Method;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import io.flowsweep.simulation.ranges.SizeRanges;
import io.flowsweep.traffic.recorded.SizeDetail;
import io.flowsweep.workload.SizeCurve;
import io.flowsweep.workload.Workload;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parameters of {@code tcp-link}. */
record TcpLinkParameters(
    @Param(value = "The bottleneck's speed in each direction.", unit = Unit.BYTES_PER_SECOND)
        double capacity,
    @Param(
            value = "The speed of each access link; 10 times capacity if absent.",
            unit = Unit.BYTES_PER_SECOND)
        @Nullable Double accessCapacity,
    @Param(
            value =
                "A full packet's size with its headers; above 40 bytes. If absent, 1000 where every"
                    + " flow is newreno, and otherwise 1500.",
            unit = Unit.BYTES)
        @Nullable Double packetSize,
    @Param(
            value =
                "The bytes of each packet that are not payload. newreno counts its headers as"
                    + " data.",
            unit = Unit.BYTES,
            orElse = "52")
        double headerSize,
    @Param(
            "The packets that can wait, besides the one being sent. Under priority and drr, in each"
                + " FIFO.")
        int buffer,
    @Param("The same in the reverse direction; buffer if absent.") @Nullable Integer reverseBuffer,
    @Inline FlowParameters traffic,
    @Inline QueueParameters discipline,
    @Param("The receiver's window, in packets; unlimited if absent.") @Nullable Integer maxWindow,
    @Param(
            value =
                "Whether an ACK waits for a second packet: up to 100 ms under newreno, and"
                    + " otherwise 40 ms.",
            orElse = "false")
        boolean delayedAck,
    @Param(
            "Whether a sender waits to send about 1 ms of data at once, as Linux does. If absent,"
                + " all do but dctcp; newreno never does.")
        @Nullable Boolean bursts,
    @Param(
            value = "The longest random wait before sending. Use a few packet times.",
            unit = Unit.SECONDS,
            orElse = "0")
        double jitter,
    @Param(
            value =
                "When measuring ends. A run starts empty at 0, and goes on until the flows that it"
                    + " counts have ended. With flows it may be absent: measuring then ends with"
                    + " the last flow.",
            unit = Unit.SECONDS)
        @Nullable Double duration,
    @Param(value = "When measuring starts.", unit = Unit.SECONDS, orElse = "0") double warmup,
    @Param(
            value =
                "Rising sizes that divide the classes' flows into ranges (lower, upper] for the"
                    + " range_ outputs. If absent, a replay takes the 50th, 90th and 99th"
                    + " percentile, and other traffic has no such outputs.",
            unit = Unit.BYTES)
        @Nullable List<Double> sizeRanges,
    @Param(value = "Independent runs; the intervals come from their spread.", orElse = "1")
        int runs,
    @Param(value = "Points with one seed see the same arrivals and sizes.", orElse = "1") long seed,
    @Param(value = "Only simulate: there is no formula.", orElse = "simulate") Method method)
    implements Workload {

  private static final double PAPERS_PACKET = 1000;
  private static final double ETHERNET_PACKET = 1500;
  private static final int MOST_RUNS = 1_000_000;

  /** Up to here the clock resolves a packet's time to 0.02%. */
  private static final double MOST_PACKET_TIMES = 1e12;

  TcpLinkParameters {
    if (method != Method.SIMULATE) {
      throw NoResultException.invalid("method must be simulate: tcp-link has no formula");
    }
    Require.whole("runs", runs, 1, MOST_RUNS);
    if (traffic.flows() == null) {
      Require.given(duration, "duration", "unless flows is");
    }
  }

  DumbbellConfig config() {
    DumbbellConfig.Flows flows = traffic.resolve(moderate("capacity", capacity));
    DumbbellConfig.Links links = links(flows);
    if (maxWindow != null) {
      Require.atLeast("max_window", maxWindow, 1);
    }
    TcpOptions tcp =
        new TcpOptions(
            maxWindow == null ? Long.MAX_VALUE : maxWindow,
            delayedAck,
            Require.atLeast("jitter", jitter, 0),
            discipline.marksAnyTcp(),
            bursts);
    return new DumbbellConfig(links, tcp, flows, window(links, flows));
  }

  private DumbbellConfig.Links links(DumbbellConfig.Flows flows) {
    int reverse = reverseBuffer == null ? buffer : reverseBuffer;
    Require.atLeast("buffer", buffer, 0);
    Require.atLeast("reverse_buffer", reverse, 0);
    boolean papers =
        Stream.concat(flows.forwardHosts().stream(), flows.reverse().stream())
            .allMatch(hosts -> hosts.tcp() == Tcp.NEWRENO);
    double full = packetSize != null ? packetSize : papers ? PAPERS_PACKET : ETHERNET_PACKET;
    moderate("packet_size", Require.above("packet_size", full, Packet.CONTROL_BYTES));
    Require.atLeast("header_size", headerSize, 0);
    Require.that(
        papers || headerSize < full, "header_size", "be below packet_size, " + full, headerSize);
    return new DumbbellConfig.Links(
        capacity,
        accessCapacity == null ? 10 * capacity : moderate("access_capacity", accessCapacity),
        full,
        headerSize,
        reverse);
  }

  private DumbbellConfig.Window window(DumbbellConfig.Links links, DumbbellConfig.Flows flows) {
    ClassTraffic.Recorded list = flows.recorded();
    Require.atLeast("warmup", warmup, 0);
    if (list != null) {
      requireCountable(links, "the flows must start and fit within", list.leastDuration());
      Require.that(
          warmup <= list.lastStart(),
          "warmup",
          "be at most the last flow's start, " + list.lastStart(),
          warmup);
    }
    if (duration == null) {
      flows
          .transfers()
          .forEach(each -> requireCountable(links, "transfers must start within", each.start()));
      return new DumbbellConfig.Window(warmup, Double.POSITIVE_INFINITY);
    }
    double end = moderate("duration", duration);
    requireCountable(links, "duration must be at most", end);
    Require.that(warmup < end, "warmup", "be below duration, " + end, warmup);
    return new DumbbellConfig.Window(warmup, end);
  }

  private static void requireCountable(DumbbellConfig.Links links, String demand, double seconds) {
    // An idle sender still tries again every minute, so seconds count too.
    if (Math.max(seconds * links.capacity() / links.packetSize(), seconds) > MOST_PACKET_TIMES) {
      throw NoResultException.invalid(
          demand + " 1e12 seconds and 1e12 times packet_size / capacity, not " + seconds);
    }
  }

  /** Returns what gathers the outputs by range of size; null if there are none. */
  @Nullable RangeRuns ranges(DumbbellConfig config, Workspace workspace) {
    ClassTraffic.Recorded list = config.flows().recorded();
    if (list != null) {
      return new RangeRuns.Repeated(
          SizeRanges.of(
              sizeRanges, () -> list.offered().mix(SizeDetail.FULL).mixedSize(workspace)));
    }
    if (sizeRanges == null) {
      return null;
    }
    Require.given(config.flows().classes(), "size, classes or flows", "with size_ranges");
    return new RangeRuns.Pooled(SizeRanges.of(sizeRanges), config.window(), runs);
  }

  private static double moderate(String name, double value) {
    return Magnitude.E40.positive(name, Require.positive(name, value));
  }

  @Override
  public @Nullable SizeCurve sizeCurve() {
    return traffic.sizeCurve(capacity);
  }
}
