package io.flowsweep.logs.flow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flowsweep.logs.capture.Captures;
import io.flowsweep.logs.rows.Hints;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContentTest {
  private static final byte[] LOG =
      IntStream.range(0, 3000)
          .mapToObj(i -> i + ".5," + (1 + i * 7919 % 10_007) + "\n")
          .collect(Collectors.joining("", "start,size\n", ""))
          .getBytes(UTF_8);

  private static byte[] packed(String packing, byte[] bytes) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(packing, file)) {
      out.write(bytes);
    }
    return file.toByteArray();
  }

  private static byte[] zipped(String... names) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (java.util.zip.ZipOutputStream zip = new java.util.zip.ZipOutputStream(file)) {
      for (String name : names) {
        zip.putNextEntry(new java.util.zip.ZipEntry(name));
        zip.write(LOG);
      }
    }
    return file.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz", "zstd", "lz4-framed"})
  void packedPartsThatWereJoinedAreReadToTheEndAndACutIsReported(String packing)
      throws IOException {
    byte[] file =
        Captures.join(
            packed(packing, Arrays.copyOf(LOG, 9000)),
            packed(packing, Arrays.copyOfRange(LOG, 9000, LOG.length)));
    List<Flow> flows = Reading.of(LOG, Hints.NONE).flows();
    assertThat(Reading.of(file, Hints.NONE).flows()).hasSize(3000).isEqualTo(flows);
    Reading cut = Reading.of(Arrays.copyOf(file, file.length - 1000), Hints.NONE);
    assertThat(cut.flows()).isNotEmpty().isEqualTo(flows.subList(0, cut.flows().size()));
    assertThat(cut.tally().count(Finding.BROKEN_FILE)).isOne();
  }

  @Test
  void anArchiveMayHoldOneLog() throws IOException {
    assertThat(Reading.of(zipped("a.csv", "__MACOSX/._a.csv"), Hints.NONE).flows()).hasSize(3000);
    assertThatThrownBy(() -> Reading.of(zipped("a.csv", "b.csv"), Hints.NONE))
        .hasMessageContaining("several files");
  }

  @Test
  void aFaultOfTheStorageIsNotTakenForDamage() throws IOException {
    InputStream failing =
        new java.io.SequenceInputStream(
            new ByteArrayInputStream(packed("gz", LOG), 0, 9000),
            new InputStream() {
              @Override
              public int read() throws IOException {
                throw new IOException("the disk has gone");
              }

              @Override
              public int read(byte[] bytes, int from, int length) throws IOException {
                return read();
              }
            });
    assertThatThrownBy(() -> new Content(failing, "log").head(LOG.length))
        .isInstanceOf(UncheckedIOException.class);
  }
}
