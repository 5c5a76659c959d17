package io.flowsweep.parquet;

import java.io.Closeable;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.jspecify.annotations.Nullable;

/** A file for Parquet to create. It can be closed even if Parquet has failed midway. */
public final class NewFile implements OutputFile, Closeable {
  private final Path path;
  private final Configuration hadoop;
  private @Nullable FSDataOutputStream stream;

  NewFile(Path path, Configuration hadoop) {
    this.path = path;
    this.hadoop = hadoop;
  }

  /**
   * Returns a path's file system, less the checksum files of a local one. They would stay behind
   * when a file is moved, and go stale when a person edits or copies one by hand.
   */
  public static FileSystem withoutChecksums(Path path, Configuration hadoop) throws IOException {
    FileSystem files = path.getFileSystem(hadoop);
    return files instanceof LocalFileSystem local ? local.getRawFileSystem() : files;
  }

  String name() {
    return path.getName();
  }

  @Override
  public PositionOutputStream create(long blockSizeHint) throws IOException {
    stream = withoutChecksums(path, hadoop).create(path, false);
    return HadoopStreams.wrap(stream);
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
    if (stream != null) {
      stream.close();
    }
  }
}
