package io.flowsweep.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Operations on a Hadoop file system that throw when they fail, and name the file. */
record Storage(FileSystem files) {
  /** A remote store answers slowly, but many requests at once. */
  private static final int PARALLEL_REQUESTS = 32;

  /** Something to do to a file. */
  interface Action {
    void apply(Path file) throws IOException;
  }

  static boolean isLocal(Path path) {
    return "file".equals(path.toUri().getScheme());
  }

  /** Returns a path as a user would write it. */
  static String shown(Path path) {
    return isLocal(path) ? path.toUri().getPath() : path.toString();
  }

  static java.nio.file.Path onDisk(Path file) {
    return java.nio.file.Path.of(file.toUri().getPath());
  }

  /**
   * Gets a local file onto the disk, so that a power failure does not empty it after it is relied
   * on.
   */
  static void force(Path file) throws IOException {
    if (isLocal(file)) {
      try (FileChannel channel = FileChannel.open(onDisk(file), StandardOpenOption.WRITE)) {
        channel.force(true);
      }
    }
  }

  /** Acts on every file, in no order. If it throws, no action is still under way. */
  static void forEach(List<Path> paths, Action action) throws IOException {
    if (paths.size() < 2 || isLocal(paths.get(0))) {
      for (Path path : paths) {
        action.apply(path);
      }
      return;
    }
    List<Callable<Path>> requests = new ArrayList<>();
    for (Path path : paths) {
      requests.add(
          () -> {
            action.apply(path);
            return path;
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(PARALLEL_REQUESTS);
    try {
      for (Future<Path> reply : pool.invokeAll(requests)) {
        reply.get();
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } finally {
      pool.shutdown();
    }
  }

  byte[] read(Path file) throws IOException {
    try (InputStream in = files.open(file)) {
      return in.readAllBytes();
    }
  }

  void put(Path file, byte[] content) throws IOException {
    try (OutputStream out = files.create(file, true)) {
      out.write(content);
    } catch (FSError e) { // How Hadoop reports a full local disk.
      throw new IOException("cannot write " + shown(file), e);
    }
  }

  void delete(Path file) throws IOException {
    if (!files.delete(file, false)) {
      throw new IOException("cannot delete " + shown(file));
    }
  }

  void move(Path from, Path to) throws IOException {
    if (!files.rename(from, to)) {
      throw new IOException("cannot rename " + shown(from) + " to " + shown(to));
    }
  }

  /** A local rename replaces its target in one step; HDFS and object stores refuse to. */
  void moveOver(Path from, Path to) throws IOException {
    if (!isLocal(to)) {
      files.delete(to, false);
    }
    move(from, to);
  }

  /** Returns a folder's entries by name; none if there is no such folder. */
  Map<String, FileStatus> list(Path folder) throws IOException {
    Map<String, FileStatus> entries = new HashMap<>();
    if (files.exists(folder)) {
      Stream.of(files.listStatus(folder))
          .forEach(entry -> entries.put(entry.getPath().getName(), entry));
    }
    return entries;
  }
}
