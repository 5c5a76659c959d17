package io.flowsweep.binding;

import io.flowsweep.model.BuiltFrom;
import io.flowsweep.model.DataFile;
import io.flowsweep.results.ColumnType;
import io.flowsweep.results.Unit;
import io.flowsweep.text.Spelling;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.ParameterizedType;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The type of a parameter, as read from its declaration. */
public sealed interface ValueType
    permits ScalarType,
        RecordType,
        ValueType.ListOf,
        ValueType.Variants,
        ValueType.Built,
        ValueType.File {

  /** Returns the type of a column that holds such values; null if no column can. */
  default @Nullable ColumnType columnType() {
    return null;
  }

  /** A list, whose entries may be null if {@code gaps} is set. */
  record ListOf(ValueType element, boolean gaps) implements ValueType {
    @Override
    public @Nullable ColumnType columnType() {
      ColumnType entry = element.columnType();
      return entry == null ? null : entry.array();
    }
  }

  /** One of several records, chosen by the key {@code type}. */
  record Variants(Map<String, RecordType> byName) implements ValueType {}

  /** An object that a {@code Recipe} builds. */
  record Built(String name, ValueType recipe) implements ValueType {}

  /** A {@link DataFile}, given by its path. */
  record File() implements ValueType {}

  /** Reads a Java type whose numbers have the given unit. */
  static ValueType of(AnnotatedType declared, Unit unit) {
    if (declared instanceof AnnotatedParameterizedType generic
        && generic.getType() instanceof ParameterizedType parameterized
        && parameterized.getRawType().equals(List.class)) {
      AnnotatedType element = generic.getAnnotatedActualTypeArguments()[0];
      return new ListOf(of(element, unit), element.isAnnotationPresent(Nullable.class));
    }
    if (declared.getType() instanceof Class<?> type) {
      return of(type, unit);
    }
    throw new IllegalArgumentException(declared + " cannot be a parameter");
  }

  private static ValueType of(Class<?> type, Unit unit) {
    ScalarType scalar = ScalarType.of(type, unit);
    if (scalar != null) {
      return scalar;
    }
    if (type == DataFile.class) {
      return new File();
    }
    BuiltFrom builtFrom = type.getAnnotation(BuiltFrom.class);
    if (builtFrom != null) {
      return new Built(Spelling.snakeCase(type.getSimpleName()), of(builtFrom.value(), unit));
    }
    if (type.isRecord()) {
      return new RecordType(type, unit);
    }
    if (type.isSealed()) {
      Map<String, RecordType> byName = new TreeMap<>();
      for (Class<?> variant : type.getPermittedSubclasses()) {
        byName.put(Spelling.snakeCase(variant.getSimpleName()), new RecordType(variant, unit));
      }
      return new Variants(byName);
    }
    throw new IllegalArgumentException(type + " cannot be a parameter");
  }
}
