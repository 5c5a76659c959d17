package io.flowsweep.cli;

import io.flowsweep.model.BadInputException;
import io.flowsweep.spark.SparkLog;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Turns what a command throws into a few lines and an exit status. Stack traces go to the log. */
final class ErrorReporter {
  private ErrorReporter() {}

  static int report(Exception e, PrintWriter err) {
    if (e instanceof BadInputException) {
      err.println(e.getMessage());
      return Main.BAD_INPUT;
    }
    if (e instanceof StandardOutput.Failure failure) {
      if (failure.readerLeft()) {
        return 0;
      }
      err.println("flowsweep: the output is incomplete: " + failure.getMessage());
      return Main.FAULT;
    }
    if (isShuttingDown()) {
      err.println("flowsweep: interrupted; the same command computes the rest");
      return Main.FAULT;
    }
    Throwable root = ExceptionUtils.getRootCause(e);
    err.println("flowsweep: " + root.toString().lines().findFirst().orElse(""));
    try {
      Path log = SparkLog.file().orElse(null);
      log = log != null ? log : Files.createTempFile("flowsweep-", ".log");
      try (PrintWriter trace =
          new PrintWriter(Files.newBufferedWriter(log, StandardOpenOption.APPEND))) {
        e.printStackTrace(trace);
      }
      err.println("The details are in " + log);
    } catch (IOException unwritable) {
      e.printStackTrace(err);
    }
    return Main.FAULT;
  }

  static void discardLog() {
    SparkLog.file().ifPresent(log -> log.toFile().deleteOnExit());
  }

  private static boolean isShuttingDown() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
      return false;
    } catch (IllegalStateException e) {
      return true;
    }
  }
}
