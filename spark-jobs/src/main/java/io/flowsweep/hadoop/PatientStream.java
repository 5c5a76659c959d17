package io.flowsweep.hadoop;

import java.io.IOException;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/** A file that is read in large pieces, each asked for again after a passing fault. */
final class PatientStream extends FSInputStream {
  /** A file up to this size takes one request. */
  private static final int WHOLE_BYTES = 1 << 20;

  private static final int LEAST_PIECE_BYTES = 64 << 10;

  private final FileStatus file;
  private final Patience patience;
  private final Patience.Request<FSDataInputStream> opening;
  private @Nullable FSDataInputStream source;
  private byte[] piece = new byte[0];
  private long pieceStart;
  private long position;

  PatientStream(FileStatus file, Patience patience, Patience.Request<FSDataInputStream> opening) {
    this.file = file;
    this.patience = patience;
    this.opening = opening;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (position >= file.getLen()) {
      return length == 0 ? 0 : -1;
    }
    if (position < pieceStart || position >= pieceStart + piece.length) {
      boolean whole = file.getLen() <= WHOLE_BYTES;
      long start = whole ? 0 : position;
      long wanted = whole ? WHOLE_BYTES : Math.max(length, LEAST_PIECE_BYTES);
      byte[] next = new byte[(int) Math.min(wanted, file.getLen() - start)];
      piece = patience.ask("read", file.getPath(), () -> fill(next, start));
      pieceStart = start;
    }
    int from = (int) (position - pieceStart);
    int count = Math.min(length, piece.length - from);
    System.arraycopy(piece, from, into, offset, count);
    position += count;
    return count;
  }

  private byte[] fill(byte[] bytes, long start) throws IOException {
    try {
      source = source == null ? opening.make() : source;
      source.readFully(start, bytes);
      return bytes;
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  @Override
  public void seek(long target) {
    position = target;
  }

  @Override
  public long getPos() {
    return position;
  }

  @Override
  public boolean seekToNewSource(long target) {
    return false;
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(source);
    source = null;
  }
}
