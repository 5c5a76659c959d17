package io.flowsweep.store;

import io.flowsweep.model.BadInputException;
import io.flowsweep.parquet.NewFile;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** The place given as {@code --results}, which has a folder for each study. */
public final class ResultStore {
  private final FileSystem files;
  private final Path root;

  private ResultStore(FileSystem files, Path root) {
    this.files = files;
    this.root = root;
  }

  /** Opens a path or URI, and creates nothing. Throws {@link BadInputException} for a bad one. */
  public static ResultStore open(String location, Configuration hadoop) throws IOException {
    try {
      Path path = new Path(location);
      FileSystem files = NewFile.withoutChecksums(path, hadoop);
      ResultStore store = new ResultStore(files, files.makeQualified(path));
      store.requireFolderOrNothing(store.root);
      return store;
    } catch (IllegalArgumentException | UnsupportedFileSystemException e) {
      throw new BadInputException("--results " + location + ": " + e.getMessage());
    }
  }

  /** Returns a study's folder, which need not exist yet. */
  public ResultFolder folder(String name) throws IOException {
    Path path = new Path(root, name);
    requireFolderOrNothing(path);
    for (ResultFolder other : folders()) {
      if (other.name().equalsIgnoreCase(name) && !other.name().equals(name)) {
        throw new BadInputException(
            "SQL cannot tell the name '" + name + "' from that of " + other + "; choose another");
      }
    }
    return new ResultFolder(files, path);
  }

  public List<ResultFolder> folders() throws IOException {
    if (!files.exists(root)) {
      return List.of();
    }
    return Stream.of(files.listStatus(root))
        .filter(FileStatus::isDirectory)
        .map(status -> new ResultFolder(files, status.getPath()))
        .sorted(Comparator.comparing(ResultFolder::name))
        .toList();
  }

  /** Puts a whole dashboard in place of the last one, and returns where it is. */
  public String publish(byte[] page) throws IOException {
    Path target = new Path(root, "report.html");
    String shown = Storage.shown(target);
    if (files.exists(target) && files.getFileStatus(target).isDirectory()) {
      throw new BadInputException(
          shown + " is a folder, and the dashboard needs that name; move it");
    }
    // Runs of different studies may end at the same moment, so each has a draft of its own.
    Path draft = new Path(root, ".report-" + UUID.randomUUID() + ".tmp");
    try {
      Storage storage = new Storage(files);
      storage.put(draft, page);
      storage.moveOver(draft, target);
    } finally {
      files.delete(draft, false);
    }
    return shown;
  }

  private void requireFolderOrNothing(Path path) throws IOException {
    Path existing = path;
    while (existing != null && !files.exists(existing)) {
      existing = existing.getParent();
    }
    if (existing != null && !files.getFileStatus(existing).isDirectory()) {
      throw new BadInputException(
          existing.toUri().getPath()
              + " is a file, and results need a folder there; choose another --results");
    }
  }
}
