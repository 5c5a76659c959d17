package io.flowsweep.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** Times whole commands, each in a process of its own, and keeps what they write in one folder. */
final class Commands implements AutoCloseable {
  /** The checkout, which {@code benchmarks/run} names. */
  static final Path ROOT = Path.of(requireNonNull(System.getProperty("flowsweep.root")));

  private static final Pattern SOUND_SUMMARY =
      Pattern.compile("(?m) rows?: \\d+ ok(, \\d+ (not.converged|unstable|infeasible))*$");

  private final Path folder = Files.createTempDirectory("flowsweep-benchmark");

  /** Seconds on the clock, and of all threads in user and system mode. */
  record Cost(double wall, double cpu) {}

  Commands() throws IOException {}

  /** Returns a path in the folder, which the next command finds empty. */
  Path output(String name) {
    return folder.resolve("output").resolve(name);
  }

  /** Returns a path in the folder, which lasts from command to command. */
  Path input(String name) {
    return folder.resolve(name);
  }

  static boolean isInstalled(String program) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .anyMatch(bin -> Files.isExecutable(Path.of(bin, program)));
  }

  /** Imports a log in a heap of 1 GB, and checks that it gave so many flows. */
  Cost importing(Path log, long flows) throws IOException {
    Cost cost =
        time(
            "-Xmx1g",
            List.of(
                ROOT.resolve("flowsweep").toString(), "import", log.toString(), "--out", "flows"));
    String said = Files.readString(output("log"));
    if (said.lines().noneMatch(line -> line.matches("Flows +" + flows))) {
      throw new IOException("expected " + flows + " flows:\n" + said);
    }
    return cost;
  }

  /** Runs a study of the checkout through the launcher. */
  Cost flowsweep(String javaOptions, String study, String... options) throws IOException {
    List<String> run =
        List.of(
            ROOT.resolve("flowsweep").toString(),
            "run",
            ROOT.resolve(study).toString(),
            "--results",
            output("results").toString());
    Cost cost = time(javaOptions, Stream.concat(run.stream(), Stream.of(options)).toList());
    // A run exits with 0 even if it refused every point, which would be quick.
    String log = Files.readString(output("log"));
    if (!SOUND_SUMMARY.matcher(log).find()) {
      throw new IOException(study + " has points that were not computed:\n" + log);
    }
    return cost;
  }

  /** Runs {@link PlainSpark} with the JVM's defaults, and the flags without which Spark fails. */
  Cost plainSpark(String query) throws IOException {
    return time(
        "",
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "@" + ROOT.resolve("spark-jobs/jvm.options"),
            "-cp",
            ROOT.resolve("benchmarks/target/quick-classes")
                + File.pathSeparator
                + ROOT.resolve("spark-jobs/target/spark/jars/*"),
            PlainSpark.class.getName(),
            query,
            output("plain").toString()));
  }

  /** The JVM cannot tell the CPU time of a process that has ended, and a shell can. */
  Cost time(String javaOptions, List<String> command) throws IOException {
    if (Files.exists(output(""))) {
      PathUtils.deleteDirectory(output(""));
    }
    Files.createDirectories(output(""));
    List<String> timed = List.of("bash", "-c", "time \"$@\" >log 2>&1", "bash");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(timed.stream(), command.stream()).toList())
            .directory(output("").toFile())
            .redirectErrorStream(true);
    builder
        .environment()
        .putAll(
            Map.of(
                "TIMEFORMAT", "%R %U %S", "SPARK_LOCAL_IP", "127.0.0.1", "JAVA_OPTS", javaOptions));
    Process process = builder.start();
    String[] times =
        new String(process.getInputStream().readAllBytes(), UTF_8).strip().split(" ", -1);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(command + " failed:\n" + Files.readString(output("log")));
    }
    double[] seconds =
        Stream.of(times).mapToDouble(time -> Double.parseDouble(time.replace(',', '.'))).toArray();
    return new Cost(seconds[0], seconds[1] + seconds[2]);
  }

  @Override
  public void close() throws IOException {
    PathUtils.deleteDirectory(folder);
  }
}
