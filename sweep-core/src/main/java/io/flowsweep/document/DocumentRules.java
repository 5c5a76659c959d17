package io.flowsweep.document;

import io.flowsweep.model.BadInputException;
import io.flowsweep.text.Location;
import io.flowsweep.text.Mistakes;
import java.util.Map;

/** What holds for a document whether it is written in YAML or in JSON. */
final class DocumentRules {
  static final int MOST_DEPTH = 50;
  static final int MOST_VALUES = 200_000;

  private DocumentRules() {}

  static BadInputException tooLarge(Location at) {
    return new BadInputException(
        "%s: with its aliases expanded, the document has over %s values or %s levels; put long tables in data files"
            .formatted(at, MOST_VALUES, MOST_DEPTH));
  }

  /** Adds an entry to a mapping under construction, reporting a duplicate key. */
  static void put(
      Map<String, Node.Entry> entries, String key, Node.Entry entry, Mistakes mistakes) {
    Node.Entry first = entries.putIfAbsent(key, entry);
    if (first != null) {
      String where = first.at().line() == 0 ? "" : ", first given on line " + first.at().line();
      mistakes.add(entry.at(), "duplicate key '" + key + "'" + where + "; keep one");
    }
  }
}
