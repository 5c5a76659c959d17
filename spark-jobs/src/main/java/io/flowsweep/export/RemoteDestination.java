package io.flowsweep.export;

import io.flowsweep.hadoop.Storage;
import io.flowsweep.results.Manifest;
import io.flowsweep.spark.SparkEngine;
import java.io.IOException;
import java.nio.file.Files;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** A destination on a Hadoop file system, which is drafted on the driver's disk and then sent. */
final class RemoteDestination extends Destination {
  private final Storage storage;
  private final Path file;

  private RemoteDestination(Storage storage, Path file) {
    this.storage = storage;
    this.file = file;
  }

  static Destination checked(String name, SparkEngine engine) throws IOException {
    Path given = engine.locate(name);
    Storage storage = engine.storage(given);
    Path file = storage.qualified(given);
    if (name.endsWith("/") || storage.status(file).filter(FileStatus::isDirectory).isPresent()) {
      throw refusal(name, "it is a folder; give a file's name");
    }
    for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
      if (holdsManifest(storage, folder)) {
        throw insideStudy(name, folder);
      }
    }
    return new RemoteDestination(storage, file);
  }

  private static boolean holdsManifest(Storage storage, Path folder) {
    try {
      return storage.status(new Path(folder, Manifest.FILE_NAME)).isPresent();
    } catch (IOException notOurs) { // Credentials may be good for only one prefix of a bucket.
      return false;
    }
  }

  @Override
  public boolean is(Path other) {
    return file.equals(other.makeQualified(file.toUri(), file.getParent()));
  }

  @Override
  public java.nio.file.Path folder() {
    return java.nio.file.Path.of(System.getProperty("java.io.tmpdir"));
  }

  @Override
  public void replaceWith(java.nio.file.Path draft) throws IOException {
    storage.replace(file, out -> Files.copy(draft, out));
  }
}
