package io.flowsweep.logs.rows;

import io.flowsweep.logs.flow.Format;
import io.flowsweep.logs.flow.LogText;
import io.flowsweep.text.Spelling;
import java.io.IOException;
import java.util.List;

/** A file is in none of the formats that were tried. The message says what it has instead. */
public final class UnknownFormat extends IOException {
  private static final long serialVersionUID = 1;
  private static final int MOST_NAMES = 30;

  public UnknownFormat(String cause) {
    super(cause);
  }

  /** Explains why a table with these columns cannot be read. */
  public static UnknownFormat ofColumns(List<String> names, Hints hints) {
    List<String> shown = names.stream().limit(MOST_NAMES).map(LogText::quoted).toList();
    String columns =
        "its columns are "
            + String.join(", ", shown)
            + (names.size() > MOST_NAMES ? " and more" : "");
    if (hints.start() != null && hints.size() != null) {
      String missing = Columns.named(hints.start(), names) < 0 ? hints.start() : hints.size();
      return new UnknownFormat(
          "it has no column "
              + LogText.quoted(missing)
              + "; "
              + Spelling.nearest(missing, names)
                  .map(name -> "did you mean " + LogText.quoted(name) + "?")
                  .orElse(columns));
    }
    String what =
        hints.format() == null || hints.format() == Format.TABLE
            ? "its format is not one that is known, with a start and the bytes of each direction"
            : "it is no "
                + hints.format().title()
                + " with a start and the bytes of each direction";
    return new UnknownFormat(
        what + ". If it is a table, give --start COLUMN --size COLUMN; " + columns);
  }
}
