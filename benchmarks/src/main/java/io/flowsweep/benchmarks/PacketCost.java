package io.flowsweep.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.management.ThreadMXBean;
import io.flowsweep.binding.Catalogue;
import io.flowsweep.study.reading.SinglePoints;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;

/**
 * What a packet costs in one point of {@code tcp-link}: the best of three runs, once the loop is
 * compiled. Each point has a JVM of its own, so that no figure depends on those before it.
 */
record PacketCost(double seconds, double bytes) {
  private static final int UNCOUNTED = 3;
  private static final int TRIES = 3;

  static PacketCost of(List<String> parameters) throws IOException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseParallelGC",
                "-cp",
                System.getProperty("java.class.path"),
                PacketCost.class.getName())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (BufferedWriter input = process.outputWriter(UTF_8)) {
      input.write(String.join("\n", parameters));
    }
    double[] figures =
        process.inputReader(UTF_8).lines().mapToDouble(Double::parseDouble).toArray();
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException("a point of tcp-link failed");
    }
    return new PacketCost(figures[0], figures[1]);
  }

  /** Reads a parameter from each line of its input, and prints the two figures. */
  public static void main(String[] arguments) {
    List<String> parameters =
        new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().toList();
    SinglePoints points = new SinglePoints(Catalogue.installed(), Path.of(""), remark -> {});
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double seconds = Double.POSITIVE_INFINITY;
    double bytes = Double.POSITIVE_INFINITY;
    for (int run = -UNCOUNTED; run < TRIES; run++) {
      long allocated = thread.getCurrentThreadAllocatedBytes();
      long start = System.nanoTime();
      Object sent = Ratios.checked(points.fromArguments("tcp-link", parameters)).get("packets");
      double packets = ((Number) requireNonNull(sent)).doubleValue();
      if (run >= 0) {
        seconds = Math.min(seconds, (double) (System.nanoTime() - start) * 1e-9 / packets);
        bytes =
            Math.min(
                bytes, (double) (thread.getCurrentThreadAllocatedBytes() - allocated) / packets);
      }
    }
    System.out.println(seconds + "\n" + bytes);
  }
}
