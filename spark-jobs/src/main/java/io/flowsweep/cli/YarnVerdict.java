package io.flowsweep.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.io.input.buffer.CircularByteBuffer;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.yarn.api.ApplicationMasterProtocol;
import org.apache.hadoop.yarn.api.protocolrecords.FinishApplicationMasterRequest;
import org.apache.hadoop.yarn.api.protocolrecords.RegisterApplicationMasterRequest;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.ClientRMProxy;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.InvalidApplicationMasterRequestException;
import org.apache.hadoop.yarn.exceptions.YarnException;

/**
 * Tells YARN why a driver in cluster mode has failed. YARN takes any other bad end for an accident,
 * starts the application again, and shows the user only an exit code.
 */
final class YarnVerdict {
  private static final int MOST_BYTES = 8_000;
  private static final Duration PAUSE = Duration.ofMillis(100);
  private static final int MOST_PAUSES = 100;

  private final CircularByteBuffer lastWords = new CircularByteBuffer(MOST_BYTES);

  /** Returns a stream whose last words become the reason that YARN shows. */
  OutputStream overhearing(OutputStream target) {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        target.write(bytes, offset, length);
        target.flush();
        remember(bytes, offset, length);
      }
    };
  }

  private synchronized void remember(byte[] bytes, int offset, int length) {
    for (int i = offset; i < offset + length; i++) {
      if (!lastWords.hasSpace()) {
        lastWords.read();
      }
      lastWords.add(bytes[i]);
    }
  }

  /** Ends the application as failed, and returns what the driver's main method should throw. */
  synchronized RuntimeException fail(int status) {
    byte[] words = new byte[lastWords.getCurrentNumberOfBytes()];
    for (int i = 0; i < words.length; i++) {
      words[i] = lastWords.read();
    }
    String reason =
        "flowsweep ended with status " + status + ":\n" + new String(words, StandardCharsets.UTF_8);
    RuntimeException failure = new IllegalStateException(reason);
    try {
      YarnConfiguration yarn = new YarnConfiguration();
      yarn.addResource("__spark_hadoop_conf__.xml"); // Where Spark keeps the submitter's settings.
      yarn.setLong(
          YarnConfiguration.RESOURCEMANAGER_CONNECT_MAX_WAIT_MS, MOST_PAUSES * PAUSE.toMillis());
      ApplicationMasterProtocol manager =
          ClientRMProxy.createRMProxy(yarn, ApplicationMasterProtocol.class);
      register(manager);
      FinishApplicationMasterRequest request =
          FinishApplicationMasterRequest.newInstance(FinalApplicationStatus.FAILED, reason, "");
      for (int i = 0;
          i < MOST_PAUSES && !manager.finishApplicationMaster(request).getIsUnregistered();
          i++) {
        LockSupport.parkNanos(PAUSE.toNanos());
      }
      deleteUploads(yarn);
    } catch (IOException | YarnException | RuntimeException e) {
      // YARN then tries again, but shows the reason that is thrown.
      failure.addSuppressed(e);
    }
    return failure;
  }

  /** Only a registered driver is heard, and Spark registers it when it starts, if it has. */
  private static void register(ApplicationMasterProtocol manager)
      throws IOException, YarnException {
    try {
      manager.registerApplicationMaster(RegisterApplicationMasterRequest.newInstance("", -1, ""));
    } catch (InvalidApplicationMasterRequestException registered) {
      // Spark has done so.
    }
  }

  /** Spark keeps what was submitted for the next attempt, which will not come. */
  private static void deleteUploads(YarnConfiguration yarn) throws IOException {
    String uploads = System.getenv("SPARK_YARN_STAGING_DIR");
    if (uploads != null && !Boolean.getBoolean("spark.yarn.preserve.staging.files")) {
      Path folder = new Path(uploads);
      folder.getFileSystem(yarn).delete(folder, true);
    }
  }
}
