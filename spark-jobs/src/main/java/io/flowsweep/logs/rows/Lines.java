package io.flowsweep.logs.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flowsweep.logs.flow.BrokenFile;
import io.flowsweep.logs.flow.ByteWindow;
import java.io.IOException;
import java.io.InputStream;

/** The lines of a stream, in place. Any line end will do, and empty lines are passed over. */
final class Lines {
  /** A longer line is given in parts, which then count as damaged. */
  private static final int LONGEST = 1 << 20;

  private final ByteWindow window;
  private int length;
  private long beginning;

  Lines(InputStream in, long offset) {
    this.window = new ByteWindow(in, offset);
  }

  /** Passes the rest of a line that began before the stream did. */
  void skipPart() throws IOException {
    length = endFrom(0);
  }

  boolean next() throws IOException {
    window.skip(length);
    length = 0;
    while (window.has(1)) {
      int padding = padding();
      if (padding == 0) {
        length = endFrom(0);
        return true;
      }
      boolean lineEnd = bytes()[start()] == '\n' || bytes()[start()] == '\r';
      window.skip(padding);
      beginning = lineEnd ? offset() : beginning;
    }
    return false;
  }

  /** Line ends; a byte-order mark, which joined files have inside; what rotation and DOS leave. */
  private int padding() throws IOException {
    byte first = bytes()[start()];
    if (first == '\n' || first == '\r' || first == 0 || first == 0x1a) {
      return 1;
    }
    boolean mark =
        first == (byte) 0xef
            && window.has(3)
            && bytes()[start() + 1] == (byte) 0xbb
            && bytes()[start() + 2] == (byte) 0xbf;
    return mark ? 3 : 0;
  }

  private int endFrom(int from) throws IOException {
    int at = from;
    while (at < LONGEST && window.has(at + 1)) {
      byte[] bytes = window.bytes();
      int start = window.start();
      for (int i = start + at, end = start + window.available(); i < end; i++) {
        if (bytes[i] == '\n' || bytes[i] == '\r') {
          return i - start;
        }
      }
      at = window.available();
    }
    return at;
  }

  /** Adds the next line to this one; returns false if there is none. */
  boolean extend() throws IOException {
    if (length >= LONGEST || !window.has(length + 1)) {
      return false;
    }
    length = endFrom(length + 1);
    return true;
  }

  /** Takes back what {@link #extend} added. */
  void shorten() throws IOException {
    length = endFrom(0);
  }

  /** Returns whether this line is the last, and lacks its end because the file is broken. */
  boolean isCutOff() {
    return length == window.available() && window.isBroken();
  }

  void checkEnd() throws BrokenFile {
    window.checkEnd();
  }

  byte[] bytes() {
    return window.bytes();
  }

  int start() {
    return window.start();
  }

  int end() {
    return window.start() + length;
  }

  /** Returns the offset that follows the last line end. */
  long beginning() {
    return beginning;
  }

  long offset() {
    return window.offset();
  }

  String text() {
    return new String(bytes(), start(), length, UTF_8);
  }
}
