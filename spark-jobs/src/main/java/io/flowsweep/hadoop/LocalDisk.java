package io.flowsweep.hadoop;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** Local files, without Hadoop's look-up, which loads every connector and logs the user in. */
final class LocalDisk extends RawLocalFileSystem {
  private LocalDisk() {}

  static LocalDisk open(Configuration hadoop) throws IOException {
    LocalDisk disk = new LocalDisk();
    disk.initialize(disk.getUri(), hadoop);
    return disk;
  }

  /** Without its native library, Hadoop starts {@code chmod} for every new file, needed or not. */
  @Override
  public void setPermission(Path path, FsPermission permission) throws IOException {
    PosixFileAttributeView file =
        Files.getFileAttributeView(pathToFile(path).toPath(), PosixFileAttributeView.class);
    if (file == null
        || !PosixFilePermissions.toString(file.readAttributes().permissions())
            .equals(permission.toString())) {
      super.setPermission(path, permission);
    }
  }
}
