package io.flowsweep.hadoop;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.util.functional.FutureIO;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Operations on a Hadoop file system, each in few requests. They wait out passing faults, and then
 * throw a {@link StorageFault}; but an absent file gives a {@link FileNotFoundException}.
 *
 * <p>A file is replaced by a forced write and one rename on a local disk, by {@code hsync} and one
 * rename on HDFS, and by one write on S3. Other stores delete and then rename. On S3 a move is a
 * copy by the store, which is redone if it breaks off.
 */
public final class Storage {
  /** The Hadoop setting for how long a request is repeated. */
  public static final String PATIENCE = "flowsweep.storage.patience";

  private static final long USUAL_PATIENCE_SECONDS = 120;

  /** From Hadoop 3.4.2: the write fails if the file exists when it ends. */
  private static final String ONLY_IF_ABSENT = "fs.option.create.conditional.overwrite";

  /** Spares S3 the requests that look for a folder of the same name. */
  private static final String NO_CHECKS = "fs.s3a.create.performance";

  /** Something to do to a file. */
  public interface Action {
    void apply(Path file) throws IOException;
  }

  /** What a file is to hold. It may be asked for more than once. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;

    static Content of(byte[] bytes) {
      return out -> out.write(bytes);
    }
  }

  private final FileSystem files;
  private final Patience patience;
  private final boolean objectStore;

  private Storage(FileSystem files, Patience patience, boolean objectStore) {
    this.files = files;
    this.patience = patience;
    this.objectStore = objectStore;
  }

  /** Opens the storage of a path that the user gave, and tells them of long waits. */
  public static Storage of(Path path, Configuration hadoop, Consumer<String> notices)
      throws IOException {
    return open(path, hadoop, /* known= */ false, notices);
  }

  /** Opens storage that the driver has reached before. Long waits go to the log. */
  public static Storage inTask(Path path, Configuration hadoop) throws IOException {
    return open(path, hadoop, /* known= */ true, LoggerFactory.getLogger(Storage.class)::warn);
  }

  private static Storage open(
      Path path, Configuration hadoop, boolean known, Consumer<String> notices) throws IOException {
    long seconds =
        isLocal(path)
            ? 0
            : hadoop.getTimeDuration(PATIENCE, USUAL_PATIENCE_SECONDS, TimeUnit.SECONDS);
    Duration limit = Duration.ofSeconds(seconds);
    return new Patience(limit, known, notices)
        .ask(
            "open",
            path,
            () -> {
              FileSystem files = withoutChecksums(path, hadoop);
              return new Storage(
                  files,
                  new Patience(limit, known, notices),
                  files.hasPathCapability(path, CommonPathCapabilities.ABORTABLE_STREAM));
            });
  }

  /**
   * Returns a path's file system, less the checksum files of a local one. They would stay behind
   * when a file is moved, and go stale when a person edits or copies one by hand.
   */
  public static FileSystem withoutChecksums(Path path, Configuration hadoop) throws IOException {
    if (isLocal(path) && hadoop.get("fs.file.impl") == null) {
      return LocalDisk.open(hadoop);
    }
    FileSystem files = path.getFileSystem(hadoop);
    return files instanceof LocalFileSystem local ? local.getRawFileSystem() : files;
  }

  /** Returns the same storage, on which no request is repeated. */
  public Storage impatient() {
    return new Storage(files, new Patience(Duration.ZERO, true, notice -> {}), objectStore);
  }

  /** Makes a request of the caller's own, with the patience of the others. */
  public <T extends @Nullable Object> T ask(String verb, Path file, Patience.Request<T> request)
      throws IOException {
    return patience.ask(verb, file, request);
  }

  /**
   * Tells the user of a wait of the caller's own, in place of the next notice of a slow request.
   */
  public void announce(String notice) {
    patience.announce(notice);
  }

  private void act(String verb, Path file, Action action) throws IOException {
    ask(
        verb,
        file,
        () -> {
          action.apply(file);
          return file;
        });
  }

  /** Returns whether a file appears whole when its writing ends, and folders are mere prefixes. */
  public boolean isObjectStore() {
    return objectStore;
  }

  /** Returns whether {@link #replace} never leaves a moment without the file. */
  public boolean replacesInOneStep(Path file) {
    return objectStore || isLocal(file) || files instanceof DistributedFileSystem;
  }

  /** Returns whether, of two callers of {@link #createIfAbsent} at once, only one succeeds. */
  public boolean createsInOneStep(Path file) throws IOException {
    return files instanceof DistributedFileSystem || files.hasPathCapability(file, ONLY_IF_ABSENT);
  }

  public Path qualified(Path path) {
    return files.makeQualified(path);
  }

  public static boolean isLocal(Path path) {
    return "file".equals(path.toUri().getScheme());
  }

  /** Returns a path as a user would write it. */
  public static String shown(Path path) {
    return isLocal(path) ? path.toUri().getPath() : path.toString();
  }

  public static Path local(java.nio.file.Path file) {
    return new Path("file", null, file.toAbsolutePath().toString());
  }

  public static java.nio.file.Path onDisk(Path file) {
    return java.nio.file.Path.of(file.toUri().getPath());
  }

  /**
   * Gets a local file onto the disk, so that a power failure does not empty it after it is relied
   * on. Elsewhere {@link #put} has seen to that.
   */
  public static void force(Path file) throws IOException {
    if (isLocal(file)) {
      try (FileChannel channel = FileChannel.open(onDisk(file), StandardOpenOption.WRITE)) {
        channel.force(true);
      }
    }
  }

  public Optional<FileStatus> status(Path file) throws IOException {
    try {
      return Optional.of(ask("look for", file, () -> files.getFileStatus(file)));
    } catch (FileNotFoundException absent) {
      return Optional.empty();
    }
  }

  /** Returns a folder's entries by name; none if there is no such folder. A file lists itself. */
  public Map<String, FileStatus> list(Path folder) throws IOException {
    Map<String, FileStatus> entries = new HashMap<>();
    try {
      for (FileStatus entry : ask("list", folder, () -> files.listStatus(folder))) {
        entries.put(entry.getPath().getName(), entry);
      }
    } catch (FileNotFoundException absent) {
      // It has no entries.
    }
    return entries;
  }

  /** Returns a file's bytes; nothing if there is no such file. */
  public Optional<byte[]> read(Path file) throws IOException {
    try {
      return Optional.of(
          ask(
              "read",
              file,
              () -> {
                try (InputStream in = files.open(file)) {
                  return in.readAllBytes();
                }
              }));
    } catch (FileNotFoundException e) {
      // Java reports a local file that may not be read in the same way.
      if (isLocal(file) && onDisk(file).toFile().exists()) {
        throw StorageFault.of("read", file, e);
      }
      return Optional.empty();
    }
  }

  /** Opens a file that will not change. Reading it waits out passing faults too. */
  public FSInputStream open(FileStatus file) {
    return new PatientStream(file, patience, () -> openOnce(file));
  }

  private FSDataInputStream openOnce(FileStatus file) throws IOException {
    return objectStore
        ? FutureIO.awaitFuture(files.openFile(file.getPath()).withFileStatus(file).build())
        : files.open(file.getPath());
  }

  /** Creates a folder, where folders exist. */
  public void makeFolder(Path folder) throws IOException {
    if (!objectStore && !ask("create", folder, () -> files.mkdirs(folder))) {
      throw refused("create the folder " + shown(folder));
    }
  }

  /** Writes a file, over any other of its name. */
  public void put(Path file, Content content) throws IOException {
    act("write", file, target -> fill(create(target, /* overwrite= */ true), content));
  }

  /**
   * Writes a file unless there is one, and returns whether it did. That one may be the caller's
   * own, from a request whose answer was lost.
   */
  public boolean createIfAbsent(Path file, Content content) throws IOException {
    return ask(
        "create",
        file,
        () -> {
          try {
            fill(create(file, /* overwrite= */ false), content);
            return true;
          } catch (IOException e) {
            if (e instanceof FileAlreadyExistsException || files.exists(file)) {
              return false;
            }
            throw e;
          }
        });
  }

  private FSDataOutputStream create(Path file, boolean overwrite) throws IOException {
    if (!objectStore || !(overwrite || createsInOneStep(file))) {
      return files.create(file, overwrite);
    }
    FSDataOutputStreamBuilder<?, ?> builder = files.createFile(file);
    builder.recursive().overwrite(true).opt(NO_CHECKS, true);
    if (!overwrite) {
      builder.must(ONLY_IF_ABSENT, true);
    }
    return builder.build();
  }

  private void fill(FSDataOutputStream stream, Content content) throws IOException {
    try (stream) {
      try {
        content.writeTo(stream);
      } catch (IOException | RuntimeException e) {
        if (objectStore) {
          stream.abort(); // Closing would publish the part that has been written.
        }
        throw e;
      }
      if (!(files instanceof RawLocalFileSystem)
          && stream.hasCapability(StreamCapabilities.HSYNC)) {
        stream.hsync();
      }
    }
  }

  /** Puts a whole file in the place of another, even while other processes do the same. */
  public void replace(Path file, Content content) throws IOException {
    Path draft = new Path(file.getParent(), ".flowsweep-" + UUID.randomUUID() + ".tmp");
    try {
      replace(file, draft, content);
    } catch (IOException | RuntimeException e) {
      try {
        impatient().delete(draft);
      } catch (IOException again) {
        e.addSuppressed(again);
      }
      throw e;
    }
  }

  /**
   * Puts a whole file in the place of another. Where that takes two steps, the whole draft is there
   * while the file is not.
   */
  public void replace(Path file, Path draft, Content content) throws IOException {
    if (objectStore) {
      put(file, content);
      return;
    }
    put(draft, content);
    force(draft);
    if (!(files instanceof DistributedFileSystem hdfs)) {
      move(draft, file);
      return;
    }
    try {
      act("replace", file, target -> hdfs.rename(draft, target, Options.Rename.OVERWRITE));
    } catch (FileNotFoundException e) {
      requireMoved(draft, file);
    }
  }

  /** Moves a file, over any other of the new name, such as a copy that broke off. */
  public void move(Path from, Path to) throws IOException {
    boolean renamed =
        ask(
            "move",
            from,
            () ->
                renames(from, to)
                    || (files.exists(from) && files.delete(to, false) && renames(from, to)));
    if (!renamed) {
      requireMoved(from, to);
    }
  }

  /** File systems differ in whether they return false or throw. */
  private boolean renames(Path from, Path to) throws IOException {
    try {
      return files.rename(from, to);
    } catch (FileAlreadyExistsException | FileNotFoundException e) {
      return false;
    }
  }

  /** A rename that is repeated because its answer was lost finds its source gone. */
  private void requireMoved(Path from, Path to) throws IOException {
    if (status(from).isPresent() || status(to).isEmpty()) {
      throw refused("move " + shown(from) + " to " + shown(to));
    }
  }

  /** Deletes a file, if there is one. */
  public void delete(Path file) throws IOException {
    if (!ask("delete", file, () -> files.delete(file, false) || !files.exists(file))) {
      throw refused("delete " + shown(file));
    }
  }

  /** Deletes what it can of a folder, if there is one. */
  public void deleteFolder(Path folder) throws IOException {
    act("delete", folder, target -> files.delete(target, true));
  }

  private static StorageFault refused(String request) {
    return new StorageFault(StorageFault.Kind.LASTING, "cannot " + request);
  }
}
