package io.flowsweep.hadoop;

import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** The check that an executor sees the same storage as the driver, before it relies on that. */
public final class SharedStorage {
  /** A network mount may for a moment remember that a folder was empty. */
  private static final int LOOKS = 4;

  private static final Set<String> SEEN = ConcurrentHashMap.newKeySet();

  private SharedStorage() {}

  /** Writes a file of a unique name into a scratch folder, on the driver, and returns its path. */
  public static String leaveMark(Storage storage, Path scratch) throws IOException {
    Path mark = new Path(scratch, "mark-" + UUID.randomUUID());
    storage.put(mark, out -> {});
    return mark.toString();
  }

  /** Throws unless this JVM sees the mark. */
  public static void require(String mark, Configuration hadoop) throws IOException {
    Path file = new Path(mark);
    for (int look = 1; !SEEN.contains(mark); look++) {
      if (Storage.inTask(file, hadoop).status(file).isPresent()) {
        SEEN.add(mark);
      } else if (look < LOOKS) {
        Patience.pause(Duration.ofMillis(300));
      } else {
        throw new StorageFault(
            StorageFault.Kind.SETTING,
            "an executor cannot see what the driver wrote to "
                + Storage.shown(file.getParent().getParent())
                + "; give --results or --out storage that they share, such as hdfs://, s3a:// or a"
                + " mount that every machine has");
      }
    }
  }
}
