package io.flowsweep.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The temporary file that takes embedded Spark's log, which would otherwise flood the terminal. */
public final class SparkLog {
  private static @Nullable Path file;

  private SparkLog() {}

  /** Sends the log to a new file. It has an effect only before the first Spark class logs. */
  static synchronized void redirect() {
    if (file != null || System.getProperty("log4j2.configurationFile") != null) {
      return;
    }
    try {
      file = Files.createTempFile("flowsweep-", ".log");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    System.setProperty("slf4j.provider", LateLogging.class.getName());
    System.setProperty("slf4j.internal.verbosity", "warn");
    System.setProperty("flowsweep.log", file.toString());
    System.setProperty(
        "log4j2.configurationFile", "classpath:io/flowsweep/spark/embedded-log4j2.properties");
  }

  /** Returns what has been logged so far, less any secrets; nothing if there is no such file. */
  public static Optional<String> text() throws IOException {
    Optional<Path> log = file();
    return log.isEmpty()
        ? Optional.empty()
        : Optional.of(Secrets.hide(new String(Files.readAllBytes(log.get()), UTF_8)));
  }

  /** Returns the file, if Spark has been started with one. */
  public static synchronized Optional<Path> file() {
    return Optional.ofNullable(file).filter(Files::exists);
  }
}
