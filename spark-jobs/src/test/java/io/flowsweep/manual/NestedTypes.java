package io.flowsweep.manual;

import static java.util.stream.Collectors.joining;

import io.flowsweep.binding.DeclaredModel;
import io.flowsweep.binding.RecordType;
import io.flowsweep.binding.ValueType;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The records and choices inside the models' parameters, and the one page that states each. */
final class NestedTypes {
  static final String DISTRIBUTIONS = "distributions.md";
  static final String SHARED = "shared.md";

  private static final String DISTRIBUTION = "distribution";

  /**
   * One type.
   *
   * @param name the first parameter that has it, or the name of what it builds
   * @param type a record, or a choice of records
   * @param owners the models that take it; none for a distribution and its parts
   */
  record Nested(String name, ValueType type, Set<String> owners) {
    String page() {
      return owners.isEmpty()
          ? DISTRIBUTIONS
          : owners.size() > 1 ? SHARED : owners.iterator().next() + ".md";
    }
  }

  private final Map<String, Nested> byShape = new LinkedHashMap<>();

  NestedTypes(List<DeclaredModel<?, ?>> models) {
    models.forEach(model -> collectFields(model.parameters(), Set.of(model.name())));
  }

  List<Nested> statedOn(String page) {
    return byShape.values().stream().filter(nested -> nested.page().equals(page)).toList();
  }

  Nested of(ValueType type) {
    return byShape.get(shape(type));
  }

  /** Returns a heading that no other type on its page has. */
  String heading(Nested nested) {
    if (nested.name.equals(DISTRIBUTION)) {
      return "Laws";
    }
    long namesakes =
        statedOn(nested.page()).stream().filter(other -> other.name.equals(nested.name)).count();
    return namesakes > 1 ? nested.name + " as in " + nested.owners.iterator().next() : nested.name;
  }

  String address(Nested nested) {
    return nested.name.equals(DISTRIBUTION)
        ? DISTRIBUTIONS
        : nested.page() + "#" + Page.anchor(heading(nested));
  }

  private void collectFields(RecordType record, Set<String> owners) {
    record.fields().values().forEach(field -> collect(field.name(), field.type(), owners));
  }

  private void collect(String name, ValueType type, Set<String> owners) {
    if (type instanceof ValueType.ListOf list) {
      collect(name, list.element(), owners);
    } else if (type instanceof ValueType.Built built) {
      add(
          built.name(),
          built,
          built.recipe(),
          built.name().equals(DISTRIBUTION) ? Set.of() : owners);
    } else if (type instanceof RecordType || type instanceof ValueType.Variants) {
      add(name, type, type, owners);
    }
  }

  private void add(String name, ValueType declared, ValueType written, Set<String> owners) {
    Nested fresh = new Nested(name, written, new LinkedHashSet<>(owners));
    Nested known = byShape.putIfAbsent(shape(declared), fresh);
    if (known != null && !known.owners.addAll(owners)) {
      return;
    }
    if (written instanceof ValueType.Variants variants) {
      variants.byName().values().forEach(record -> collectFields(record, owners));
    } else {
      collectFields((RecordType) written, owners);
    }
  }

  /** Returns a text that two types share exactly if they are documented alike. */
  private static String shape(ValueType type) {
    if (type instanceof ValueType.Built built) {
      return built.name();
    }
    if (type instanceof ValueType.ListOf list) {
      return "[" + shape(list.element()) + "]";
    }
    if (type instanceof ValueType.Variants variants) {
      return variants.byName().entrySet().stream()
          .map(variant -> variant.getKey() + shape(variant.getValue()))
          .collect(joining("|"));
    }
    if (type instanceof RecordType record) {
      return record.fields().values().stream()
          .map(field -> field.name() + field.declared() + field.required() + shape(field.type()))
          .collect(joining(",", "{", "}" + record.rules()));
    }
    return type.toString();
  }
}
