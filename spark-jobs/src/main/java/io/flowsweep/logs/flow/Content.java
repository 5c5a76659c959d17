package io.flowsweep.logs.flow;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flowsweep.model.BadInputException;
import io.flowsweep.text.TextFiles;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Set;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds, unpacked and, if it is text, in UTF-8. Its first bytes tell how it is packed,
 * and not its name. Packed data that is cut off or damaged ends in a {@link BrokenFile}.
 */
public final class Content {
  private static final int MAGIC_BYTES = 4096;
  private static final int MOST_LAYERS = 3;
  private static final int MOST_UNPACKING_KIB = 1 << 18;

  /** Those with a signature that no text begins with. */
  private static final Set<String> PACKINGS =
      Set.of(
          CompressorStreamFactory.GZIP,
          CompressorStreamFactory.BZIP2,
          CompressorStreamFactory.XZ,
          CompressorStreamFactory.ZSTANDARD,
          CompressorStreamFactory.LZ4_FRAMED,
          CompressorStreamFactory.SNAPPY_FRAMED,
          CompressorStreamFactory.Z);

  private final String name;
  private InputStream in;
  private boolean plain = true;

  /**
   * The file's stream stays the caller's to close. Its faults are thrown unchecked, as none of the
   * file's own.
   */
  public Content(InputStream file, String name) throws IOException {
    this.name = name;
    this.in =
        new BufferedInputStream(
            new FilterInputStream(file) {
              @Override
              public int read(byte[] bytes, int from, int length) {
                try {
                  return file.read(bytes, from, length);
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              }

              @Override
              public void close() {}
            });
    for (int layer = 0; layer < MOST_LAYERS; layer++) {
      InputStream inner = unpacked(head(MAGIC_BYTES));
      if (inner == null) {
        break;
      }
      replace(inner);
    }
  }

  private void replace(InputStream inner) {
    in = new BufferedInputStream(new Guarded(inner));
    plain = false;
  }

  private @Nullable InputStream unpacked(byte[] head) throws IOException {
    try {
      if (ZipArchiveInputStream.matches(head, head.length)) {
        return new OnlyMember(new ZipArchiveInputStream(in, UTF_8.name(), true, true), name);
      }
      if (TarArchiveInputStream.matches(head, head.length)) {
        return new OnlyMember(new TarArchiveInputStream(in), name);
      }
      String packing = packing(head);
      return packing == null
          ? null
          : new CompressorStreamFactory(true, MOST_UNPACKING_KIB)
              .createCompressorInputStream(
                  packing,
                  packing.equals(CompressorStreamFactory.ZSTANDARD) ? new LastByteApart(in) : in);
    } catch (IOException e) {
      throw broken(e);
    }
  }

  private static @Nullable String packing(byte[] head) {
    try {
      String packing = CompressorStreamFactory.detect(new ByteArrayInputStream(head));
      return PACKINGS.contains(packing) ? packing : null;
    } catch (CompressorException none) {
      return null;
    }
  }

  /** Returns up to so many of the first bytes, and leaves them in the stream. */
  public byte[] head(int count) throws IOException {
    byte[] head = new byte[count];
    int filled = 0;
    in.mark(count);
    try {
      for (int read = 0; read >= 0 && filled < count; filled += Math.max(0, read)) {
        read = in.read(head, filled, count - filled);
      }
    } catch (BrokenFile e) { // It is thrown again when reading gets there.
      if (filled == 0) {
        throw e;
      }
    }
    in.reset();
    return Arrays.copyOf(head, filled);
  }

  /** Turns UTF-16 and UTF-32, as Windows saves them, into UTF-8. */
  public void decodeText() throws IOException {
    Charset charset = TextFiles.charset(head(MAGIC_BYTES));
    if (!charset.equals(UTF_8)) {
      replace(
          ReaderInputStream.builder()
              .setReader(new InputStreamReader(in, charset))
              .setCharset(UTF_8)
              .get());
    }
  }

  /** Returns whether these are the file's own bytes. */
  public boolean isPlain() {
    return plain;
  }

  /** Closing it frees what unpacking holds. */
  public InputStream stream() {
    return in;
  }

  private static BrokenFile broken(Exception e) {
    return e instanceof BrokenFile known
        ? known
        : new BrokenFile(
            e instanceof EOFException || e.getMessage() == null
                ? "its packed data is cut off"
                : "its packed data is cut off or damaged: " + e.getMessage());
  }

  /** Gives every fault of unpacking one type. */
  private static final class Guarded extends FilterInputStream {
    /** A read that fails loses all that it has unpacked. */
    private static final int STEP_BYTES = 512;

    private @Nullable BrokenFile fault;

    Guarded(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
      if (fault != null) {
        throw fault;
      }
      try {
        return in.read(bytes, from, Math.min(length, STEP_BYTES));
      } catch (UncheckedIOException | BadInputException e) {
        throw e;
      } catch (IOException | RuntimeException e) {
        fault = broken(e);
        throw fault;
      }
    }

    @Override
    public int available() {
      return 0;
    }
  }

  /**
   * Zstandard's library misses that a frame is cut off if it came in one read with the frame
   * before.
   */
  private static final class LastByteApart extends PushbackInputStream {
    LastByteApart(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
      int read = super.read(bytes, from, length);
      if (read > 1) {
        unread(bytes[from + --read]);
      }
      return read;
    }
  }

  /** The one file in an archive. */
  private static final class OnlyMember extends FilterInputStream {
    private final ArchiveInputStream<?> archive;
    private final String name;
    private boolean ended;

    OnlyMember(ArchiveInputStream<?> archive, String name) throws IOException {
      super(archive);
      this.archive = archive;
      this.name = name;
      this.ended = !nextMember();
    }

    /** Passes folders, and the hidden files that macOS adds. */
    private boolean nextMember() throws IOException {
      for (ArchiveEntry entry; (entry = archive.getNextEntry()) != null; ) {
        if (!entry.isDirectory() && !entry.getName().matches("(?s)(.*/)?\\.[^/]*")) {
          return true;
        }
      }
      return false;
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
      int read = ended ? -1 : archive.read(bytes, from, length);
      if (read < 0 && !ended && nextMember()) {
        throw new BadInputException(
            name
                + " is an archive of several files, or a workbook; unpack it and import the folder,"
                + " or save it as CSV");
      }
      ended = read < 0;
      return read;
    }
  }
}
