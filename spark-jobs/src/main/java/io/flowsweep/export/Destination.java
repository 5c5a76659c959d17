package io.flowsweep.export;

import io.flowsweep.hadoop.Uris;
import io.flowsweep.model.BadInputException;
import io.flowsweep.spark.SparkEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The file given as {@code --out}. It changes in one step, or not at all. */
public abstract sealed class Destination permits LocalDestination, RemoteDestination {

  /**
   * Checks a path on the driver's machine, or a URI, and creates nothing. Throws {@link
   * BadInputException} for a bad one.
   */
  public static Destination of(String name, SparkEngine engine) throws IOException {
    if (name.startsWith("file:/")) {
      return LocalDestination.checked(
          engine.locate(name).toUri().getPath() + (name.endsWith("/") ? "/" : ""));
    }
    return Uris.isUri(name)
        ? RemoteDestination.checked(name, engine)
        : LocalDestination.checked(name);
  }

  public abstract boolean is(org.apache.hadoop.fs.Path other) throws IOException;

  /** Returns a folder on the driver's machine, which exists, for the file to be drafted in. */
  public abstract Path folder();

  /** Puts a whole file from beneath {@link #folder} in place. */
  public abstract void replaceWith(Path draft) throws IOException;

  public final void write(byte[] content) throws IOException {
    Path draft = folder().resolve(FileExport.newScratchName());
    try {
      replaceWith(Files.write(draft, content));
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  static BadInputException refusal(String name, String reason) {
    return new BadInputException("--out " + name + ": " + reason);
  }

  static BadInputException insideStudy(String name, Object folder) {
    return refusal(
        name,
        folder
            + " is a study's folder, where other tools would take the file for its rows;"
            + " choose a place outside it");
  }
}
