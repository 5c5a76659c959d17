package io.flowsweep.store;

import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Manifest;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * One study's folder. The manifest alone says which files hold rows. Tasks write whole files under
 * fresh names into a staging folder that readers pass over, and the driver commits by listing them
 * in a new manifest. Deleting and moving come after that and can be repeated, so a run may die at
 * any moment, and no rename of data needs to be atomic.
 */
public final class ResultFolder {
  private static final String STAGING = "_staging";
  private static final String REPLACEMENT = "_fresh";
  private static final String LOG = "_spark.log";
  private static final String EXCERPT = "_dashboard.txt";
  private static final String DRAFT = Manifest.FILE_NAME + ".tmp";

  /** Only files so named are ever deleted. */
  private static final Pattern OWN_FILE = Pattern.compile("rows-[0-9a-f]{8}-\\d+\\.parquet");

  private final FileSystem files;
  private final Storage storage;
  private final Path folder;

  /** The lock that this run holds, which is checked before anything is replaced or deleted. */
  private FolderLock held = () -> {};

  ResultFolder(FileSystem files, Path folder) {
    this.files = files;
    this.storage = new Storage(files);
    this.folder = folder;
  }

  /** Returns a name for a file of rows that no other task attempt has. */
  public static String newFileName() {
    UUID random = UUID.randomUUID();
    return "rows-%s-%s.parquet"
        .formatted(random.toString().substring(0, 8), random.getLeastSignificantBits() >>> 16);
  }

  public String name() {
    return folder.getName();
  }

  /** Returns where tasks write. */
  public String staging() {
    return new Path(folder, STAGING).toString();
  }

  /** Returns the folder in which rows gather that are to replace these once they are whole. */
  public ResultFolder replacement() {
    ResultFolder replacement = new ResultFolder(files, new Path(folder, REPLACEMENT));
    replacement.held = held;
    return replacement;
  }

  /**
   * Returns the manifest, if there is one; throws {@link BadInputException} if it is unreadable.
   */
  public Optional<Manifest> manifest() throws IOException {
    Path file = new Path(folder, Manifest.FILE_NAME);
    boolean drafted = !files.exists(file);
    // Where a rename cannot replace, a death can leave only the draft, which is then whole.
    Path source = drafted ? new Path(folder, DRAFT) : file;
    if (drafted && !files.exists(source)) {
      return Optional.empty();
    }
    byte[] json = storage.read(source);
    try {
      return Optional.of(Manifest.parse(json));
    } catch (IOException e) {
      if (drafted) {
        return Optional.empty();
      }
      throw new BadInputException("cannot use " + Storage.shown(file) + ": " + e.getMessage());
    }
  }

  /** Returns whether the folder has files that a Parquet reader would see and that are not ours. */
  public boolean holdsForeignFiles() throws IOException {
    return storage.list(folder).keySet().stream()
        .anyMatch(
            name ->
                !name.startsWith("_")
                    && !name.startsWith(".")
                    && !OWN_FILE.matcher(name).matches());
  }

  public boolean holdsRows() throws IOException {
    return storage.list(folder).keySet().stream()
        .anyMatch(name -> OWN_FILE.matcher(name).matches());
  }

  /** A file of rows. */
  public record StoredFile(String name, String path, long bytes, Instant written) {}

  /** Returns the listed files that exist, also those that a commit has yet to move in. */
  public List<StoredFile> dataFiles(List<String> names) throws IOException {
    Map<String, FileStatus> found = whereabouts();
    return names.stream()
        .flatMap(name -> Stream.ofNullable(found.get(name)))
        .map(
            file ->
                new StoredFile(
                    file.getPath().getName(),
                    file.getPath().toString(),
                    file.getLen(),
                    Instant.ofEpochMilli(file.getModificationTime())))
        .toList();
  }

  /**
   * Returns the files to read, and throws {@link BadInputException} if a complete table lacks any.
   */
  public List<StoredFile> filesToRead(Manifest manifest) throws IOException {
    List<StoredFile> found = dataFiles(manifest.files());
    int listed = manifest.files().size();
    if (manifest.complete() && found.size() < listed) {
      throw new BadInputException(
          "%s lacks %s of its %s files; run its study again"
              .formatted(this, listed - found.size(), listed));
    }
    return found;
  }

  /**
   * A copy in the source wins over one in the folder, where a rename by copying may have broken
   * off.
   */
  private Map<String, FileStatus> whereabouts() throws IOException {
    // Files move from the sources to the folder, so listing in that order misses none.
    Map<String, FileStatus> found = waitingFiles();
    storage.list(folder).forEach(found::putIfAbsent);
    // Spark would pass over an empty file in silence; as a missing one it is reported and made
    // again.
    found.values().removeIf(file -> file.getLen() == 0);
    return found;
  }

  private Map<String, FileStatus> waitingFiles() throws IOException {
    Map<String, FileStatus> found = storage.list(new Path(folder, REPLACEMENT));
    found.putAll(storage.list(new Path(folder, STAGING)));
    return found;
  }

  /** Creates the folder and keeps other runs out of it. */
  public FolderLock lock() throws IOException {
    if (!files.mkdirs(folder)) {
      throw new IOException("cannot create the folder " + this);
    }
    Path file = new Path(folder, "_lock");
    Optional<FolderLock> local =
        Storage.isLocal(folder) ? ProcessLock.acquire(Storage.onDisk(file)) : Optional.empty();
    held = local.isPresent() ? local.get() : new Lease(files, file, Lease.USUAL_RENEWAL);
    return held;
  }

  /** Finishes a commit that a dead run began, and clears away what it had not committed. */
  public void recover() throws IOException {
    Optional<Manifest> last = manifest();
    if (last.isPresent()) {
      arrange(last.get());
    }
    clearStaging();
  }

  public void clearStaging() throws IOException {
    held.verify();
    files.delete(new Path(folder, STAGING), true);
  }

  /** Makes the listed files, and no others, the folder's rows. */
  public void commit(Manifest manifest) throws IOException {
    Set<String> listed = new HashSet<>(manifest.files());
    for (String name : storage.list(new Path(folder, STAGING)).keySet()) {
      if (listed.contains(name)) {
        Storage.force(new Path(staging(), name));
      }
    }
    write(manifest.holding(manifest.files(), manifest.rows(), /* whole= */ false));
    arrange(manifest);
    if (manifest.complete()) {
      write(manifest);
      clearStaging();
    }
  }

  /** Deletes first, so that a reader who ignores the manifest never sees a row twice. */
  private void arrange(Manifest manifest) throws IOException {
    Set<String> wanted = new HashSet<>(manifest.files());
    Map<String, FileStatus> waiting = waitingFiles();
    Set<String> present = storage.list(folder).keySet();
    held.verify();
    Storage.forEach(
        present.stream()
            .filter(name -> !wanted.contains(name) && OWN_FILE.matcher(name).matches())
            .map(name -> new Path(folder, name))
            .toList(),
        storage::delete);
    List<Path> sources = new ArrayList<>();
    for (FileStatus file : waiting.values()) {
      String name = file.getPath().getName();
      if (wanted.contains(name) && file.getLen() > 0) {
        if (present.contains(name)) {
          held.verify();
          storage.delete(new Path(folder, name));
        }
        sources.add(file.getPath());
      }
    }
    Storage.forEach(sources, source -> storage.move(source, new Path(folder, source.getName())));
  }

  /** Removes a {@link #replacement} folder, in which everything is ours. */
  public void discardReplacement() throws IOException {
    held.verify();
    files.delete(new Path(folder, REPLACEMENT), true);
  }

  /** Stores Spark's log beside the rows. */
  public void keepLog(byte[] log) throws IOException {
    storage.put(new Path(folder, LOG), log);
  }

  /**
   * Stores what the dashboard shows of these rows, so that another study's run need not read them.
   */
  public void keepExcerpt(byte[] excerpt) throws IOException {
    storage.put(new Path(folder, EXCERPT), excerpt);
  }

  /** Returns what {@link #keepExcerpt} stored, which may be stale or cut short; or nothing. */
  public byte[] excerpt() throws IOException {
    try {
      return storage.read(new Path(folder, EXCERPT));
    } catch (FileNotFoundException none) {
      return new byte[0];
    }
  }

  private void write(Manifest manifest) throws IOException {
    Path target = new Path(folder, Manifest.FILE_NAME);
    Path draft = new Path(folder, DRAFT);
    if (!files.exists(target) && files.exists(draft) && manifest().isPresent()) {
      storage.move(draft, target); // The draft is the only manifest, and must not be overwritten.
    }
    held.verify();
    storage.put(draft, manifest.toJson());
    Storage.force(draft);
    storage.moveOver(draft, target);
  }

  @Override
  public String toString() {
    return Storage.shown(folder);
  }
}
