package io.flowsweep.logs;

import io.flowsweep.hadoop.Storage;
import io.flowsweep.logs.flow.LogText;
import io.flowsweep.model.BadInputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;

/**
 * A file to read.
 *
 * @param named whether the user named it, and not a folder or a glob that has it
 */
record LogFile(Path path, long bytes, boolean named) implements Serializable {
  /** Returns its name for a message. */
  String name() {
    return LogText.printable(Storage.shown(path));
  }

  FSDataInputStream open(Configuration hadoop) throws IOException {
    try {
      return Storage.inTask(path, hadoop)
          .ask("read", path, () -> Storage.withoutChecksums(path, hadoop).open(path));
    } catch (FileNotFoundException e) {
      throw new BadInputException(
          "cannot read "
              + name()
              + ": permission is denied, it has gone, or an executor does not share its storage");
    }
  }
}
