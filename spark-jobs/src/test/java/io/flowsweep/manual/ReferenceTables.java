package io.flowsweep.manual;

import static java.util.stream.Collectors.joining;

import io.flowsweep.binding.RecordType;
import io.flowsweep.binding.ResultLayout;
import io.flowsweep.binding.ScalarType;
import io.flowsweep.binding.ValueType;
import io.flowsweep.model.OneOf;
import io.flowsweep.results.Column;
import io.flowsweep.text.Spelling;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Declared parameters and outputs as Markdown tables. */
record ReferenceTables(NestedTypes types) {
  private static final String INTERVAL = "_ci";

  /** Returns the table of a record's parameters, and the rules on which go together. */
  String parameters(RecordType record) {
    if (record.fields().isEmpty()) {
      return "It has no parameters.\n";
    }
    StringBuilder text = new StringBuilder();
    if (record.positional()) {
      text.append("Written as `[" + String.join(", ", record.fields().keySet()) + "]`.\n\n");
    }
    text.append(headings("Parameter", "Type", "Unit", "Default", "Meaning"));
    for (RecordType.Field field : record.fields().values()) {
      String fallback = field.declared().orElse();
      text.append(
          row(
              code(field.name()),
              describe(field.type()),
              field.declared().inheritsUnit() ? "inherited" : field.unit().symbol(),
              field.required() ? "required" : fallback.isEmpty() ? "" : code(fallback),
              escaped(field.declared().value())));
    }
    if (!record.rules().isEmpty()) {
      text.append(
          record.rules().stream().map(ReferenceTables::rule).collect(joining("", "\n", "")));
    }
    return text.toString();
  }

  /** Returns the table of outputs, in which an interval shares the row of its estimate. */
  String outputs(List<ResultLayout.Entry> outputs) {
    Set<String> names =
        outputs.stream().map(output -> output.column().name()).collect(Collectors.toSet());
    StringBuilder text = new StringBuilder(headings("Output", "Type", "Unit", "Meaning"));
    for (ResultLayout.Entry output : outputs) {
      Column column = output.column();
      String name = column.name();
      if (!name.endsWith(INTERVAL) || !names.contains(name.replaceAll(INTERVAL + "$", ""))) {
        text.append(
            row(
                code(name) + (names.contains(name + INTERVAL) ? " ±" : ""),
                code(column.type().sql()) + (column.perClass() ? " by class" : ""),
                column.unit(),
                escaped(column.description())));
      }
    }
    return text.toString();
  }

  private String describe(ValueType type) {
    if (type instanceof ScalarType scalar) {
      return switch (scalar.cellType().scalar()) {
        case DOUBLE -> "number";
        case BIGINT -> "integer";
        case BOOLEAN -> "boolean";
        case STRING ->
            scalar.javaType().isEnum()
                ? Stream.of(scalar.javaType().getEnumConstants())
                    .map(constant -> code(Spelling.label((Enum<?>) constant)))
                    .collect(joining(", "))
                : "text";
      };
    }
    if (type instanceof ValueType.ListOf list) {
      return "list of " + describe(list.element()) + (list.gaps() ? " or null" : "");
    }
    if (type instanceof ValueType.File) {
      return "[file](../data-files.md)";
    }
    NestedTypes.Nested nested = types.of(type);
    return "[" + nested.name() + "](" + types.address(nested) + ")";
  }

  private static String rule(OneOf rule) {
    return "- %s %s one of %s.\n"
        .formatted(
            rule.when().isEmpty() ? "Give" : "With " + code(rule.when()) + ", give",
            rule.required() ? "exactly" : "at most",
            Stream.of(rule.value()).map(ReferenceTables::code).collect(joining(", ")));
  }

  static String headings(String... names) {
    return row(names) + "|---".repeat(names.length) + "|\n";
  }

  static String row(String... cells) {
    return Stream.of(cells)
        .map(cell -> cell.isEmpty() ? " " : " " + cell + " ")
        .collect(joining("|", "|", "|\n"));
  }

  /** Returns plain text in a form that Markdown shows as it is. */
  static String escaped(String text) {
    return text.replaceAll("[\\\\|*<`]|(?<=])[\\[(]", "\\\\$0");
  }

  static String code(String text) {
    return "`" + text + "`";
  }
}
