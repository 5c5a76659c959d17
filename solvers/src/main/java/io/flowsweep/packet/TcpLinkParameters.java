package io.flowsweep.packet;

import io.flowsweep.model.Inline;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Param;
import io.flowsweep.packet.network.DumbbellConfig;
import io.flowsweep.packet.tcp.TcpOptions;
import io.flowsweep.packet.wire.Packet;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Method;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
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
            value = "A data packet's size with its headers; above 40 bytes.",
            unit = Unit.BYTES,
            orElse = "1000")
        double packetSize,
    @Param("The packets that can wait, besides the one being sent.") int buffer,
    @Param("The same in the reverse direction; buffer if absent.") @Nullable Integer reverseBuffer,
    @Inline FlowParameters flows,
    @Inline QueueParameters discipline,
    @Param("The receiver's window, in packets; unlimited if absent.") @Nullable Integer maxWindow,
    @Param(value = "Whether an ACK waits up to 100 ms for a second packet.", orElse = "false")
        boolean delayedAck,
    @Param(
            value = "The longest random wait before sending. Use a few packet times.",
            unit = Unit.SECONDS,
            orElse = "0")
        double jitter,
    @Param(
            value =
                "When measuring ends. A run starts empty at 0, and goes on until the flows that it"
                    + " counts have ended.",
            unit = Unit.SECONDS)
        double duration,
    @Param(value = "When measuring starts.", unit = Unit.SECONDS, orElse = "0") double warmup,
    @Param(value = "Independent runs; the intervals come from their spread.", orElse = "1")
        int runs,
    @Param(value = "Points with one seed see the same arrivals and sizes.", orElse = "1") long seed,
    @Param(value = "Only simulate: there is no formula.", orElse = "simulate") Method method) {

  private static final int MOST_RUNS = 1_000_000;

  /** Up to here packets can be numbered, and the clock resolves a packet's time to 0.02%. */
  private static final double MOST_PACKET_TIMES = 1e12;

  TcpLinkParameters {
    if (method != Method.SIMULATE) {
      throw NoResultException.invalid("method must be simulate: tcp-link has no formula");
    }
    Require.whole("runs", runs, 1, MOST_RUNS);
  }

  DumbbellConfig config() {
    DumbbellConfig.Links links = links();
    if (maxWindow != null) {
      Require.atLeast("max_window", maxWindow, 1);
    }
    TcpOptions tcp =
        new TcpOptions(
            maxWindow == null ? Long.MAX_VALUE : maxWindow,
            delayedAck,
            Require.atLeast("jitter", jitter, 0));
    return new DumbbellConfig(links, tcp, flows.resolve(capacity), window());
  }

  private DumbbellConfig.Links links() {
    int reverse = reverseBuffer == null ? buffer : reverseBuffer;
    Require.atLeast("buffer", buffer, 0);
    Require.atLeast("reverse_buffer", reverse, 0);
    return new DumbbellConfig.Links(
        moderate("capacity", capacity),
        accessCapacity == null ? 10 * capacity : moderate("access_capacity", accessCapacity),
        moderate("packet_size", Require.above("packet_size", packetSize, Packet.CONTROL_BYTES)),
        buffer,
        reverse);
  }

  private DumbbellConfig.Window window() {
    double packetTimes = moderate("duration", duration) * capacity / packetSize;
    // An idle sender still tries again every minute, so seconds count too.
    if (Math.max(packetTimes, duration) > MOST_PACKET_TIMES) {
      throw NoResultException.invalid(
          "duration must be at most 1e12 seconds and 1e12 times packet_size / capacity, not "
              + duration);
    }
    Require.atLeast("warmup", warmup, 0);
    Require.that(warmup < duration, "warmup", "be below duration, " + duration, warmup);
    return new DumbbellConfig.Window(warmup, duration);
  }

  private static double moderate(String name, double value) {
    return Magnitude.E40.positive(name, Require.positive(name, value));
  }
}
