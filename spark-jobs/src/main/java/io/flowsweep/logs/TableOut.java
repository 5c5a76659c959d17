package io.flowsweep.logs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flowsweep.hadoop.SharedStorage;
import io.flowsweep.hadoop.Storage;
import io.flowsweep.logs.flow.Field;
import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Manifest;
import io.flowsweep.spark.SparkEngine;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.ShutdownHookManager;
import org.slf4j.LoggerFactory;

/**
 * The place of a flow table. It takes the place of nothing but an earlier import's table, and only
 * when it is whole.
 *
 * <p>A folder to which the user has added a file is refused. While a folder is being swapped, the
 * earlier table lies beside it as {@code .flowsweep-import-*-earlier}.
 */
final class TableOut implements Closeable {
  /** Shows that a folder is an import's. Readers of Parquet pass over such a name. */
  private static final String MARK = "_flowsweep_import";

  private static final Pattern OWN_FILE =
      Pattern.compile(MARK + "|part-\\d+\\.parquet|\\.DS_Store");
  private static final int BEGINNING_BYTES = 256;

  private final String name;
  private final boolean csv;
  private final Storage storage;
  private final Configuration hadoop;
  private final Path path;
  private final Path scratch;
  private final Closeable cleaning;

  /** Throws {@link BadInputException} if the place is taken, and creates nothing. */
  TableOut(String name, SparkEngine engine) throws IOException {
    Path given = engine.locate(name);
    this.name = name;
    this.csv = name.toLowerCase(Locale.ROOT).endsWith(".csv");
    this.storage = engine.storage(given);
    this.hadoop = engine.hadoop(given);
    this.path = LogFinder.real(storage.qualified(given));
    if (name.toLowerCase(Locale.ROOT).matches(".*\\.(tsv|jsonl?|gz|bz2|zst|xz|zip|xlsx)")) {
      throw refusal("a flow table is a Parquet folder, or one file whose name ends in .csv");
    }
    isTaken();
    checkFolders();
    this.scratch = new Path(path.getParent(), ".flowsweep-import-" + UUID.randomUUID());
    // Hadoop closes its file systems in a later one of these hooks.
    Runnable onExit = this::discardScratch;
    ShutdownHookManager.get().addShutdownHook(onExit, FileSystem.SHUTDOWN_HOOK_PRIORITY + 1);
    this.cleaning =
        () -> {
          if (!ShutdownHookManager.get().isShutdownInProgress()) {
            ShutdownHookManager.get().removeShutdownHook(onExit);
            discardScratch();
          }
        };
  }

  private void checkFolders() throws IOException {
    if (!Storage.isLocal(path)) {
      return;
    }
    boolean nearest = true;
    for (java.nio.file.Path folder = Storage.onDisk(path).getParent();
        folder != null;
        folder = folder.getParent()) {
      if (Files.exists(folder.resolve(Manifest.FILE_NAME))) {
        throw refusal(folder + " is a study's folder; choose a place outside it");
      }
      if (nearest && Files.exists(folder)) {
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
          throw refusal(folder + " is not a folder that can be written to");
        }
        nearest = false;
      }
    }
  }

  /** Returns whether there is something to replace, and throws if that must not be lost. */
  private boolean isTaken() throws IOException {
    FileStatus status = storage.status(path).orElse(null);
    if (status == null) {
      return false;
    }
    if (!(status.isDirectory() ? !csv && isOwnFolder() : csv && isOwnFile(status))) {
      throw refusal(
          "it exists, and is not just the flow table of an earlier import; move it away, or choose"
              + " another name");
    }
    return true;
  }

  private boolean isOwnFolder() throws IOException {
    Map<String, FileStatus> entries = storage.list(path);
    return entries.isEmpty()
        || (entries.containsKey(MARK)
            && entries.keySet().stream().allMatch(OWN_FILE.asMatchPredicate()));
  }

  private boolean isOwnFile(FileStatus status) throws IOException {
    if (status.getLen() == 0) {
      return !Storage.isLocal(path) || Files.isRegularFile(Storage.onDisk(path));
    }
    try (InputStream in = open(path)) {
      return CsvPart.isOwn(new String(in.readNBytes(BEGINNING_BYTES), UTF_8));
    }
  }

  private InputStream open(Path file) throws IOException {
    return Storage.withoutChecksums(file, hadoop).open(file);
  }

  private BadInputException refusal(String reason) {
    return new BadInputException("--out " + name + ": " + reason);
  }

  Path path() {
    return path;
  }

  boolean isCsv() {
    return csv;
  }

  Path scratch() {
    return scratch;
  }

  String leaveMark() throws IOException {
    return SharedStorage.leaveMark(storage, scratch);
  }

  /** Makes the table of files in the scratch folder, and returns whether it replaced another. */
  boolean commit(Collection<String> files, List<Field> fields) throws IOException {
    boolean taken = isTaken();
    if (csv) {
      storage.replace(
          path,
          new Path(scratch, "table"),
          out -> {
            out.write(CsvPart.format(fields).heading().getBytes(UTF_8));
            for (String file : files) {
              try (InputStream in = open(new Path(scratch, file))) {
                in.transferTo(out);
              }
            }
          });
      return taken;
    }
    Path table = new Path(scratch, "table");
    storage.put(new Path(table, MARK), out -> {});
    int number = 0;
    for (String file : files) {
      storage.move(
          new Path(scratch, file),
          new Path(table, String.format(Locale.ROOT, "part-%06d.parquet", number++)));
    }
    // Beside the scratch folder, so that it outlasts an interruption between the two moves.
    Path earlier = scratch.suffix("-earlier");
    if (taken) {
      storage.move(path, earlier);
    }
    try {
      storage.move(table, path);
    } catch (IOException e) {
      if (taken && storage.status(path).isEmpty()) {
        storage.move(earlier, path);
      }
      throw e;
    }
    storage.deleteFolder(earlier);
    return taken;
  }

  private void discardScratch() {
    try {
      storage.impatient().deleteFolder(scratch);
    } catch (IOException e) {
      LoggerFactory.getLogger(TableOut.class).warn("cannot delete {}", scratch, e);
    }
  }

  @Override
  public void close() throws IOException {
    cleaning.close();
  }
}
