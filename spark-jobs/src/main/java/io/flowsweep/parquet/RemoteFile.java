package io.flowsweep.parquet;

import io.flowsweep.hadoop.Storage;
import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.Seekable;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/** A file for Parquet to read once, in few requests and through passing faults. */
final class RemoteFile extends DelegatingSeekableInputStream implements InputFile {
  private final Path path;
  private final long length;
  private final Seekable cursor;

  private <S extends InputStream & Seekable> RemoteFile(Path path, long length, S stream) {
    super(stream);
    this.path = path;
    this.length = length;
    this.cursor = stream;
  }

  static InputFile open(Path path, Configuration hadoop) throws IOException {
    byte[] recent = RecentFiles.find(path.getName());
    if (recent != null) {
      return new RemoteFile(path, recent.length, new Remembered(recent));
    }
    Storage storage = Storage.inTask(path, hadoop);
    FileStatus status =
        storage.status(path).orElseThrow(() -> new FileNotFoundException(path + " does not exist"));
    return new RemoteFile(path, status.getLen(), storage.open(status));
  }

  @Override
  public long getLength() {
    return length;
  }

  @Override
  public SeekableInputStream newStream() {
    return this;
  }

  @Override
  public long getPos() throws IOException {
    return cursor.getPos();
  }

  @Override
  public void seek(long position) throws IOException {
    cursor.seek(position);
  }

  @Override
  public String toString() {
    return path.toString();
  }

  private static final class Remembered extends ByteArrayInputStream implements Seekable {
    Remembered(byte[] bytes) {
      super(bytes);
    }

    @Override
    public long getPos() {
      return pos;
    }

    @Override
    public void seek(long position) {
      pos = (int) position;
    }

    @Override
    public boolean seekToNewSource(long position) {
      return false;
    }
  }
}
