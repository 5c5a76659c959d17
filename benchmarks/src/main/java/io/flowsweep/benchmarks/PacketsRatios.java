package io.flowsweep.benchmarks;

import io.flowsweep.benchmarks.linux.Flow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * {@code benchmarks/run packets}: {@code tcp-link} beside ns-2 and ns-3 on Osipova's scenario 1,
 * then the cost of each TCP and queue, of large windows and of many flows. Each figure is the best
 * of three runs on one thread.
 *
 * <p>ns-2 runs with no tracing and no unused headers, in turns with our simulator. The bytes
 * allocated are those of setting up the point and its flows, and of rings that grow with a window.
 */
public final class PacketsRatios {

  private static final int TURNS = 5;
  private static final int SECONDS = 120;
  private static final List<String> LINK =
      List.of("capacity=70Mbps", "access_capacity=300Mbps", "packet_size=540");
  private static final String TWO_FLOWS = "rtts=[12ms, 36ms]";
  private static final String JITTER = "jitter=0.5ms";

  private static final String BUFFER = "buffer=239";
  private static final String CUBIC = "tcp=cubic";
  private static final String PRIORITY = "queue=priority";
  private static final String THRESHOLDS = "thresholds=[100kB]";

  private PacketsRatios() {}

  public static void main(String[] arguments) throws IOException {

    if (!OtherSimulators.hasNs2()) {
      System.out.println("ns is not on the PATH, so nothing is compared with ns-2 (Debian: ns2).");
    }
    PacketCost plain = besideNs2("scenario 1", 0.0005, "TCP/Newreno", "TCPSink");
    besideNs2("scenario 1, no jitter", 0, "TCP/Newreno", "TCPSink");
    PacketCost today =
        besideNs2(
            "scenario 1, cubic, priority",
            0.0005,
            "TCP/Sack1",
            "TCPSink/Sack1",
            CUBIC,
            PRIORITY,
            THRESHOLDS);
    print("scenario 1, cubic, priority (target 2)", today, plain);
    if (OtherSimulators.hasNs3()) {
      double theirs = OtherSimulators.ns3();
      Ratios.print(
          "ns-3, scenario 1, cubic, a packet", theirs, theirs / today.seconds(), "times ours");
    } else {
      System.out.println("Nothing is compared with ns-3 (Debian: g++ and libns3-dev).");
    }
    measureScale(plain);
    measureToday(plain);
    measureQueues(plain);
    measureCrowds(plain);
  }

  /** The first path holds 42 packets and the second 42,000, and each has as many in its buffer. */
  private static void measureScale(PacketCost plain) throws IOException {
    List<String> fast =
        List.of(
            "capacity=10Gbps",
            "access_capacity=100Gbps",
            "packet_size=1500",
            "jitter=1us",
            CUBIC,
            PRIORITY,
            THRESHOLDS);
    print("10 Gb/s, 0.05 ms, cubic", measure(3, with(fast, "rtts=[0.05ms]", "buffer=42")), plain);
    print("10 Gb/s, 50 ms, cubic", measure(6, with(fast, "rtts=[50ms]", "buffer=42000")), plain);
    Path list = Files.createTempFile("flows", ".csv");
    try {
      for (int flows : List.of(10, 100, 1000, 10_000)) {
        Flow.write(Collections.nCopies(flows, new Flow(0, 4_000_000_000L / flows)), list);
        print(
            "10 Gb/s, " + flows + " open flows, cubic",
            measure(60, with(fast, "flows.file=" + list, "rtt=50ms", "buffer=42000")),
            plain);
      }
    } finally {
      Files.delete(list);
    }
    String rtts = IntStream.range(0, 10_000).mapToObj(i -> 0.04 + 2e-6 * i).toList().toString();
    print(
        "the same, each with its own access links",
        measure(3, with(fast, "rtts=" + rtts, "buffer=42000")),
        plain);
  }

  private static String[] with(List<String> common, String... more) {
    return Stream.concat(common.stream(), Stream.of(more)).toArray(String[]::new);
  }

  private static void measureToday(PacketCost plain) throws IOException {
    for (List<String> pair :
        List.of(
            List.of("reno", "codel"),
            List.of("cubic", "fq-codel"),
            List.of("cubic", "drr"),
            List.of("dctcp", "ecn-step"),
            List.of("bbr", "droptail"))) {
      print(
          "scenario 1, " + String.join(", ", pair),
          measure(
              SECONDS,
              TWO_FLOWS,
              JITTER,
              BUFFER,
              "tcp=" + pair.get(0),
              "queue=" + pair.get(1),
              "weights=[1, 2]",
              "mark_threshold=80"),
          plain);
    }
  }

  /** The two take turns, and each keeps its best, since a machine's speed drifts within seconds. */
  private static PacketCost besideNs2(
      String what, double jitter, String sender, String sink, String... settings)
      throws IOException {
    List<PacketCost> ours = new ArrayList<>();
    double theirs = Double.POSITIVE_INFINITY;
    for (int turn = 0; turn < TURNS; turn++) {
      ours.add(measure(SECONDS, with(List.of(TWO_FLOWS, BUFFER, "jitter=" + jitter), settings)));
      if (OtherSimulators.hasNs2()) {
        theirs = Math.min(theirs, OtherSimulators.ns2(SECONDS, jitter, sender, sink));
      }
    }
    PacketCost best = Collections.min(ours, Comparator.comparingDouble(PacketCost::seconds));
    Ratios.print(what + ", a packet", best.seconds(), 1, "ours");
    if (OtherSimulators.hasNs2()) {
      Ratios.print(
          "the same in ns-2 with " + sender,
          theirs,
          theirs / best.seconds(),
          "times ours; target 10");
    }
    return best;
  }

  private static void measureQueues(PacketCost plain) throws IOException {
    for (String queue : List.of("red", "markmax-b", "markmax-t")) {
      print(
          "scenario 1, " + queue,
          measure(
              SECONDS,
              TWO_FLOWS,
              JITTER,
              "queue=" + queue,
              "buffer=100000",
              "mark_threshold=240",
              "red_min=80",
              "red_max=240"),
          plain);
    }
    for (String queue : List.of("droptail", "las", "tlps", "gittins")) {
      print(
          "Poisson flows, " + queue,
          measure(
              SECONDS,
              JITTER,
              "queue=" + queue,
              "buffer=1000",
              "size={type: lomax, shape: 2.5, mean: 500kB}",
              "load=0.8",
              "rtt=12ms",
              "threshold=500kB"),
          plain);
    }
  }

  /** All flows have packets waiting and take turns, so that every packet moves one in the heap. */
  private static void measureCrowds(PacketCost plain) throws IOException {
    for (int flows : List.of(10, 100, 1000)) {
      String transfers = "transfers=" + Collections.nCopies(flows, "{size: 1e12, rtt: 1ms}");
      print(
          flows + " backlogged flows, las",
          measure(SECONDS / 4, transfers, JITTER, "queue=las", "buffer=100000", "max_window=4"),
          plain);
    }
  }

  private static PacketCost measure(int duration, String... settings) throws IOException {
    Map<String, String> byName = new LinkedHashMap<>();
    Stream.of(LINK, List.of("duration=" + duration), List.of(settings))
        .flatMap(List::stream)
        .forEach(setting -> byName.put(setting.substring(0, setting.indexOf('=')), setting));
    return PacketCost.of(List.copyOf(byName.values()));
  }

  private static void print(String what, PacketCost cost, PacketCost plain) {
    Ratios.print(
        what + ", a packet",
        cost.seconds(),
        cost.seconds() / plain.seconds(),
        String.format(Locale.ROOT, "of scenario 1; %.2f bytes allocated", cost.bytes()));
  }
}
