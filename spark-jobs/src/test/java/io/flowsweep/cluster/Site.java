package io.flowsweep.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.cli.Invocation;
import io.flowsweep.cli.Processes;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** A folder and the processes that a test starts in it: servers, and the commands that use them. */
final class Site implements AutoCloseable {
  static final String LOOPBACK = "127.0.0.1";

  /** A short-lived JVM gains nothing from the optimising compiler. */
  static final String LIGHT = "-XX:TieredStopAtLevel=1";

  private static final Set<Integer> TAKEN_PORTS = new HashSet<>();

  final Path folder;
  final Map<String, String> environment =
      new HashMap<>(
          Map.of(
              "SPARK_HOME",
              Processes.TARGET.resolve("spark").toString(),
              "SPARK_SCALA_VERSION",
              "2.13",
              "JAVA_OPTS",
              LIGHT + " -Xmx1g",
              "AWS_EC2_METADATA_DISABLED",
              "true"));
  private final List<Process> started = new ArrayList<>();

  /** A process, with the name of the files that take its output. */
  record Running(Process process, Path log) {
    String err() {
      return Processes.read(Path.of(log + ".err"));
    }

    void awaitSaying(String words) {
      Processes.await(() -> err().contains(words) || !process.isAlive());
      assertThat(err()).contains(words);
    }

    Invocation finish() throws IOException, InterruptedException {
      return Processes.finish(process, log);
    }
  }

  Site(Path folder) {
    this.folder = folder;
  }

  /** Returns something that {@code .ci/servers/fetch} has fetched, or skips the test. */
  static Path fetched(String name) {
    String folder = System.getenv("FLOWSWEEP_SERVERS");
    Assumptions.assumeTrue(
        folder != null && Files.exists(Path.of(folder, name)), "FLOWSWEEP_SERVERS lacks " + name);
    return Path.of(folder, name);
  }

  /** Returns a free port below those that Linux gives to outgoing connections. */
  static synchronized int freePort() throws IOException {
    int port = ThreadLocalRandom.current().nextInt(20_000, 32_000);
    try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return TAKEN_PORTS.add(probe.getLocalPort()) ? port : freePort();
    } catch (BindException taken) {
      return freePort();
    }
  }

  static String freeAddress() throws IOException {
    return LOOPBACK + ":" + freePort();
  }

  Running start(List<String> command) throws IOException {
    Path log = folder.resolve("process-" + started.size());
    Process process = Processes.start(folder, log, environment, command);
    started.add(process);
    return new Running(process, log);
  }

  /** Starts a main class of Spark or Hadoop. */
  Running java(String classPath, String... arguments) throws IOException {
    return start(
        Processes.java(
            classPath, Stream.concat(Stream.of(LIGHT, "-Xmx512m"), Stream.of(arguments)).toList()));
  }

  /** Starts spark-submit; the options are separated by spaces. */
  Running submit(String classPath, String options, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            Processes.submit(
                classPath, List.of(options.strip().split("\\s+")), List.of(arguments)));
    command.add(1, LIGHT);
    return start(command);
  }

  Running launch(String... arguments) throws IOException {
    return start(Stream.concat(Stream.of(Processes.LAUNCHER), Stream.of(arguments)).toList());
  }

  Invocation run(String... arguments) throws IOException, InterruptedException {
    return launch(arguments).finish();
  }

  @Override
  public void close() {
    for (Process process : started) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
