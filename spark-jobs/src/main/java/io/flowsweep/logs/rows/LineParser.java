package io.flowsweep.logs.rows;

import io.flowsweep.logs.flow.Damage;
import io.flowsweep.logs.flow.Flow;
import io.flowsweep.logs.flow.Tally;
import io.flowsweep.logs.flow.Traits;
import java.io.IOException;
import java.util.function.Consumer;

/** Reads the lines of one file, in one of the text formats. It may keep state from line to line. */
interface LineParser {
  Traits traits(boolean splittable);

  /** Reads the current line, and returns whether it was a record. */
  boolean read(Lines line, Consumer<Flow> flows, Tally tally) throws Damage, IOException;

  /** Is called at the end of the file. */
  default void finish(Tally tally) {}

  /** Returns whether something was met that a reader of a later part of the file would not know. */
  default boolean needsWholeFile() {
    return false;
  }
}
