package io.flowsweep.logs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flowsweep.logs.capture.CaptureReader;
import io.flowsweep.logs.flow.BrokenFile;
import io.flowsweep.logs.flow.Content;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Format;
import io.flowsweep.logs.flow.Traits;
import io.flowsweep.logs.rows.Hints;
import io.flowsweep.logs.rows.TextLog;
import io.flowsweep.logs.rows.UnknownFormat;
import io.flowsweep.model.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * What the first bytes of a file show.
 *
 * @param traits of a capture or a text log
 * @param refusal why it is not read, with a {@code finding} to count that as; empty if it is read
 */
record Sighting(LogFile file, @Nullable Traits traits, @Nullable Finding finding, String refusal)
    implements Serializable {
  private static final byte[] PARQUET = "PAR1".getBytes(UTF_8);

  static Sighting of(LogFile file, Hints hints, Configuration hadoop) throws IOException {
    try (InputStream raw = file.open(hadoop)) {
      Content content = new Content(raw, file.name());
      try {
        return of(file, content, hints);
      } finally {
        content.stream().close();
      }
    } catch (UnknownFormat e) {
      return new Sighting(file, null, Finding.UNKNOWN_FILE, String.valueOf(e.getMessage()));
    } catch (BrokenFile e) {
      return new Sighting(file, null, Finding.BROKEN_FILE, String.valueOf(e.getMessage()));
    }
  }

  private static Sighting of(LogFile file, Content content, Hints hints) throws IOException {
    byte[] magic = content.head(PARQUET.length);
    if (Arrays.equals(magic, PARQUET)) {
      if (!content.isPlain()) {
        throw new UnknownFormat("it is Parquet inside a packed file; unpack it first");
      }
      return new Sighting(file, null, null, "");
    }
    if (CaptureReader.recognises(magic)) {
      if (!hints.allow(Format.CAPTURE)) {
        throw new UnknownFormat(
            "it is a packet capture; leave out "
                + (hints.size() == null ? "--format" : "--start and --size"));
      }
      return new Sighting(file, CaptureReader.TRAITS, null, "");
    }
    if (hints.format() == Format.CAPTURE) {
      throw new UnknownFormat("it does not begin as a pcap or pcapng file does");
    }
    content.decodeText();
    byte[] head = content.head(TextLog.HEAD_BYTES);
    try {
      TextLog log = TextLog.recognise(head, hints);
      return log == null
          ? new Sighting(file, null, Finding.EMPTY_FILE, "it is empty")
          : new Sighting(file, log.traits(content.isPlain()), null, "");
    } catch (BadInputException e) {
      throw new BadInputException(file.name() + ": " + e.getMessage());
    }
  }

  boolean isParquet() {
    return traits == null && finding == null;
  }
}
