package io.flowsweep.parquet;

import io.flowsweep.hadoop.Storage;
import java.io.FileNotFoundException;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/** A file for Parquet to read, in few requests and through passing faults. */
final class RemoteFile implements InputFile {
  private final Storage storage;
  private final FileStatus status;

  RemoteFile(Path path, Configuration hadoop) throws IOException {
    this.storage = Storage.inTask(path, hadoop);
    this.status =
        storage.status(path).orElseThrow(() -> new FileNotFoundException(path + " does not exist"));
  }

  @Override
  public long getLength() {
    return status.getLen();
  }

  @Override
  public SeekableInputStream newStream() {
    FSInputStream in = storage.open(status);
    return new DelegatingSeekableInputStream(in) {
      @Override
      public long getPos() throws IOException {
        return in.getPos();
      }

      @Override
      public void seek(long position) throws IOException {
        in.seek(position);
      }
    };
  }

  @Override
  public String toString() {
    return status.getPath().toString();
  }
}
