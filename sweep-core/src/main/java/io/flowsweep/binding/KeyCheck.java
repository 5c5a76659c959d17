package io.flowsweep.binding;

import io.flowsweep.document.Node;
import io.flowsweep.model.OneOf;
import io.flowsweep.text.Mistakes;
import io.flowsweep.text.Spelling;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Checks which keys a mapping has against those that its record declares. */
final class KeyCheck {
  private KeyCheck() {}

  static void check(Node.Mapping mapping, RecordType record, String owner, Mistakes mistakes) {
    Map<String, RecordType.Field> fields = record.fields();
    mapping.checkKeys(fields.keySet(), owner, mistakes);

    // A misspelt key is one mistake: its right form is not also reported as missing.
    Set<String> misspelt = new HashSet<>();
    for (String key : mapping.entries().keySet()) {
      if (!fields.containsKey(key)) {
        Spelling.nearest(key, fields.keySet()).ifPresent(misspelt::add);
      }
    }
    for (RecordType.Field field : fields.values()) {
      if (field.required() && !mapping.has(field.name()) && !misspelt.contains(field.name())) {
        mistakes.add(
            mapping.at(),
            "'%s' is missing from %s; give %s"
                .formatted(field.name(), owner, Binder.expectation(field.type())));
      }
    }
    for (OneOf rule : record.rules()) {
      if (!rule.when().isEmpty() && !mapping.has(rule.when())) {
        continue;
      }
      List<String> given = Stream.of(rule.value()).filter(mapping::has).toList();
      if (given.size() > 1) {
        mistakes.add(
            mapping.at(given.get(1)),
            "'%s' exclude each other in %s; keep one"
                .formatted(String.join("' and '", given), owner));
      } else if (given.isEmpty()
          && rule.required()
          && Stream.of(rule.value()).noneMatch(misspelt::contains)) {
        mistakes.add(
            mapping.at(),
            "'%s' is missing from %s".formatted(String.join("' or '", rule.value()), owner));
      }
    }
  }
}
