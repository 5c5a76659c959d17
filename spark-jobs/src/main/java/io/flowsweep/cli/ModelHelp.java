package io.flowsweep.cli;

import io.flowsweep.binding.Binder;
import io.flowsweep.binding.DeclaredModel;
import io.flowsweep.binding.RecordType;
import io.flowsweep.binding.ResultLayout;
import io.flowsweep.binding.ValueType;
import io.flowsweep.model.Model;
import io.flowsweep.model.OneOf;
import io.flowsweep.results.Column;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;

/** The description of one model. */
final class ModelHelp {
  private static final int LINE = 96;

  private final PrintWriter out;
  private final Map<String, ValueType.Variants> choices = new LinkedHashMap<>();

  ModelHelp(PrintWriter out) {
    this.out = out;
  }

  void print(DeclaredModel<?, ?> declared) {
    Model<?, ?> model = declared.model();
    paragraph("", model.name() + ": " + model.summary());
    out.println("\nAssumptions");
    model.assumptions().forEach(assumption -> paragraph("  ", "- " + assumption));
    out.println("\nParameters");
    printFields(declared.parameters(), "  ");
    out.println("\nOutputs, beside status and message");
    for (ResultLayout.Entry output : declared.outputs()) {
      Column column = output.column();
      out.println(
          "  "
              + column.name()
              + ": "
              + column.type().sql()
              + (column.unit().isEmpty() ? "" : ", " + column.unit()));
      paragraph("      ", column.description());
    }
    choices.forEach(this::printVariants);
    if (!model.example().isEmpty()) {
      out.println("\nA study to start from\n");
      out.println("name: my_" + model.name().replace('-', '_'));
      out.println("model: " + model.name());
      out.print(model.example());
    }
  }

  private void printFields(RecordType record, String indent) {
    for (RecordType.Field field : record.fields().values()) {
      String fallback = field.declared().orElse();
      String need =
          field.required() ? "; required" : fallback.isEmpty() ? "" : "; default " + fallback;
      out.println(indent + field.name() + ": " + Binder.expectation(field.type()) + need);
      paragraph(indent + "    ", field.declared().value());
      if (entryType(field) instanceof RecordType nested && indent.length() < 16) {
        printFields(nested, indent + "    ");
      }
      collectChoices(field);
    }
    for (OneOf rule : record.rules()) {
      String lead = rule.when().isEmpty() ? "Give " : "With " + rule.when() + ", give ";
      out.println(
          indent
              + lead
              + (rule.required() ? "exactly" : "at most")
              + " one of "
              + String.join(", ", rule.value())
              + ".");
    }
  }

  private static ValueType entryType(RecordType.Field field) {
    ValueType type = field.type();
    while (type instanceof ValueType.ListOf list) {
      type = list.element();
    }
    return type;
  }

  /** Notes a field that is chosen by {@code type}, and those inside each of its choices. */
  private void collectChoices(RecordType.Field field) {
    ValueType type = entryType(field);
    String kind = field.name();
    if (type instanceof ValueType.Built built) {
      kind = built.name();
      type = built.recipe();
    }
    if (type instanceof ValueType.Variants variants
        && choices.putIfAbsent(kind, variants) == null) {
      variants
          .byName()
          .values()
          .forEach(choice -> choice.fields().values().forEach(this::collectChoices));
    }
  }

  private void printVariants(String kind, ValueType.Variants variants) {
    out.println("\nTypes of " + kind + " and their keys, written {type: NAME, KEY: VALUE, ...}");
    TextTable table = TextTable.withoutHeadings(2);
    variants
        .byName()
        .forEach(
            (name, record) ->
                table.add(
                    List.of(
                        name,
                        record.fields().values().stream()
                            .map(ModelHelp::brief)
                            .collect(Collectors.joining(", ")))));
    table.print("  ", out);
  }

  private static String brief(RecordType.Field field) {
    String fallback = field.declared().orElse();
    return field.required()
        ? field.name()
        : "[" + field.name() + (fallback.isEmpty() ? "" : " = " + fallback) + "]";
  }

  private void paragraph(String indent, String text) {
    out.println(
        indent
            + WordUtils.wrap(
                text,
                LINE - indent.length(),
                "\n" + indent + (text.startsWith("- ") ? "  " : ""),
                false));
  }
}
