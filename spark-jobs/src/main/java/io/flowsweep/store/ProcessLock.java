package io.flowsweep.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** An operating-system lock on a local file. It ends with its process, however that ends. */
final class ProcessLock {
  private ProcessLock() {}

  /** Returns the lock; nothing if the file lies on a mount that has no locks. */
  static Optional<FolderLock> acquire(Path file) throws IOException {
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (channel.tryLock() != null) {
        return Optional.of(channel::close);
      }
    } catch (OverlappingFileLockException e) {
      // Another run in this JVM has it.
    } catch (IOException e) {
      channel.close();
      return Optional.empty();
    }
    channel.close();
    throw FolderLock.taken(String.valueOf(file.getParent()));
  }
}
