package io.flowsweep.study.reading;

import io.flowsweep.binding.ScalarType;
import io.flowsweep.binding.ValueType;
import io.flowsweep.document.Node;
import io.flowsweep.results.Unit;
import io.flowsweep.units.Quantity;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Infers the type of an axis that no parameter declares one for, from the way it is written. */
final class UndeclaredAxes {
  private UndeclaredAxes() {}

  static ValueType typeOf(Node axis) {
    if (axis instanceof Node.Mapping form) {
      if (form.has("simplex") || form.has("geometric")) {
        return new ValueType.ListOf(ScalarType.number(Unit.NONE, false), false);
      }
      List<Node> numbers =
          Stream.of("from", "to", "step").map(form::get).filter(Objects::nonNull).toList();
      ScalarType type = scalarType(numbers);
      return ScalarType.number(type.unit(), type.whole() && form.has("step"));
    }
    return commonType(AxisReader.writtenValues(axis));
  }

  static Unit unitOf(ValueType type) {
    return type instanceof ValueType.ListOf list
        ? unitOf(list.element())
        : ((ScalarType) type).unit();
  }

  private static ValueType commonType(List<Node> values) {
    List<Node> entries =
        values.stream()
            .filter(Node.Sequence.class::isInstance)
            .flatMap(list -> AxisReader.writtenValues(list).stream())
            .toList();
    return entries.isEmpty() ? scalarType(values) : new ValueType.ListOf(commonType(entries), true);
  }

  private static ScalarType scalarType(List<Node> values) {
    if (!values.isEmpty() && values.stream().allMatch(AxisReader::isFlag)) {
      return ScalarType.FLAG;
    }
    // One number makes it an axis of numbers, so that a slip in another is reported.
    List<Node.Scalar> written =
        values.stream().filter(Node.Scalar.class::isInstance).map(Node.Scalar.class::cast).toList();
    List<Quantity> numbers =
        written.stream()
            .map(scalar -> Quantity.parse(scalar.text()))
            .filter(Objects::nonNull)
            .toList();
    if (numbers.isEmpty()
        && written.stream()
            .noneMatch(scalar -> !scalar.quoted() && scalar.text().matches("\\d+,\\d+"))) {
      return ScalarType.TEXT;
    }
    Unit unit =
        numbers.stream()
            .map(Quantity::unit)
            .filter(u -> u != Unit.NONE)
            .findFirst()
            .orElse(Unit.NONE);
    return ScalarType.number(
        unit, written.stream().allMatch(scalar -> scalar.text().matches("[-+]?\\d{1,18}")));
  }
}
