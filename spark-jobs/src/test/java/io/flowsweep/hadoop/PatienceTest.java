package io.flowsweep.hadoop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.SocketException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.ipc.RemoteException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PatienceTest {
  private static final Path FILE = new Path("hdfs:/sweeps/a");

  private final Patience patience = new Patience(Duration.ofMillis(1_500), true, notice -> {});
  private int requests;

  private String askThrough(int failures, IOException fault) throws IOException {
    return patience.ask(
        "write",
        FILE,
        () -> {
          if (++requests <= failures) {
            throw fault;
          }
          return "answer";
        });
  }

  @Test
  void aPassingFaultPasses() throws IOException {
    assertThat(askThrough(2, new SocketException("Connection reset"))).isEqualTo("answer");
  }

  @Test
  void aFaultThatStaysIsReportedWithItsFile() {
    assertThatThrownBy(() -> askThrough(1_000, new SocketException("Connection reset")))
        .hasMessage("cannot write hdfs:/sweeps/a: Connection reset");
  }

  @Test
  void aRefusalAFullQuotaAndAnAbsentFileAreNotAskedTwice() {
    String server = "org.apache.hadoop.";
    assertThatThrownBy(
            () ->
                askThrough(
                    9, new RemoteException(server + "security.AccessControlException", "no")))
        .hasMessageContaining("check the permissions");
    assertThatThrownBy(
            () ->
                askThrough(
                    9,
                    new RemoteException(server + "hdfs.protocol.DSQuotaExceededException", "full")))
        .hasMessageEndingWith("full");
    assertThatThrownBy(() -> askThrough(9, new FileNotFoundException()))
        .isInstanceOf(FileNotFoundException.class);
    assertThat(requests).isEqualTo(3);
  }

  @Test
  void aStreamGoesOnWhereItsConnectionBroke(@TempDir java.nio.file.Path folder) throws IOException {
    byte[] bytes = new byte[3_000_000];
    new Random(1).nextBytes(bytes);
    Path file = Storage.local(Files.write(folder.resolve("big"), bytes));
    FileSystem files = Storage.withoutChecksums(file, new Configuration());
    AtomicBoolean broken = new AtomicBoolean();
    ByteArrayOutputStream read = new ByteArrayOutputStream();

    try (FSInputStream in =
        new PatientStream(
            files.getFileStatus(file),
            patience,
            () -> {
              requests++;
              broken.set(false);
              return new FSDataInputStream(files.open(file)) {
                @Override
                public void readFully(long position, byte[] into) throws IOException {
                  if (broken.get()) {
                    throw new SocketException("Connection reset");
                  }
                  super.readFully(position, into);
                }
              };
            })) {
      read.write(in.readNBytes(1_000_001));
      broken.set(true);
      in.transferTo(read);
    }

    assertThat(requests).isEqualTo(2);
    assertThat(Arrays.mismatch(read.toByteArray(), bytes)).isEqualTo(-1);
  }
}
