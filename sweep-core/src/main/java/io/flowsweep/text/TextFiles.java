package io.flowsweep.text;

import io.flowsweep.model.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** The one place where input files are opened and their bytes become text. */
public final class TextFiles {
  /** The size of the largest data file. */
  public static final int MOST_BYTES = 1 << 30;

  private static final int BYTES_EXAMINED = 4096;
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /** UTF-8's byte-order mark, once a program has taken it for Windows-1252. */
  private static final String MISREAD_MARK = "\u00ef\u00bb\u00bf";

  private TextFiles() {}

  /**
   * Returns a file's bytes.
   *
   * @throws BadInputException naming the file and why it cannot be read
   */
  public static byte[] read(Path file) {
    return read(file, MOST_BYTES);
  }

  public static byte[] read(Path file, int mostBytes) {
    try {
      requireFile(file.toString(), Files.isDirectory(file), Files.size(file), mostBytes);
      return Files.readAllBytes(file);
    } catch (NoSuchFileException e) {
      throw new BadInputException("cannot read " + file + ": no such file");
    } catch (AccessDeniedException e) {
      throw new BadInputException("cannot read " + file + ": permission denied");
    } catch (IOException e) {
      throw new BadInputException("cannot read " + file + ": " + e.getMessage());
    }
  }

  /** Throws {@link BadInputException} for a folder, or for a file that is too large to read. */
  public static void requireFile(String name, boolean folder, long bytes, int mostBytes) {
    if (folder) {
      throw new BadInputException("cannot read " + name + ": it is a folder");
    }
    if (bytes > mostBytes) {
      throw new BadInputException(
          "cannot read " + name + ": it is larger than " + (mostBytes >> 20) + " MiB");
    }
  }

  /** Returns the refusal of a file whose reading has run out of memory. */
  public static BadInputException tooLargeForHeap(String name) {
    return new BadInputException(
        "cannot read "
            + name
            + ": the heap is too small; raise it with JAVA_OPTS=-Xmx or --driver-memory. A flow"
            + " table needs least as Parquet, which `flowsweep import` makes");
  }

  /**
   * Decodes UTF-8, UTF-16 or UTF-32, gzipped or not, and ends every line with a bare line feed.
   * Each byte that is none of these is taken as Windows-1252, so a file may mix that with UTF-8.
   */
  public static String decode(String name, byte[] stored) {
    return decode(name, stored, MOST_BYTES);
  }

  public static String decode(String name, byte[] stored, int mostBytes) {
    byte[] bytes = startsWith(stored, 0x1f, 0x8b) ? gunzip(name, stored, mostBytes) : stored;
    if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
      throw new BadInputException(
          name
              + ": not a text file, but a workbook or a zip archive; save it as plain text or CSV");
    }
    String text = characters(name, bytes);
    if (text.indexOf('\0') >= 0) {
      throw new BadInputException(name + ": not a text file; save it as plain text or CSV");
    }
    // A byte-order mark also stands inside files that were joined; old editors end with Ctrl-Z.
    return text.replace("\uFEFF", "")
        .replace(MISREAD_MARK, "")
        .replace("\u001A", "")
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  private static String characters(String name, byte[] bytes) {
    Charset charset = charset(bytes);
    // Without its mark, and not through a buffer of chars, ASCII text takes one byte a character.
    int start = startsWith(bytes, 0xef, 0xbb, 0xbf) ? 3 : 0;
    String text = new String(bytes, start, bytes.length - start, charset);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer input = ByteBuffer.wrap(bytes, start, bytes.length - start);
    CharBuffer piece = CharBuffer.allocate(BYTES_EXAMINED);
    StringBuilder mended = new StringBuilder(bytes.length);
    while (input.hasRemaining()) {
      boolean malformed = decoder.decode(input, piece.clear(), true).isError();
      mended.append(piece.flip());
      if (malformed && !charset.equals(StandardCharsets.UTF_8)) {
        throw new BadInputException(name + ": not a text file, or damaged " + charset + " text");
      }
      if (malformed) {
        mended.append(new String(new byte[] {input.get()}, WINDOWS));
      }
    }
    return mended.toString();
  }

  /** Returns the encoding that the first bytes of a text show. */
  public static Charset charset(byte[] bytes) {
    if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(bytes, 0xff, 0xfe) || startsWith(bytes, 0xfe, 0xff)) {
      return StandardCharsets.UTF_16;
    }
    // Digits, separators and line ends have a zero byte in UTF-16, whatever script the title is in.
    int examined = Math.min(bytes.length, BYTES_EXAMINED);
    int[] zeros = new int[2];
    for (int i = 0; i < examined; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (8 * Math.abs(zeros[0] - zeros[1]) > examined) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }

  private static byte[] gunzip(String name, byte[] packed, int mostBytes) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      byte[] bytes = in.readNBytes(mostBytes);
      if (in.read() >= 0) {
        throw new BadInputException(
            name + ": it unpacks to more than " + (mostBytes >> 20) + " MiB");
      }
      return bytes;
    } catch (IOException e) {
      throw new BadInputException(name + ": damaged gzip data (" + e.getMessage() + ")");
    }
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> (bytes[i] & 0xff) == prefix[i]);
  }
}
