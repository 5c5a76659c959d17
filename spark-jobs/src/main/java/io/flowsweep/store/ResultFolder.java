package io.flowsweep.store;

import io.flowsweep.hadoop.Parallel;
import io.flowsweep.hadoop.SharedStorage;
import io.flowsweep.hadoop.Storage;
import io.flowsweep.hadoop.StorageFault;
import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Manifest;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * One study's folder. The manifest alone says which files hold rows. Tasks write whole files under
 * fresh names into a staging folder that readers pass over, and the driver commits by listing them
 * in a new manifest. Deleting and moving come after that and can be repeated, so a run may die at
 * any moment, and no rename of data needs to be atomic.
 *
 * <p>Spark's output committers are not used, since they rely on renaming. Only the attempt whose
 * report reaches the driver first counts, so retries and speculation double nothing. On S3 a commit
 * makes up to three requests in series, and then a chain of eight or nine for each new file; the
 * chains run side by side. A file that another executor wrote costs two more to merge.
 */
public final class ResultFolder {
  private static final String STAGING = "_staging";
  private static final String REPLACEMENT = "_fresh";
  private static final String LOG = "_spark.log";
  private static final String EXCERPT = "_dashboard.txt";
  private static final String WORKLOADS = "_workloads.json";
  private static final String DRAFT = Manifest.FILE_NAME + ".tmp";

  /** Only files so named are ever deleted. */
  private static final Pattern OWN_FILE = Pattern.compile("rows-[0-9a-f]{8}-\\d+\\.parquet");

  /** How often a reader looks again when a commit has come between two of its requests. */
  public static final int LOOKS = 5;

  private final Storage storage;
  private final Path folder;

  /** Whether it is known not to have existed when the store was opened. */
  private final boolean isNew;

  /** The lock that this run holds, which is checked before anything is replaced or deleted. */
  private FolderLock held = () -> {};

  /** The files of rows that this run has left in the folder; null if it must look. */
  private @Nullable Set<String> placed;

  /** Whether the folder had a {@link #replacement} when this run last looked. */
  private boolean hadReplacement = true;

  ResultFolder(Storage storage, Path folder, boolean isNew) {
    this.isNew = isNew;
    this.storage = storage;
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

  /** Leaves a file by which an executor can tell that it sees this folder, and returns its path. */
  public String leaveMark() throws IOException {
    return SharedStorage.leaveMark(storage, new Path(staging()));
  }

  /** Returns the time to leave between commits. An object store charges for every request. */
  public Duration commitPause() {
    return Duration.ofSeconds(storage.isObjectStore() ? 10 : 2);
  }

  /** Returns the folder in which rows gather that are to replace these once they are whole. */
  public ResultFolder replacement() {
    ResultFolder replacement =
        new ResultFolder(storage, new Path(folder, REPLACEMENT), /* isNew= */ false);
    replacement.held = held;
    return replacement;
  }

  /** Returns the manifest of a replacement that an earlier run has begun. */
  public Optional<Manifest> begunReplacement() throws IOException {
    return hadReplacement ? replacement().manifest() : Optional.empty();
  }

  /**
   * Returns the manifest, if there is one; throws {@link BadInputException} if it is unreadable.
   */
  public Optional<Manifest> manifest() throws IOException {
    Path file = new Path(folder, Manifest.FILE_NAME);
    for (int look = storage.replacesInOneStep(file) ? LOOKS - 1 : 0; look < LOOKS; look++) {
      Optional<byte[]> json = storage.read(file);
      if (json.isPresent()) {
        try {
          return Optional.of(Manifest.parse(json.get()));
        } catch (IOException e) {
          throw new BadInputException("cannot use " + Storage.shown(file) + ": " + e.getMessage());
        }
      }
      Optional<Manifest> draft = draft();
      if (draft.isPresent()) {
        return draft;
      }
    }
    return Optional.empty();
  }

  /** Where a rename cannot replace, there is a moment with only the draft, which is then whole. */
  private Optional<Manifest> draft() throws IOException {
    Optional<byte[]> json = storage.read(new Path(folder, DRAFT));
    try {
      return json.isEmpty() ? Optional.empty() : Optional.of(Manifest.parse(json.get()));
    } catch (IOException unfinished) {
      return Optional.empty();
    }
  }

  /** Returns whether the folder has files that a Parquet reader would see and that are not ours. */
  public boolean holdsForeignFiles() throws IOException {
    return !isNew
        && storage.list(folder).keySet().stream()
            .anyMatch(
                name ->
                    !name.startsWith("_")
                        && !name.startsWith(".")
                        && !OWN_FILE.matcher(name).matches());
  }

  public boolean holdsRows() throws IOException {
    return !(placed != null ? placed : rowFiles(storage.list(folder))).isEmpty();
  }

  private static Set<String> rowFiles(Map<String, FileStatus> entries) {
    return entries.keySet().stream()
        .filter(OWN_FILE.asMatchPredicate())
        .collect(Collectors.toSet());
  }

  /** A file of rows. */
  public record StoredFile(String name, String path, long bytes, Instant written) {}

  /** Returns the listed files that exist, also those that a commit has yet to move in. */
  public List<StoredFile> dataFiles(List<String> names) throws IOException {
    Map<String, FileStatus> found = whereabouts(names);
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

  /** A manifest with its files, as they were at one moment. */
  public record Table(Manifest manifest, List<StoredFile> files) {}

  /**
   * Returns the table of this manifest, or of a later one if a commit has deleted its files. Throws
   * {@link BadInputException} if a complete table lacks any.
   */
  public Table table(Manifest known) throws IOException {
    Manifest manifest = known;
    List<StoredFile> found = dataFiles(manifest.files());
    for (int look = 0; look < LOOKS && found.size() < manifest.files().size(); look++) {
      manifest = manifest().orElse(manifest);
      found = dataFiles(manifest.files());
    }
    int listed = manifest.files().size();
    if (manifest.complete() && found.size() < listed) {
      throw new BadInputException(
          "%s lacks %s of its %s files; run its study again"
              .formatted(this, listed - found.size(), listed));
    }
    return new Table(manifest, found);
  }

  /** Returns whether a commit has since moved or deleted any file of a table. */
  public boolean hasMoved(Table table) throws IOException {
    return !dataFiles(table.manifest.files()).equals(table.files);
  }

  private Map<String, FileStatus> whereabouts(List<String> names) throws IOException {
    Map<String, FileStatus> found = storage.list(folder);
    // In the folder, a rename by copying may have broken off, unless files appear only whole.
    boolean settled = storage.isObjectStore() && found.keySet().containsAll(names);
    waitingFiles(settled ? Map.of() : found)
        .forEach(
            (name, source) ->
                found.merge(
                    name, source, (copy, whole) -> copy.getLen() < whole.getLen() ? whole : copy));
    if (!found.keySet().containsAll(names)) {
      // A file may have moved in between the listings.
      storage.list(folder).forEach(found::putIfAbsent);
    }
    // Spark would pass over an empty file in silence; as a missing one it is reported and made
    // again.
    found.values().removeIf(file -> file.getLen() == 0);
    return found;
  }

  /** Returns the files from which a commit moves in, given the folder's entries. */
  private Map<String, FileStatus> waitingFiles(Map<String, FileStatus> entries) throws IOException {
    Map<String, FileStatus> found = new HashMap<>();
    for (String source : List.of(REPLACEMENT, STAGING)) {
      if (entries.containsKey(source)) {
        found.putAll(storage.list(new Path(folder, source)));
      }
    }
    return found;
  }

  /** Creates the folder and keeps other runs out of it. */
  public FolderLock lock() throws IOException {
    storage.makeFolder(folder);
    Path file = new Path(folder, "_lock");
    Optional<FolderLock> local =
        Storage.isLocal(folder) ? ProcessLock.acquire(Storage.onDisk(file)) : Optional.empty();
    placed = null;
    held =
        new ReleasedOnExit(
            local.isPresent() ? local.get() : new Lease(storage, file, Lease.USUAL_RENEWAL));
    return held;
  }

  /** Finishes a commit that a dead run began, and clears away what it had not committed. */
  public void recover() throws IOException {
    placed = null;
    Map<String, FileStatus> entries = survey();
    Set<String> present = rowFiles(entries);
    boolean listed = entries.containsKey(Manifest.FILE_NAME) || entries.containsKey(DRAFT);
    Optional<Manifest> last = listed ? manifest() : Optional.empty();
    if (last.isPresent()) {
      arrange(present, last.get(), arrivals(last.get(), waitingFiles(entries)));
    }
    if (entries.containsKey(STAGING)) {
      clearStaging();
    }
    placed = present;
  }

  /**
   * Lists the folder. A draft that is the only manifest takes its place, lest it be overwritten.
   */
  private Map<String, FileStatus> survey() throws IOException {
    Map<String, FileStatus> entries = storage.list(folder);
    hadReplacement = entries.containsKey(REPLACEMENT);
    if (entries.containsKey(DRAFT)
        && !entries.containsKey(Manifest.FILE_NAME)
        && draft().isPresent()) {
      held.verify();
      storage.move(new Path(folder, DRAFT), new Path(folder, Manifest.FILE_NAME));
    }
    return entries;
  }

  public void clearStaging() throws IOException {
    held.verify();
    storage.deleteFolder(new Path(folder, STAGING));
  }

  /**
   * Makes the listed files, and no others, the folder's rows. Only the first commit and a complete
   * one list the folder, so the requests of the others do not depend on how many files it holds.
   */
  public void commit(Manifest manifest) throws IOException {
    Set<String> present = placed;
    placed = null; // If this fails, there is no telling how far it got.
    Map<String, FileStatus> waiting;
    if (present == null || manifest.complete()) {
      Map<String, FileStatus> entries = survey();
      present = rowFiles(entries);
      waiting = waitingFiles(entries);
    } else {
      waiting =
          present.containsAll(manifest.files()) ? Map.of() : storage.list(new Path(staging()));
    }
    List<Path> arrivals = arrivals(manifest, waiting);
    if (manifest.complete()) {
      requireAll(manifest, present, arrivals);
    }
    for (Path arrival : arrivals) {
      Storage.force(arrival);
    }
    write(manifest.holding(manifest.files(), manifest.rows(), /* whole= */ false));
    arrange(present, manifest, arrivals);
    if (manifest.complete()) {
      write(manifest);
      clearStaging();
    }
    placed = present;
  }

  private static List<Path> arrivals(Manifest manifest, Map<String, FileStatus> waiting) {
    return manifest.files().stream()
        .flatMap(name -> Stream.ofNullable(waiting.get(name)))
        .filter(file -> file.getLen() > 0)
        .map(FileStatus::getPath)
        .toList();
  }

  private void requireAll(Manifest manifest, Set<String> present, List<Path> arrivals)
      throws StorageFault {
    Set<String> lacking = new HashSet<>(manifest.files());
    lacking.removeAll(present);
    arrivals.forEach(arrival -> lacking.remove(arrival.getName()));
    if (!lacking.isEmpty()) {
      throw new StorageFault(
          StorageFault.Kind.LASTING,
          "the driver cannot see %s of the files that executors wrote to %s; --results must be"
                  .formatted(lacking.size(), this)
              + " storage that they share, and that nothing else changes");
    }
  }

  /**
   * Deletes first, so that a reader who ignores the manifest never sees a row twice.
   *
   * @param present the folder's files of rows, which this keeps up to date
   */
  private void arrange(Set<String> present, Manifest manifest, List<Path> arrivals)
      throws IOException {
    Set<String> wanted = new HashSet<>(manifest.files());
    held.verify();
    Parallel.forEach(
        present.stream()
            .filter(name -> !wanted.contains(name))
            .map(name -> new Path(folder, name))
            .toList(),
        storage::delete);
    present.retainAll(wanted);
    held.verify();
    Parallel.forEach(arrivals, source -> storage.move(source, new Path(folder, source.getName())));
    arrivals.forEach(arrival -> present.add(arrival.getName()));
  }

  /** Removes a {@link #replacement} folder, in which everything is ours. */
  public void discardReplacement() throws IOException {
    held.verify();
    storage.deleteFolder(new Path(folder, REPLACEMENT));
  }

  /** Stores Spark's log beside the rows. */
  public void keepLog(byte[] log) throws IOException {
    storage.put(new Path(folder, LOG), Storage.Content.of(log));
  }

  /**
   * Stores what the dashboard shows of these rows, so that another study's run need not read them.
   */
  public void keepExcerpt(byte[] excerpt) throws IOException {
    storage.impatient().put(new Path(folder, EXCERPT), Storage.Content.of(excerpt));
  }

  /** Returns what {@link #keepExcerpt} stored, which may be stale or cut short; or nothing. */
  public byte[] excerpt() throws IOException {
    return storage.read(new Path(folder, EXCERPT)).orElse(new byte[0]);
  }

  /** Stores the sizes of the study's flows, so that they can be drawn without its data files. */
  public void keepWorkloads(byte[] json) throws IOException {
    storage.put(new Path(folder, WORKLOADS), Storage.Content.of(json));
  }

  /** Returns what {@link #keepWorkloads} stored, which may be stale or cut short; or nothing. */
  public byte[] workloads() throws IOException {
    return storage.read(new Path(folder, WORKLOADS)).orElse(new byte[0]);
  }

  private void write(Manifest manifest) throws IOException {
    byte[] json = manifest.toJson();
    Path file = new Path(folder, Manifest.FILE_NAME);
    // The lock is checked at each attempt, since a long wait may have lost it.
    storage.ask(
        "write",
        file,
        () -> {
          held.verify();
          if (!storage.replacesInOneStep(file) && storage.status(file).isEmpty()) {
            survey();
          }
          storage.impatient().replace(file, new Path(folder, DRAFT), Storage.Content.of(json));
          return file;
        });
  }

  @Override
  public String toString() {
    return Storage.shown(folder);
  }
}
