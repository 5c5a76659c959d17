package io.flowsweep.logs.flow;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The next bytes of a stream, in one array that readers parse in place. */
public final class ByteWindow {
  /** Larger reads fall out of the processor's cache. */
  private static final int READ_BYTES = 1 << 16;

  private final InputStream in;
  private byte[] bytes = new byte[2 * READ_BYTES];
  private int start;
  private int end;
  private long offset;
  private boolean ended;
  private @Nullable BrokenFile fault;

  /** Takes a stream that stands at an offset of its file. */
  public ByteWindow(InputStream in, long offset) {
    this.in = in;
    this.offset = offset;
  }

  /**
   * Returns whether so many bytes are at hand, having read them if there are any. This may move
   * them, and change {@link #bytes} and {@link #start}.
   */
  public boolean has(int count) throws IOException {
    return end - start >= count || fill(count);
  }

  private boolean fill(int count) throws IOException {
    if (start + count + READ_BYTES > bytes.length) {
      byte[] target = count + READ_BYTES > bytes.length ? new byte[2 * count + READ_BYTES] : bytes;
      System.arraycopy(bytes, start, target, 0, end - start);
      bytes = target;
      end -= start;
      start = 0;
    }
    while (end - start < count && !ended) {
      try {
        int read = in.read(bytes, end, READ_BYTES);
        ended = read < 0;
        end += Math.max(0, read);
      } catch (BrokenFile e) {
        ended = true;
        fault = e;
      }
    }
    return end - start >= count;
  }

  public boolean isBroken() {
    return fault != null;
  }

  /** Throws if the stream ended for a fault, such as compressed data that is cut off. */
  public void checkEnd() throws BrokenFile {
    if (fault != null) {
      throw fault;
    }
  }

  public byte[] bytes() {
    return bytes;
  }

  public int start() {
    return start;
  }

  public int available() {
    return end - start;
  }

  /** Returns where in the file the window starts. */
  public long offset() {
    return offset;
  }

  /** Passes bytes that are at hand. */
  public void skip(int count) {
    start += count;
    offset += count;
  }
}
