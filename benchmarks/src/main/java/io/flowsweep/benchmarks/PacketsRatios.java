package io.flowsweep.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.management.ThreadMXBean;
import io.flowsweep.binding.Catalogue;
import io.flowsweep.study.reading.SinglePoints;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Scanner;
import java.util.stream.Stream;

/**
 * {@code benchmarks/run packets}: {@code tcp-link} beside ns-2 on Osipova's scenario 1, then the
 * cost of each queue and of many flows. Each figure is the best of three runs on one thread.
 */
public final class PacketsRatios {
  private static final int TRIES = 3;
  private static final int SECONDS = 120;
  private static final List<String> LINK =
      List.of("capacity=70Mbps", "access_capacity=300Mbps", "packet_size=540");
  private static final String TWO_FLOWS = "rtts=[12ms, 36ms]";
  private static final String JITTER = "jitter=0.5ms";

  private record Cost(double secondsPerPacket, double bytesPerPacket) {}

  private PacketsRatios() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    boolean compared = nsIsOnPath();
    if (!compared) {
      System.out.println("ns is not on the PATH, so nothing is compared with ns-2 (Debian: ns2).");
    }
    // The compiler needs a few million packets.
    measure(SECONDS, TWO_FLOWS, JITTER, "buffer=239");
    Cost plain = measure(SECONDS, TWO_FLOWS, JITTER, "buffer=239");
    print("scenario 1", plain, plain);
    Cost steady = measure(SECONDS, TWO_FLOWS, "jitter=0", "buffer=239");
    print("scenario 1, no jitter", steady, plain);
    if (compared) {
      compare("ns-2, scenario 1", nsSecondsPerPacket("0.0005"), plain);
      compare("ns-2, scenario 1, no jitter", nsSecondsPerPacket("0"), steady);
    }
    measureQueues(plain);
    measureCrowds(plain);
  }

  private static void compare(String what, double theirs, Cost ours) {
    Ratios.print(
        what + ", a packet", theirs, theirs / ours.secondsPerPacket(), "times ours; target 10");
  }

  private static void measureQueues(Cost plain) {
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
  private static void measureCrowds(Cost plain) {
    for (int flows : List.of(10, 100, 1000)) {
      String transfers = "transfers=" + Collections.nCopies(flows, "{size: 1e12, rtt: 1ms}");
      print(
          flows + " backlogged flows, las",
          measure(SECONDS / 4, transfers, JITTER, "queue=las", "buffer=100000", "max_window=4"),
          plain);
    }
  }

  private static Cost measure(int duration, String... settings) {
    List<String> parameters =
        Stream.of(LINK, List.of("duration=" + duration), List.of(settings))
            .flatMap(List::stream)
            .toList();
    SinglePoints points = new SinglePoints(Catalogue.installed(), Path.of(""), remark -> {});
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double seconds = Double.POSITIVE_INFINITY;
    double bytes = Double.POSITIVE_INFINITY;
    // Run 0 is not counted: it meets branches that are not yet compiled.
    for (int run = 0; run <= TRIES; run++) {
      long allocated = thread.getCurrentThreadAllocatedBytes();
      long start = System.nanoTime();
      Object sent = Ratios.checked(points.fromArguments("tcp-link", parameters)).get("packets");
      double packets = ((Number) requireNonNull(sent)).doubleValue();
      if (run > 0) {
        seconds = Math.min(seconds, (System.nanoTime() - start) * 1e-9 / packets);
        bytes = Math.min(bytes, (thread.getCurrentThreadAllocatedBytes() - allocated) / packets);
      }
    }
    return new Cost(seconds, bytes);
  }

  private static void print(String what, Cost cost, Cost plain) {
    Ratios.print(
        what + ", a packet",
        cost.secondsPerPacket(),
        cost.secondsPerPacket() / plain.secondsPerPacket(),
        String.format(Locale.ROOT, "of scenario 1; %.2f bytes allocated", cost.bytesPerPacket()));
  }

  private static boolean nsIsOnPath() {
    String folders = Objects.requireNonNullElse(System.getenv("PATH"), "");
    return Stream.of(folders.split(File.pathSeparator, -1))
        .map(folder -> Path.of(folder, "ns"))
        .anyMatch(file -> Files.isRegularFile(file) && Files.isExecutable(file));
  }

  /** ns-2 times its own event loop, so its start-up is not held against it. */
  private static double nsSecondsPerPacket(String jitter) throws IOException, InterruptedException {
    Path script = Files.createTempFile("scenario-1", ".tcl");
    try (InputStream text =
        requireNonNull(PacketsRatios.class.getResourceAsStream("scenario-1.tcl"))) {
      Files.copy(text, script, StandardCopyOption.REPLACE_EXISTING);
      double best = Double.POSITIVE_INFINITY;
      for (int run = 0; run < TRIES; run++) {
        Process ns =
            new ProcessBuilder("ns", script.toString(), String.valueOf(SECONDS), jitter)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(ns.getInputStream().readAllBytes(), UTF_8);
        if (ns.waitFor() != 0) {
          throw new IllegalStateException("ns failed: " + output);
        }
        try (Scanner numbers = new Scanner(output)) {
          long packets = numbers.nextLong();
          best = Math.min(best, numbers.nextLong() * 1e-3 / packets);
        }
      }
      return best;
    } finally {
      Files.delete(script);
    }
  }
}
