package io.flowsweep.study.reading;

import io.flowsweep.binding.Binder;
import io.flowsweep.binding.Cells;
import io.flowsweep.binding.ScalarType;
import io.flowsweep.binding.ValueType;
import io.flowsweep.document.JsonWriter;
import io.flowsweep.document.Node;
import io.flowsweep.grid.Values;
import io.flowsweep.grid.WeightVectors;
import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Column;
import io.flowsweep.results.ColumnType;
import io.flowsweep.results.Unit;
import io.flowsweep.study.Axis;
import io.flowsweep.study.ParameterPath;
import io.flowsweep.text.Mistakes;
import io.flowsweep.units.Quantity;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Reads the forms of an axis. Each method throws {@link BadInputException} on a mistake. */
record AxisReader(ParameterPath path, boolean zipped, boolean sampled, Mistakes mistakes) {
  static final List<String> FORM_KEYS =
      List.of(
          "from",
          "to",
          "step",
          "count",
          "scale",
          "simplex",
          "steps",
          "geometric",
          "ratio",
          "named");

  private static final int MOST_ENTRIES = 10_000;
  private static final ScalarType NUMBER = ScalarType.number(Unit.NONE, false);

  /** Returns the values of a listed or named axis; nothing for the other forms. */
  static List<Node> writtenValues(Node axis) {
    if (axis instanceof Node.Mapping form) {
      return form.section("named").entries().values().stream().map(Node.Entry::value).toList();
    }
    return axis instanceof Node.Sequence list ? list.items() : List.of();
  }

  /** Returns whether an axis, or the ratio of a geometric one, is a logarithmic range. */
  static boolean isLogarithmic(@Nullable Node axis) {
    return axis instanceof Node.Mapping form
        && (isLogarithmic(form.get("ratio"))
            || (form.get("scale") instanceof Node.Scalar scale && scale.text().equals("log")));
  }

  static boolean isNamed(@Nullable Node axis) {
    return axis instanceof Node.Mapping form && form.has("named");
  }

  /** Returns whether a value is made of numbers alone, so that a typed column can hold it. */
  static boolean isNumeric(Node value) {
    if (value instanceof Node.Scalar scalar) {
      return Quantity.parse(scalar.text()) != null || Quantity.isInfinity(scalar.text());
    }
    return value instanceof Node.Sequence list
        ? list.items().stream().allMatch(AxisReader::isNumeric)
        : value instanceof Node.Null;
  }

  /** Returns the column of an axis of whole values: labels, words, or else the values as JSON. */
  Axis.Track labels(Node axis) {
    List<@Nullable Object> cells = new ArrayList<>();
    ColumnType type = ColumnType.STRING;
    if (axis instanceof Node.Mapping form) {
      form.checkKeys(List.of("named"), "the axis " + path, mistakes);
      cells.addAll(form.section("named").entries().keySet());
    } else {
      List<Node> values = writtenValues(axis);
      boolean flags = values.stream().allMatch(AxisReader::isFlag);
      type = flags ? ColumnType.BOOLEAN : type;
      for (Node value : values) {
        if (value instanceof Node.Scalar word) {
          cells.add(flags ? Boolean.valueOf(word.text()) : word.text());
        } else {
          cells.add(value instanceof Node.Null ? null : JsonWriter.line(value));
        }
      }
      checkDistinct(values, values.stream().map(AxisReader::meaning).toList());
    }
    return new Axis.Track(
        new Column(path.columnName(), type, "", "The swept value of " + path + ".", false),
        Values.listed(cells));
  }

  /** Returns the columns of an axis of cells; the first is {@code column}. */
  List<Axis.Track> cells(Node axis, ValueType type, boolean nullable, Column column) {
    if (axis instanceof Node.Mapping form && form.has("geometric")) {
      requireVector(form, type, "geometric", "ratio");
      Values ratios = values(required(form, "ratio"), NUMBER, false);
      // A range is monotone, so its ends tell; a list is checked in full.
      LongStream probes =
          form.get("ratio") instanceof Node.Sequence
              ? LongStream.range(0, ratios.size())
              : LongStream.of(0, ratios.size() - 1);
      if (!probes.allMatch(i -> ratios.get(i) instanceof Double x && x > 0 && Double.isFinite(x))) {
        throw new BadInputException("every ratio must be positive and finite");
      }
      Column ratio =
          new Column(
              column.name() + "_ratio",
              ColumnType.DOUBLE,
              "",
              "Each entry of " + path + " over the next.",
              false);
      return List.of(
          new Axis.Track(
              column, WeightVectors.geometric(whole(form, "geometric", MOST_ENTRIES), ratios)),
          new Axis.Track(ratio, ratios));
    }
    return List.of(new Axis.Track(column, values(axis, type, nullable)));
  }

  private Values values(Node axis, ValueType type, boolean nullable) {
    if (axis instanceof Node.Sequence list) {
      return listed(list.items(), type, nullable);
    }
    if (!(axis instanceof Node.Mapping form)) {
      throw new BadInputException(
          "an axis is a list or a range, not "
              + axis.describe()
              + "; a fixed value goes under params");
    }
    if (form.has("simplex")) {
      requireVector(form, type, "simplex", "steps");
      int length = whole(form, "simplex", MOST_ENTRIES);
      int steps = whole(form, "steps", Integer.MAX_VALUE);
      if (steps < length) {
        throw new BadInputException(
            "the axis is empty: " + length + " positive entries need at least as many steps");
      }
      return WeightVectors.simplex(length, steps);
    }
    if (form.entries().containsKey("named")) {
      throw new BadInputException(
          "'named' takes labelled values of a parameter: {named: {LABEL: VALUE, ...}}");
    }
    if (!form.has("from") && !form.has("to")) {
      form.checkKeys(FORM_KEYS, "the axis " + path, mistakes);
      throw new BadInputException(
          "an axis is a list, or has 'from' and 'to', 'simplex', 'geometric' or 'named'");
    }
    if (!(type instanceof ScalarType scalar) || !scalar.cellType().numeric()) {
      throw new BadInputException(
          "a range gives numbers, but this takes " + Binder.expectation(type));
    }
    form.checkKeys(RangeReader.KEYS, "the axis " + path, mistakes);
    return sampled && !form.has("step") && !form.has("count")
        ? RangeReader.continuous(form, scalar)
        : RangeReader.read(form, scalar);
  }

  private Values listed(List<Node> items, ValueType type, boolean nullable) {
    if (items.isEmpty()) {
      throw new BadInputException("the axis is empty, and so is the grid; list at least one value");
    }
    List<@Nullable Object> cells = new ArrayList<>();
    int before = mistakes.count();
    for (Node item : items) {
      try {
        cells.add(Cells.parse(item, type, nullable));
      } catch (BadInputException e) {
        mistakes.add(item.at(), path + ": " + e.getMessage());
        cells.add(null);
      }
    }
    if (mistakes.count() == before) {
      checkDistinct(items, cells);
    }
    return Values.listed(cells);
  }

  /**
   * Returns something that is equal for values which differ only in spelling or the order of keys.
   */
  static Object meaning(Node value) {
    if (value instanceof Node.Mapping mapping) {
      return mapping.entries().entrySet().stream()
          .collect(Collectors.toMap(Map.Entry::getKey, entry -> meaning(entry.getValue().value())));
    }
    if (value instanceof Node.Scalar scalar) {
      Quantity number = Quantity.parse(scalar.text());
      return number == null ? scalar.text() : number.value().stripTrailingZeros();
    }
    return value instanceof Node.Sequence list
        ? list.items().stream().map(AxisReader::meaning).toList()
        : Optional.empty();
  }

  private void checkDistinct(List<Node> items, List<@Nullable Object> cells) {
    Set<@Nullable Object> seen = new HashSet<>();
    for (int i = 0; i < cells.size() && !zipped; i++) {
      if (!seen.add(cells.get(i))) {
        mistakes.add(
            items.get(i).at(),
            "%s: %s is listed twice, which would double its rows"
                .formatted(path, JsonWriter.line(items.get(i))));
      }
    }
  }

  private void requireVector(Node.Mapping form, ValueType type, String... keys) {
    form.checkKeys(List.of(keys), "the axis " + path, mistakes);
    if (!ColumnType.DOUBLE.array().equals(type.columnType())) {
      throw new BadInputException(
          "'" + keys[0] + "' gives vectors, but this takes " + Binder.expectation(type));
    }
  }

  private static int whole(Node.Mapping form, String key, int most) {
    return (int) RangeReader.count(form, key, most);
  }

  static Node required(Node.Mapping form, String key) {
    Node value = form.get(key);
    if (value == null) {
      throw new BadInputException("'" + key + "' is missing");
    }
    return value;
  }

  static boolean isFlag(Node value) {
    return value instanceof Node.Scalar word && word.text().matches("(?i)true|false");
  }
}
