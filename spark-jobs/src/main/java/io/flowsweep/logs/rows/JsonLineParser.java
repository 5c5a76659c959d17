package io.flowsweep.logs.rows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.flowsweep.logs.flow.Damage;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Flow;
import io.flowsweep.logs.flow.Format;
import io.flowsweep.logs.flow.Tally;
import io.flowsweep.logs.flow.Traits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A JSON object on each line. The keys of objects inside it are joined with dots. */
final class JsonLineParser implements LineParser {
  private static final JsonFactory JSON = new JsonFactory();

  /** Zeek leaves out the keys that are unset, perhaps in all of the first rows. */
  private static final List<String> ZEEK_KEYS =
      List.of("orig_bytes", "resp_bytes", "duration", "tunnel_parents");

  private final Layout layout;
  private final Map<String, Integer> columns = new HashMap<>();
  private final Cells row = new Cells();

  private JsonLineParser(Layout layout) {
    this.layout = layout;
    List<String> names = layout.names();
    for (int column : layout.used()) {
      columns.put(names.get(column), column);
      if (layout.format() != Format.TABLE) {
        // Joined logs may spell one key in two ways, such as id.orig_h and id_orig_h.
        String key = Schema.key(names.get(column));
        names.stream()
            .filter(name -> Schema.key(name).equals(key))
            .flatMap(
                name -> Stream.of(name, name.replace("id.", "id_"), name.replace("id_", "id.")))
            .forEach(name -> columns.putIfAbsent(name, column));
      }
    }
  }

  static @Nullable JsonLineParser recognise(Head head, Hints hints) {
    List<Map<String, String>> objects = objects(head);
    List<String> names = keys(objects);
    Supplier<List<Cells>> samples =
        () -> objects.stream().map(object -> cells(object, names)).toList();
    Layout layout = Layout.of(names, samples, hints, false);
    return layout == null ? null : new JsonLineParser(layout);
  }

  static List<String> keys(Head head) {
    return keys(objects(head));
  }

  private static List<String> keys(List<Map<String, String>> objects) {
    Set<String> keys = new LinkedHashSet<>();
    objects.forEach(object -> keys.addAll(object.keySet()));
    if (keys.contains("conn_state")
        || keys.contains("orig_pkts")
        || keys.contains("orig_bytes")
        || keys.contains("resp_bytes")) {
      keys.addAll(ZEEK_KEYS);
    }
    return List.copyOf(keys);
  }

  private static List<Map<String, String>> objects(Head head) {
    List<Map<String, String>> objects = new ArrayList<>();
    for (String line : head.lines()) {
      byte[] bytes = line.getBytes(UTF_8);
      Map<String, String> object = new LinkedHashMap<>();
      if (line.stripLeading().startsWith("{")
          && parse(bytes, 0, bytes.length, key -> true, object::put)) {
        objects.add(object);
      }
    }
    return objects;
  }

  private static Cells cells(Map<String, String> object, List<String> names) {
    Cells cells = new Cells();
    cells.clear(names.size());
    object.forEach((key, value) -> cells.set(names.indexOf(key), value));
    return cells;
  }

  /** Returns whether the bytes are one whole object. A comma may follow, as in an array of them. */
  private static boolean parse(
      byte[] bytes,
      int start,
      int end,
      Predicate<String> wanted,
      BiConsumer<String, String> values) {
    int last = end > start && bytes[end - 1] == ',' ? end - 1 : end;
    try (JsonParser json = JSON.createParser(bytes, start, last - start)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        return false;
      }
      parseMembers(json, "", wanted, values);
      return json.nextToken() == null;
    } catch (IOException e) {
      return false;
    }
  }

  private static void parseMembers(
      JsonParser json, String prefix, Predicate<String> wanted, BiConsumer<String, String> values)
      throws IOException {
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      String key = prefix.isEmpty() ? name : prefix + name;
      JsonToken value = json.nextToken();
      if (value == JsonToken.START_OBJECT) {
        parseMembers(json, key + ".", wanted, values);
        continue;
      }
      boolean array = value == JsonToken.START_ARRAY;
      boolean unset = array ? skipElements(json) == 0 : value == JsonToken.VALUE_NULL;
      if (wanted.test(key)) {
        values.accept(key, unset ? "" : array ? "[...]" : json.getText().strip());
      }
    }
  }

  private static int skipElements(JsonParser json) throws IOException {
    int count = 0;
    for (; json.nextToken() != JsonToken.END_ARRAY; count++) {
      json.skipChildren();
    }
    return count;
  }

  @Override
  public Traits traits(boolean splittable) {
    return layout.traits(splittable);
  }

  @Override
  public boolean read(Lines line, Consumer<Flow> flows, Tally tally) throws Damage {
    row.clear(layout.names().size());
    BiConsumer<String, String> cells =
        (key, value) -> row.set(requireNonNull(columns.get(key)), value);
    if (!parse(line.bytes(), line.start(), line.end(), columns::containsKey, cells)) {
      if (line.text().matches("\\s*[\\[\\]]\\s*")) {
        return false;
      }
      throw new Damage(Finding.MALFORMED);
    }
    layout.read(row, flows, tally);
    return true;
  }
}
