package io.flowsweep.schema;

import static io.flowsweep.schema.Schemas.anything;
import static io.flowsweep.schema.Schemas.reference;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.flowsweep.binding.Binder;
import io.flowsweep.binding.RecordType;
import io.flowsweep.binding.RecordType.Field;
import io.flowsweep.binding.ScalarType;
import io.flowsweep.binding.ValueType;
import io.flowsweep.document.Node;
import io.flowsweep.results.Unit;
import io.flowsweep.units.Quantity;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The schemas of parameters' values. No key is required, since any may be swept or inherited. */
final class ValueSchemas {
  static final String TYPE_KEY = "type";

  private final ObjectNode definitions;
  private final Map<Object, String> names = new HashMap<>();

  /** Records and their variants go into {@code definitions}, since they may be recursive. */
  ValueSchemas(ObjectNode definitions) {
    this.definitions = definitions;
  }

  /** Returns the schema of a parameter, with its description and default. */
  ObjectNode described(Field field) {
    ObjectNode schema = Schemas.extending(of(field)).put("description", description(field));
    String fallback = field.declared().orElse();
    Quantity number = Quantity.parse(fallback);
    if (number != null && number.unit() == Unit.NONE) {
      schema.put("default", number.value());
    } else if (fallback.matches("true|false")) {
      schema.put("default", Boolean.parseBoolean(fallback));
    } else if (field.fallback() instanceof Node.Scalar) {
      schema.put("default", fallback);
    }
    return schema;
  }

  static String description(Field field) {
    return (field.declared().value() + " Takes " + Binder.expectation(field.type()) + ".").strip();
  }

  ObjectNode of(Field field) {
    // A parameter of this name may be a lone unit, such as kB.
    return field.name().equals("unit")
            && field.type() instanceof ScalarType scalar
            && scalar.cellType().numeric()
        ? reference("text")
        : of(field.type(), field.name());
  }

  private ObjectNode of(ValueType type, String name) {
    if (type instanceof ScalarType scalar) {
      return scalar(scalar);
    }
    if (type instanceof ValueType.ListOf list) {
      return Schemas.nullOr("array").set("items", of(list.element(), name));
    }
    if (type instanceof ValueType.Built built) {
      return of(built.recipe(), built.name());
    }
    if (type instanceof RecordType record) {
      return shared(type, name, () -> record(record));
    }
    return type instanceof ValueType.Variants variants
        ? shared(type, name, () -> variants(variants))
        : reference("text");
  }

  private static ObjectNode scalar(ScalarType type) {
    if (type.javaType().isEnum()) {
      return Schemas.choice(type.choices());
    }
    return reference(
        switch (type.cellType().scalar()) {
          case DOUBLE, BIGINT -> type.unit() == Unit.NONE ? "number" : "quantity";
          case BOOLEAN -> "flag";
          case STRING -> "text";
        });
  }

  private ObjectNode record(RecordType record) {
    ObjectNode schema =
        record.positional() ? Schemas.nullOr("array", "object") : Schemas.nullOr("object");
    schema.put("additionalProperties", false);
    ObjectNode properties = schema.putObject("properties");
    record.fields().forEach((name, field) -> properties.set(name, described(field)));
    if (record.positional()) {
      properties.forEach(schema.putArray("items")::add);
      schema.put("minItems", properties.size()).put("maxItems", properties.size());
    }
    return schema;
  }

  private ObjectNode variants(ValueType.Variants variants) {
    ObjectNode schema = Schemas.nullOr("object");
    schema
        .putObject("properties")
        .set(
            TYPE_KEY,
            Schemas.choice(variants.byName().keySet())
                .put("description", "The kind, which decides the other keys."));
    ArrayNode cases = schema.putArray("allOf");
    // Where the type is inherited or swept, the keys of any type may stand.
    ObjectNode untyped = anything().put("additionalProperties", false);
    ObjectNode anyKeys = untyped.putObject("properties").put(TYPE_KEY, true);
    variants
        .byName()
        .forEach(
            (name, record) -> {
              ObjectNode typed = record(record);
              typed.withObjectProperty("properties").put(TYPE_KEY, true);
              cases.add(Schemas.when(Schemas.having(TYPE_KEY, name), typed));
              record.fields().keySet().forEach(key -> anyKeys.put(key, true));
            });
    cases.add(Schemas.when(Schemas.property(TYPE_KEY, Schemas.nullOr()), untyped));
    return schema;
  }

  private ObjectNode shared(ValueType type, String stem, Supplier<ObjectNode> build) {
    Object identity = identity(type);
    String name = names.get(identity);
    if (name == null) {
      name = stem + "." + names.size();
      names.put(identity, name);
      definitions.set(name, build.get());
    }
    return reference(name);
  }

  /**
   * Returns something that is equal for two readings of one declaration. A recursive type is read
   * anew at each level, so it is known by what it declares down to a few levels.
   */
  static Object identity(ValueType type) {
    return identity(type, 3);
  }

  private static Object identity(ValueType type, int levels) {
    if (type instanceof ValueType.ListOf list) {
      return List.of(identity(list.element(), levels));
    }
    if (type instanceof ValueType.Built built) {
      return identity(built.recipe(), levels);
    }
    if (type instanceof ValueType.Variants variants) {
      return variants.byName().entrySet().stream()
          .map(entry -> List.of(entry.getKey(), identity(entry.getValue(), levels)))
          .toList();
    }
    if (type instanceof RecordType record) {
      return levels == 0
          ? Binder.expectation(record)
          : List.of(
              record.positional(),
              record.fields().values().stream()
                  .map(
                      field ->
                          List.of(
                              field.name(), field.declared(), identity(field.type(), levels - 1)))
                  .toList());
    }
    return type;
  }
}
