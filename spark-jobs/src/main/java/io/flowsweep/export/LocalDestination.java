package io.flowsweep.export;

import static java.util.Objects.requireNonNull;

import io.flowsweep.hadoop.Storage;
import io.flowsweep.results.Manifest;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;

/** A destination on the driver's machine. */
final class LocalDestination extends Destination {
  /** With symbolic links resolved, so that none leads into a study unnoticed. */
  private final Path file;

  private LocalDestination(Path file) {
    this.file = file;
  }

  static Destination checked(String name) throws IOException {
    Path given;
    try {
      given = Path.of(name).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw refusal(name, e.getReason());
    }
    Path existing = nearestExisting(given);
    if (existing.equals(given) ? !Files.isRegularFile(given) : name.endsWith("/")) {
      throw refusal(name, "it is a folder or a device; give a file's name");
    }
    if (!existing.equals(given) && !Files.isDirectory(existing)) {
      throw refusal(name, existing + " is not a folder");
    }
    Path file = existing.toRealPath();
    for (int part = existing.getNameCount(); part < given.getNameCount(); part++) {
      if (given.getName(part).toString().equals("..")) {
        throw refusal(name, file + " does not exist");
      }
      file = file.resolve(given.getName(part)).normalize();
    }
    for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
      if (Files.exists(folder.resolve(Manifest.FILE_NAME))) {
        throw insideStudy(name, folder);
      }
    }
    Destination destination = new LocalDestination(file);
    if (!Files.isWritable(destination.folder())
        || (Files.exists(file) && !Files.isWritable(file))) {
      throw refusal(name, "permission denied");
    }
    return destination;
  }

  @Override
  public boolean is(org.apache.hadoop.fs.Path other) throws IOException {
    return Storage.isLocal(other)
        && Files.exists(file)
        && Files.exists(Storage.onDisk(other))
        && Files.isSameFile(file, Storage.onDisk(other));
  }

  /** Returns a folder that exists, from which a file can be renamed to this one. */
  @Override
  public Path folder() {
    return nearestExisting(requireNonNull(file.getParent()));
  }

  /** The file keeps the permissions of the one that it replaces. */
  @Override
  public void replaceWith(Path draft) throws IOException {
    try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      channel.force(true);
    }
    if (Files.exists(file)
        && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
    }
    Files.createDirectories(requireNonNull(file.getParent()));
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  private static Path nearestExisting(Path path) {
    Path existing = path;
    while (!Files.exists(existing)) {
      existing = requireNonNull(existing.getParent());
    }
    return existing;
  }
}
