package io.flowsweep.parquet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The last small files that this JVM has sent to remote storage, where each costs two requests to
 * read back for a merge. A file of rows never changes, and its name is never used again.
 */
final class RecentFiles {
  private static final int MOST_FILES = 256;
  private static final long MOST_BYTES = 64 << 10;
  private static final Map<String, byte[]> BY_NAME = new LinkedHashMap<>();

  private RecentFiles() {}

  static synchronized void keep(String name, Path copy) throws IOException {
    if (Files.size(copy) <= MOST_BYTES) {
      BY_NAME.put(name, Files.readAllBytes(copy));
    }
    if (BY_NAME.size() > MOST_FILES) {
      BY_NAME.remove(BY_NAME.keySet().iterator().next());
    }
  }

  static synchronized byte @Nullable [] find(String name) {
    return BY_NAME.get(name);
  }
}
