package io.flowsweep.benchmarks.linux;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** One flow of a list. The list's order gives each its port at the sender. */
public record Flow(double start, long size) {
  static final int FIRST_PORT = 10_000;
  static final int MOST = 55_000;

  /** Writes a flow table. */
  public static void write(List<Flow> flows, Path file) throws IOException {
    Files.write(
        file,
        Stream.concat(
                Stream.of("start,size"), flows.stream().map(flow -> flow.start + "," + flow.size))
            .toList());
  }

  /** Reads what {@link #write} wrote. */
  static List<Flow> read(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(cells -> new Flow(Double.parseDouble(cells[0]), Long.parseLong(cells[1])))
        .toList();
  }
}
