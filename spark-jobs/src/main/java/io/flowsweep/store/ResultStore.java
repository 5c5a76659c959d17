package io.flowsweep.store;

import io.flowsweep.hadoop.Storage;
import io.flowsweep.model.BadInputException;
import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** The place given as {@code --results}, which has a folder for each study. */
public final class ResultStore {
  private static final String DASHBOARD = "report.html";

  private final Storage storage;
  private final Path root;

  /** What the place held when it was opened. */
  private final Collection<FileStatus> entries;

  private ResultStore(Storage storage, Path root) throws IOException {
    this.storage = storage;
    this.root = root;

    this.entries = storage.list(root).values();
    requireFolderOrNothing(root);
    // Only the listing of a folder that has entries shows that nothing above it is a file.
    if (entries.isEmpty() && !storage.isObjectStore()) {
      Optional<FileStatus> nearest = Optional.empty();
      for (Path above = root; above != null && nearest.isEmpty(); above = above.getParent()) {
        nearest = storage.status(above);
      }
      if (nearest.isPresent() && !nearest.get().isDirectory()) {
        throw notAFolder(nearest.get().getPath());
      }
    }
  }

  /**
   * Lists a place, and creates nothing. Throws {@link BadInputException} if it cannot be a folder.
   *
   * @param notices is told of long waits
   */
  public static ResultStore open(Path place, Configuration hadoop, Consumer<String> notices)
      throws IOException {
    Storage storage = Storage.of(place, hadoop, notices);
    return new ResultStore(storage, storage.qualified(place));
  }

  /** Returns a study's folder, which need not exist yet. */
  public ResultFolder folder(String name) {
    Path path = new Path(root, name);
    requireFolderOrNothing(path);
    for (ResultFolder other : folders()) {
      if (other.name().equalsIgnoreCase(name) && !other.name().equals(name)) {
        throw new BadInputException(
            "SQL cannot tell the name '" + name + "' from that of " + other + "; choose another");
      }
    }
    return new ResultFolder(
        storage, path, folders().stream().noneMatch(other -> other.name().equals(name)));
  }

  /** Returns the folders that there were when the place was opened. */
  public List<ResultFolder> folders() {
    return entries.stream()
        .filter(FileStatus::isDirectory)
        .map(status -> new ResultFolder(storage, status.getPath(), /* isNew= */ false))
        .sorted(Comparator.comparing(ResultFolder::name))
        .toList();
  }

  /** Puts a whole dashboard in place of the last one, and returns where it is. */
  public String publish(byte[] page) throws IOException {
    Path target = new Path(root, DASHBOARD);
    String shown = Storage.shown(target);
    if (folders().stream().anyMatch(folder -> folder.name().equals(DASHBOARD))) {
      throw new BadInputException(
          shown + " is a folder, and the dashboard needs that name; move it");
    }
    storage.replace(target, Storage.Content.of(page));
    return shown;
  }

  private void requireFolderOrNothing(Path path) {
    for (FileStatus entry : entries) {
      if (!entry.isDirectory()
          && entry.getPath().toUri().getPath().equals(path.toUri().getPath())) {
        throw notAFolder(path);
      }
    }
  }

  private static BadInputException notAFolder(Path file) {
    return new BadInputException(
        Storage.shown(file)
            + " is a file, and results need a folder there; choose another --results");
  }
}
