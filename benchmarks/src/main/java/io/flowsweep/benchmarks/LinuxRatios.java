package io.flowsweep.benchmarks;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.security.auth.module.UnixSystem;
import io.flowsweep.benchmarks.linux.Flow;
import io.flowsweep.benchmarks.linux.Testbed;
import io.flowsweep.binding.Catalogue;
import io.flowsweep.model.DataFile;
import io.flowsweep.study.reading.SinglePoints;
import io.flowsweep.table.FlowTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * {@code benchmarks/run linux}: the completion times of {@code tcp-link} beside those of this
 * machine's own TCP. It takes a flow table in CSV, or else draws one. The properties {@code rtt}
 * (in seconds), {@code runs} and {@code tcp} (a list) choose the cases.
 */
public final class LinuxRatios {
  private static final long BITS_PER_SECOND = 100_000_000;
  private static final int BUFFER = 250;
  private static final long THRESHOLD = 100_000;
  private static final List<Long> RANGES = List.of(10_000L, 100_000L, 1_000_000L);
  private static final int MODEL_RUNS = 10;

  private LinuxRatios() {}

  public static void main(String[] files) throws IOException {
    if (new UnixSystem().getUid() != 0
        || !Stream.of("ip", "tc", "nft", "ethtool").allMatch(Commands::isInstalled)) {
      System.out.println("The testbed needs root, and Debian's iproute2, nftables and ethtool.");
      return;
    }
    List<Flow> flows = flowsIn(files);
    double rtt = Double.parseDouble(System.getProperty("rtt", "0.01"));
    System.out.println(
        "Mean completion time in ms, Linux / tcp-link: all flows, then by size up to "
            + RANGES
            + " B and above");
    for (String tcp : System.getProperty("tcp", "reno,cubic,bbr").split(",", -1)) {
      Testbed.Link fifo = new Testbed.Link(BITS_PER_SECOND, rtt, BUFFER, tcp, List.of());
      Testbed.Link priority =
          new Testbed.Link(BITS_PER_SECOND, rtt, BUFFER, tcp, List.of(THRESHOLD));
      double[] before = measured(flows, () -> Testbed.run(flows, fifo));
      print(fifo, before, predicted(flows, fifo));
      print(
          priority,
          measured(flows, () -> Testbed.run(flows, priority)),
          predicted(flows, priority));
      checkAdvice(flows, fifo, before[0]);
    }
  }

  /** Prints the gain that {@code advise} promises, and what its script gains. */
  private static void checkAdvice(List<Flow> flows, Testbed.Link link, double fifoMean)
      throws IOException {
    try (Commands commands = new Commands()) {
      Flow.write(flows, commands.input("flows.csv"));
      commands.time(
          "",
          List.of(
              Commands.ROOT.resolve("flowsweep").toString(),
              "advise",
              commands.input("flows.csv").toString(),
              "--capacity=" + link.bitsPerSecond() + "bps",
              "--rtt=" + link.rtt() + "s",
              "--tcp=" + link.tcp(),
              "--buffer=" + link.buffer()));
      JsonNode advice = new ObjectMapper().readTree(commands.output("advice/advice.json").toFile());
      double mean =
          measured(flows, () -> Testbed.run(flows, link, commands.output("advice/apply.sh")))[0];
      System.out.printf(
          Locale.ROOT,
          "%-6sadvise sets %s B: Linux gains %.1f%%, and %.1f%% was promised%n",
          link.tcp(),
          advice.get("thresholds"),
          100 * (1 - mean / fifoMean),
          100 * advice.get("gain").asDouble());
    }
  }

  private static List<Flow> flowsIn(String[] files) throws IOException {
    for (String file : files) {
      if (Files.readAllLines(Path.of(file)).get(0).contains(FlowTable.START)) {
        FlowTable table = FlowTable.of(new DataFile(file, Files.readAllBytes(Path.of(file))));
        return IntStream.range(0, table.count())
            .mapToObj(i -> new Flow(table.start(i), Math.max(1, Math.round(table.size(i)))))
            .toList();
      }
    }
    return drawn();
  }

  /** Poisson starts for 15 s, of lognormal sizes with a median of 6 kB, at a load near 0.65. */
  private static List<Flow> drawn() {
    SplittableRandom random = new SplittableRandom(1);
    List<Flow> flows = new ArrayList<>();
    for (double start = 0; start < 15; start += random.nextExponential() / 190) {
      flows.add(
          new Flow(
              start, (long) Math.min(1e7, Math.ceil(6000 * Math.exp(2 * random.nextGaussian())))));
    }
    return flows;
  }

  /** Returns the mean of all flows, and then of each range. */
  private static double[] measured(List<Flow> flows, IOSupplier<double[]> replay)
      throws IOException {
    double[] sums = new double[RANGES.size() + 2];
    double[] counts = new double[sums.length];
    for (int run = 0; run < Integer.getInteger("runs", 3); run++) {
      double[] took = replay.get();
      for (int i = 0; i < took.length; i++) {
        long size = flows.get(i).size();
        for (int part :
            List.of(0, 1 + (int) RANGES.stream().filter(limit -> size > limit).count())) {
          sums[part] += took[i];
          counts[part]++;
        }
      }
    }
    return IntStream.range(0, sums.length).mapToDouble(part -> sums[part] / counts[part]).toArray();
  }

  private static double[] predicted(List<Flow> flows, Testbed.Link link) throws IOException {
    Path list = Files.createTempFile("flows", ".csv");
    try {
      Flow.write(flows, list);
      Map<String, @Nullable Object> row =
          Ratios.checked(
              new SinglePoints(Catalogue.installed(), Path.of(""), remark -> {})
                  .fromArguments(
                      "tcp-link",
                      List.of(
                          "flows.file=" + list,
                          "capacity=" + link.bitsPerSecond() + "bps",
                          "rtt=" + link.rtt(),
                          "buffer=" + link.buffer(),
                          "tcp=" + link.tcp(),
                          "queue=priority",
                          "thresholds=" + link.thresholds(),
                          "size_ranges=" + RANGES,
                          "packet_size=1514",
                          "header_size=66",
                          "jitter=0.1ms",
                          "runs=" + MODEL_RUNS)));
      return Stream.concat(
              Stream.of(row.get("mean_sojourn")),
              ((List<?>) requireNonNull(row.get("range_sojourn"))).stream())
          .mapToDouble(cell -> cell instanceof Double seconds ? seconds : Double.NaN)
          .toArray();
    } finally {
      Files.delete(list);
    }
  }

  private static void print(Testbed.Link link, double[] linux, double[] model) {
    System.out.printf(
        Locale.ROOT, "%-6s%-9s", link.tcp(), link.thresholds().isEmpty() ? "droptail" : "priority");
    for (int part = 0; part < linux.length; part++) {
      System.out.printf(
          Locale.ROOT,
          " %7.1f / %5.1f %+4.0f%%",
          1e3 * linux[part],
          1e3 * model[part],
          100 * (model[part] / linux[part] - 1));
    }
    System.out.println();
  }
}
