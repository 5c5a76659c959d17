package io.flowsweep.decision;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the cells of a query's row from left to right, each as its type. */
final class RowCursor {
  private final List<@Nullable Object> cells;
  private int next;

  RowCursor(List<@Nullable Object> cells) {
    this.cells = cells;
  }

  @Nullable Object cell() {
    return cells.get(next++);
  }

  @Nullable Double number() {
    return (Double) cell();
  }

  @Nullable String text() {
    return (String) cell();
  }

  long count() {
    return ((Number) requireNonNull(cell())).longValue();
  }

  boolean flag() {
    return (Boolean) requireNonNull(cell());
  }

  /** Takes a cell for each name. */
  Map<String, @Nullable Object> named(List<String> names) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    names.forEach(name -> values.put(name, cell()));
    return Collections.unmodifiableMap(values);
  }

  /** Takes a struct, which is empty if it is null. */
  Map<String, @Nullable Object> struct() {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    if (cell() instanceof Map<?, ?> fields) {
      fields.forEach((name, value) -> values.put(String.valueOf(name), value));
    }
    return Collections.unmodifiableMap(values);
  }

  /** Takes a value, its baseline, its change and its interval, which may be lists. */
  List<Change> changes() {
    List<List<?>> parts =
        List.of(entries(cell()), entries(cell()), entries(cell()), entries(cell()));
    return IntStream.range(0, parts.stream().mapToInt(List::size).max().orElse(0))
        .mapToObj(
            i ->
                new Change(
                    entry(parts.get(0), i),
                    entry(parts.get(1), i),
                    entry(parts.get(2), i),
                    entry(parts.get(3), i)))
        .toList();
  }

  /** Returns a list as it is, a number as a list of one, and null as an empty list. */
  static List<?> entries(@Nullable Object cell) {
    return cell instanceof List<?> list ? list : Stream.ofNullable(cell).toList();
  }

  private static @Nullable Double entry(List<?> list, int index) {
    return index < list.size() ? (Double) list.get(index) : null;
  }
}
