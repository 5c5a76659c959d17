package io.flowsweep.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Scanner;
import java.util.stream.Stream;

/**
 * The seconds that ns-2 and ns-3 take for a packet of scenario 1. Each times its own event loop.
 */
final class OtherSimulators {

  /** ns-3 is slow enough for less to do. */
  private static final int NS3_SECONDS = 10;

  private OtherSimulators() {}

  static boolean hasNs2() {
    return Commands.isInstalled("ns");
  }

  static boolean hasNs3() {
    return Commands.isInstalled("g++") && Files.isDirectory(Path.of("/usr/include/ns3"));
  }

  /** Takes the classes of the two agents, beneath {@code Agent/}. */
  static double ns2(int seconds, double jitter, String sender, String sink) throws IOException {
    try (Commands scratch = new Commands()) {
      return secondsPerPacket(
          List.of(
              "ns",
              unpacked("scenario-1.tcl", scratch),
              String.valueOf(seconds),
              String.valueOf(jitter),
              sender,
              sink));
    }
  }

  static double ns3() throws IOException {
    try (Commands scratch = new Commands()) {
      String program = scratch.input("scenario-1").toString();
      Stream<String> libraries =
          Stream.of(
              "core", "network", "internet", "point-to-point", "applications", "traffic-control");
      output(
          Stream.concat(
                  Stream.of(
                      "g++",
                      "-std=c++17",
                      "-O2",
                      "-o",
                      program,
                      unpacked("scenario-1.cc", scratch)),
                  libraries.map(name -> "-lns3-" + name))
              .toList());
      return secondsPerPacket(List.of(program, String.valueOf(NS3_SECONDS)));
    }
  }

  private static String unpacked(String resource, Commands scratch) throws IOException {
    try (InputStream text = requireNonNull(OtherSimulators.class.getResourceAsStream(resource))) {
      Files.copy(text, scratch.input(resource));
    }
    return scratch.input(resource).toString();
  }

  private static double secondsPerPacket(List<String> command) throws IOException {
    try (Scanner numbers = new Scanner(output(command))) {
      double packets = (double) numbers.nextLong();
      return (double) numbers.nextLong() * 1e-3 / packets;
    }
  }

  private static String output(List<String> command) throws IOException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String text = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(command.get(0) + " failed: " + text);
    }
    return text;
  }
}
