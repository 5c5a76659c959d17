package io.flowsweep.parquet;

import io.flowsweep.hadoop.Storage;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file for Parquet to create. It can be closed even if Parquet has failed midway. One for remote
 * storage is written to the local disk first, so that sending it can be repeated.
 */
final class NewFile implements OutputFile, Closeable {
  private final Path path;
  private final Configuration hadoop;
  private @Nullable FSDataOutputStream stream;
  private java.nio.file.@Nullable Path spool;

  NewFile(Path path, Configuration hadoop) {
    this.path = path;
    this.hadoop = hadoop;
  }

  String name() {
    return path.getName();
  }

  @Override
  public PositionOutputStream create(long blockSizeHint) throws IOException {
    FileSystem files = Storage.withoutChecksums(path, hadoop);
    if (Storage.isLocal(files.makeQualified(path))) {
      stream = files.create(path, false);
    } else {
      spool = Files.createTempFile("flowsweep-", ".parquet");
      stream = new FSDataOutputStream(new BufferedOutputStream(Files.newOutputStream(spool)), null);
    }
    return HadoopStreams.wrap(stream);
  }

  /** Sends the file to its place, once Parquet has ended it. */
  void deliver() throws IOException {
    java.nio.file.Path whole = spool;
    if (whole != null) {
      Storage.inTask(path, hadoop).put(path, out -> Files.copy(whole, out));
      RecentFiles.keep(name(), whole);
    }
  }

  @Override
  public PositionOutputStream createOrOverwrite(long blockSizeHint) throws IOException {
    return create(blockSizeHint);
  }

  @Override
  public boolean supportsBlockSize() {
    return false;
  }

  @Override
  public long defaultBlockSize() {
    return 0;
  }

  @Override
  public void close() throws IOException {
    try {
      if (stream != null) {
        stream.close();
      }
    } finally {
      if (spool != null) {
        Files.deleteIfExists(spool);
      }
    }
  }
}
