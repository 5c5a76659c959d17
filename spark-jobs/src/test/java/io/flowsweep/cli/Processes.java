package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Starts the built jar, and Spark's own programs, in processes that talk on loopback only. */
public final class Processes {
  public static final Path TARGET = Path.of("target").toAbsolutePath();
  public static final String SPARK_JARS = TARGET.resolve("spark/jars").toString();
  public static final String JAR = TARGET.resolve("flowsweep.jar").toString();

  public static final String LAUNCHER = Path.of("../flowsweep").toAbsolutePath().toString();

  private Processes() {}

  public static List<String> java(String jars, List<String> rest) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return Stream.concat(
            Stream.of(java, "@" + Path.of("jvm.options").toAbsolutePath(), "-cp", jars + "/*"),
            rest.stream())
        .toList();
  }

  public static List<String> submit(String jars, List<String> options, List<String> arguments) {
    List<String> always =
        List.of(
            "org.apache.spark.deploy.SparkSubmit",
            "--conf",
            "spark.ui.enabled=false",
            "--conf",
            "spark.driver.host=127.0.0.1");
    return java(
        jars, Stream.of(always, options, List.of(JAR), arguments).flatMap(List::stream).toList());
  }

  /** Sends the two streams to files named after {@code log}. */
  public static Process start(
      Path folder, Path log, Map<String, String> environment, List<String> command)
      throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(Path.of(log + ".out").toFile())
            .redirectError(Path.of(log + ".err").toFile());
    builder.environment().putAll(environment);
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    return builder.start();
  }

  public static Invocation run(
      Path folder, Path log, Map<String, String> environment, List<String> command)
      throws IOException, InterruptedException {
    return finish(start(folder, log, environment, command), log);
  }

  public static Invocation finish(Process process, Path log)
      throws IOException, InterruptedException {
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Invocation(
        process.exitValue(), read(Path.of(log + ".out")), read(Path.of(log + ".err")));
  }

  public static String read(Path file) {
    try {
      return Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static boolean hasCommittedRows(Path study) {
    String[] files = study.toFile().list((parent, name) -> name.endsWith(".parquet"));
    return files != null && files.length > 0;
  }

  public static void await(BooleanSupplier condition) {
    for (int wait = 0; wait < 3_000 && !condition.getAsBoolean(); wait++) {
      LockSupport.parkNanos(50_000_000);
    }
    assertThat(condition.getAsBoolean()).as("what was waited for").isTrue();
  }
}
