package io.flowsweep.logs;

import io.flowsweep.hadoop.Storage;
import io.flowsweep.model.BadInputException;
import io.flowsweep.spark.SparkEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.GlobPattern;
import org.apache.hadoop.fs.Path;

/**
 * Finds the files of folders and globs, in the order of their names. Hadoop's own globbing fails on
 * a colon, which the name of every log that Zeek has rotated holds.
 */
final class LogFinder {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  private final SparkEngine engine;
  private final Path out;
  private final Map<Path, LogFile> found = new LinkedHashMap<>();
  private final Set<Path> seen = new HashSet<>();

  private LogFinder(SparkEngine engine, Path out) {
    this.engine = engine;
    this.out = out;
  }

  /** Gives each file once, however many names lead to it. The table {@code out} is none of them. */
  static List<LogFile> find(List<String> logs, Path out, SparkEngine engine) throws IOException {
    LogFinder finder = new LogFinder(engine, out);
    for (String log : logs) {
      finder.add(log);
    }
    return List.copyOf(finder.found.values());
  }

  /** Returns a path with the symbolic links of its part that exists resolved. */
  static Path real(Path path) throws IOException {
    if (!Storage.isLocal(path) || path.getParent() == null) {
      return path;
    }
    java.nio.file.Path local = Storage.onDisk(path);
    return Files.exists(local)
        ? new Path("file", null, local.toRealPath().toString())
        : child(real(path.getParent()), path.getName());
  }

  static Path child(Path folder, String name) {
    return new Path(folder, new Path(null, null, name));
  }

  private void add(String log) throws IOException {
    Path given = engine.locate(log);
    Storage storage = engine.storage(given);
    Path path = storage.qualified(given);
    if (log.equals("-") || isDevice(path)) {
      throw new BadInputException(
          "cannot read " + log + ": a pipe or a device cannot be read twice; save it as a file");
    }
    Optional<FileStatus> exact = storage.status(path);
    if (exact.isPresent() && (real(path) + "/").startsWith(out + "/")) {
      throw new BadInputException(
          "--out would replace " + log + ", which is to be read; choose another name");
    }
    int files = 0;
    for (FileStatus match : exact.isPresent() ? List.of(exact.get()) : matches(path, storage)) {
      files += collect(match, exact.isPresent(), storage);
    }
    if (files == 0) {
      throw new BadInputException(
          "cannot read "
              + log
              + ": "
              + (exact.isPresent()
                  ? "the folder holds no file"
                  : WILDCARD.matcher(log).find() ? "no file matches" : "no such file"));
    }
  }

  private static boolean isDevice(Path path) {
    java.nio.file.Path local = Storage.isLocal(path) ? Storage.onDisk(path) : null;
    return local != null
        && Files.exists(local)
        && !Files.isRegularFile(local)
        && !Files.isDirectory(local);
  }

  private List<FileStatus> matches(Path pattern, Storage storage) throws IOException {
    if (!WILDCARD.matcher(pattern.toUri().getPath()).find()) {
      return storage.status(pattern).stream().toList();
    }
    Predicate<String> fits;
    try {
      fits = new GlobPattern(pattern.getName())::matches;
    } catch (RuntimeException e) { // The class is one that Hadoop has relocated.
      throw new BadInputException(
          "cannot read " + Storage.shown(pattern) + ": no such file, and no valid glob");
    }
    List<FileStatus> matches = new ArrayList<>();
    for (FileStatus parent : matches(pattern.getParent(), storage)) {
      if (parent.isDirectory()) {
        new TreeMap<>(storage.list(parent.getPath()))
            .forEach(
                (name, entry) -> {
                  if (name.equals(pattern.getName())
                      || (fits.test(name) && (!isHidden(name) || isHidden(pattern.getName())))) {
                    matches.add(entry);
                  }
                });
      }
    }
    return matches;
  }

  /** As for Spark, which leaves such files beside its tables. */
  private static boolean isHidden(String name) {
    return name.startsWith(".") || name.startsWith("_");
  }

  /** Returns the number of files at or beneath an entry, or 1 for an entry that was met before. */
  private int collect(FileStatus entry, boolean named, Storage storage) throws IOException {
    Path real = real(entry.getPath());
    if (real.equals(out) || isDevice(real)) {
      return 0;
    }
    if (!seen.add(real)) {
      return 1;
    }
    if (!entry.isDirectory()) {
      found.put(real, new LogFile(entry.getPath(), entry.getLen(), named));
      return 1;
    }
    int files = 0;
    for (FileStatus inside : new TreeMap<>(storage.list(entry.getPath())).values()) {
      files += isHidden(inside.getPath().getName()) ? 0 : collect(inside, false, storage);
    }
    return files;
  }
}
