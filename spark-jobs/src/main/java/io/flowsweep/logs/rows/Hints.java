package io.flowsweep.logs.rows;

import io.flowsweep.logs.flow.Format;
import io.flowsweep.model.BadInputException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said of the logs. Null leaves a thing to be recognised.
 *
 * @param start the name of the column of starts; given together with {@code size}
 * @param timeUnit what the numbers in that column count
 */
public record Hints(
    @Nullable Format format,
    @Nullable String start,
    @Nullable String size,
    @Nullable StartUnit timeUnit)
    implements Serializable {
  public static final Hints NONE = new Hints(null, null, null, null);

  public Hints {
    if ((start == null) != (size == null)) {
      throw new BadInputException("--start and --size go together; give both columns");
    }
  }

  /** Returns whether a log may be read as a format of its own, and not by named columns. */
  public boolean allow(Format candidate) {
    return size == null && (format == null || format == candidate);
  }
}
