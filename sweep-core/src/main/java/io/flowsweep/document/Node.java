package io.flowsweep.document;

import io.flowsweep.text.Location;
import io.flowsweep.text.Mistakes;
import io.flowsweep.text.Spelling;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A YAML or JSON value that knows its line. Scalars keep their text, and the type that they are
 * read as decides their meaning: {@code 1e-5} is a number and {@code no} can be a label.
 */
public sealed interface Node {

  Location at();

  /** Returns how an error message refers to this value. */
  default String describe() {
    if (this instanceof Scalar scalar) {
      String text = scalar.text();
      return "'" + (text.length() <= 60 ? text : text.substring(0, 57) + "...") + "'";
    }
    if (this instanceof Sequence) {
      return "a list";
    }
    return this instanceof Mapping ? "a mapping" : this instanceof Null ? "null" : "a swept value";
  }

  /** An explicit null; or, if blank, a key with nothing after it. */
  record Null(Location at, boolean blank) implements Node {}

  /** A number, word or string. */
  record Scalar(Location at, String text, boolean quoted) implements Node {}

  /** A list. */
  record Sequence(Location at, List<Node> items) implements Node {}

  /** Stands where a study's varying value number {@code index} goes. No parser produces it. */
  record Slot(Location at, int index) implements Node {}

  /** A value with the place of its key. */
  record Entry(Location at, Node value) {}

  /** Keys with values, in the order written. */
  record Mapping(Location at, Map<String, Entry> entries) implements Node {

    public static Mapping empty(Location at) {
      return new Mapping(at, Map.of());
    }

    /** Returns the value under a key; null if the key is absent or its value is null. */
    public @Nullable Node get(String key) {
      Entry entry = entries.get(key);
      return entry == null || entry.value() instanceof Null ? null : entry.value();
    }

    public boolean has(String key) {
      return get(key) != null;
    }

    /** Returns where a key stands, or where this mapping does if it has no such key. */
    public Location at(String key) {
      Entry entry = entries.get(key);
      return entry == null ? at : entry.at();
    }

    public Mapping with(String key, Entry entry) {
      Map<String, Entry> changed = new LinkedHashMap<>(entries);
      changed.put(key, entry);
      return new Mapping(at, changed);
    }

    public Mapping with(String key, Node value) {
      return with(key, new Entry(entries.containsKey(key) ? at(key) : value.at(), value));
    }

    public Mapping without(String key) {
      Map<String, Entry> changed = new LinkedHashMap<>(entries);
      changed.remove(key);
      return new Mapping(at, changed);
    }

    /** Returns the mapping under a key; an empty one if there is none. */
    public Mapping section(String key) {
      return get(key) instanceof Mapping section ? section : empty(at(key));
    }

    /** Reports each key that is not among the known ones. */
    public void checkKeys(Collection<String> known, String owner, Mistakes mistakes) {
      entries.forEach(
          (key, entry) -> {
            if (!known.contains(key)) {
              mistakes.add(
                  entry.at(),
                  "unknown key '" + key + "' in " + owner + "; " + Spelling.suggest(key, known));
            }
          });
    }
  }
}
