package io.flowsweep.cli;

import io.flowsweep.hadoop.StorageFault;
import io.flowsweep.model.BadInputException;
import io.flowsweep.spark.Deployment;
import io.flowsweep.spark.Secrets;
import io.flowsweep.spark.SparkLog;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Turns what a command throws into a few lines and an exit status. Stack traces go to the log. */
final class ErrorReporter {
  private ErrorReporter() {}

  static int report(Exception e, boolean resumes, PrintWriter err) {
    if (e instanceof BadInputException) {
      err.println(Secrets.hide(String.valueOf(e.getMessage())));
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
      err.println(
          "flowsweep: interrupted" + (resumes ? "; the same command computes the rest" : ""));
      return Main.FAULT;
    }
    Optional<StorageFault> storage = StorageFault.behind(e);
    String cause =
        storage.map(Throwable::getMessage).orElse(ExceptionUtils.getRootCause(e).toString());
    String line = Secrets.hide(cause).lines().findFirst().orElse("");
    if (storage.isPresent() && storage.get().kind() == StorageFault.Kind.SETTING) {
      err.println(line);
      return Main.BAD_INPUT;
    }
    String trace = Secrets.hide(ExceptionUtils.getStackTrace(e));
    if (Deployment.isInCluster()) {
      // A file would go with the container, whereas the cluster keeps its standard error.
      err.print(trace);
      err.println("flowsweep: " + line);
      return Main.FAULT;
    }
    err.println("flowsweep: " + line);
    try {
      Path log = SparkLog.file().orElse(null);
      log = log != null ? log : Files.createTempFile("flowsweep-", ".log");
      Files.writeString(log, SparkLog.text().orElse("") + trace);
      err.println("The details are in " + log);
    } catch (IOException unwritable) {
      err.print(trace);
    }
    return Main.FAULT;
  }

  static void discardLog() {
    SparkLog.file().ifPresent(log -> log.toFile().deleteOnExit());
  }

  static boolean isShuttingDown() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
      return false;
    } catch (IllegalStateException e) {
      return true;
    }
  }
}
