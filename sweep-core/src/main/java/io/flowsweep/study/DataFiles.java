package io.flowsweep.study;

import io.flowsweep.model.BadInputException;
import io.flowsweep.model.DataFile;
import io.flowsweep.text.TextFiles;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.text.Normalizer.Form;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.codec.binary.Hex;
import org.apache.commons.codec.digest.DigestUtils;

/** The data files that a study names, each read once. */
public final class DataFiles {
  private final Map<String, DataFile> byName = new ConcurrentHashMap<>();
  private final Function<String, byte[]> reader;

  private DataFiles(Function<String, byte[]> reader) {
    this.reader = reader;
  }

  /** Returns text files that are read on demand, with relative paths taken from a folder. */
  public static DataFiles in(Path folder) {
    return in(folder, TextFiles::read);
  }

  /** Does the same, with a reader that may know further formats. */
  public static DataFiles in(Path folder, Function<Path, byte[]> reader) {
    return new DataFiles(name -> reader.apply(find(folder, name)));
  }

  /** Returns the files that a function gives for their names, as the study writes them. */
  public static DataFiles from(Function<String, byte[]> reader) {
    return new DataFiles(reader);
  }

  /**
   * Takes a path as written if there is such a file. Otherwise it may be written for another
   * system: with Windows' backslashes, or with accents joined to their letters where a Mac has them
   * apart.
   */
  private static Path find(Path folder, String name) {
    Path written = folder.resolve(name);
    String slashed = name.replace('\\', '/');
    return Files.exists(written)
        ? written
        : Stream.of(
                slashed,
                Normalizer.normalize(slashed, Form.NFC),
                Normalizer.normalize(slashed, Form.NFD))
            .map(folder::resolve)
            .filter(Files::exists)
            .findFirst()
            .orElse(written);
  }

  /**
   * Returns files that spark-submit has put side by side in a folder, whatever their paths were.
   * One that was not shipped is taken as written.
   */
  public static DataFiles flattenedInto(Path folder, Function<Path, byte[]> reader) {
    Map<Path, String> claimed = new HashMap<>();
    return new DataFiles(
        name -> {
          Path file =
              folder.resolve(String.valueOf(Path.of(name.replace('\\', '/')).getFileName()));
          Path written = find(folder, name);
          if (!Files.exists(file) || (!Path.of(name).isAbsolute() && Files.exists(written))) {
            return reader.apply(Files.exists(written) ? written : file);
          }
          String first = claimed.computeIfAbsent(file, key -> name);
          if (!Path.of(first).normalize().equals(Path.of(name).normalize())) {
            throw new BadInputException(
                "--files cannot tell " + name + " from " + first + "; rename one");
          }
          return reader.apply(file);
        });
  }

  /** Returns the same files, but those of some names come from another reader. */
  public DataFiles except(Predicate<String> names, Function<String, byte[]> other) {
    return from(name -> (names.test(name) ? other : reader).apply(name));
  }

  /** Returns just these files, as an executor has them. */
  public static DataFiles shipped(List<DataFile> files) {
    DataFiles shipped =
        new DataFiles(
            name -> {
              throw new BadInputException("the driver did not ship the file " + name);
            });
    files.forEach(file -> shipped.byName.put(file.name(), file));
    return shipped;
  }

  /** Returns a file, or throws {@link BadInputException} if it cannot be read. */
  public DataFile get(String name) {
    return byName.computeIfAbsent(name, this::read);
  }

  /** Returns the files read so far. */
  public List<DataFile> all() {
    return byName.values().stream().sorted(Comparator.comparing(DataFile::name)).toList();
  }

  /** Returns the SHA-256 hash of each file, by name. */
  public Map<String, String> hashes() {
    Map<String, String> hashes = new TreeMap<>();
    byName.forEach(
        (name, file) ->
            hashes.put(
                name,
                Hex.encodeHexString(
                    DigestUtils.digest(DigestUtils.getSha256Digest(), file.buffer()))));
    return hashes;
  }

  private DataFile read(String name) {
    try {
      return new DataFile(name, reader.apply(name));
    } catch (OutOfMemoryError e) {
      throw TextFiles.tooLargeForHeap(name);
    } catch (InvalidPathException e) {
      String hint = name.chars().allMatch(c -> c < 128) ? "" : "; run Java with LC_ALL=C.UTF-8";
      throw new BadInputException("cannot read " + name + ": " + e.getReason() + hint);
    }
  }
}
