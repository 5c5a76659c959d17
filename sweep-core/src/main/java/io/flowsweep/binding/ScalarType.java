package io.flowsweep.binding;

import io.flowsweep.model.BadInputException;
import io.flowsweep.model.NoResultException;
import io.flowsweep.results.ColumnType;
import io.flowsweep.results.Unit;
import io.flowsweep.text.Spelling;
import io.flowsweep.units.Quantity;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.ClassUtils;
import org.jspecify.annotations.Nullable;

/**
 * A number, flag, word or enum. Its values pass through two forms: the cell that a column stores,
 * and the Java value that a record takes.
 */
public record ScalarType(Class<?> javaType, ColumnType cellType, Unit unit) implements ValueType {
  public static final ScalarType TEXT = new ScalarType(String.class, ColumnType.STRING, Unit.NONE);

  public static final ScalarType FLAG =
      new ScalarType(boolean.class, ColumnType.BOOLEAN, Unit.NONE);

  private static final Map<Class<?>, ColumnType> CELL_TYPES =
      Map.of(
          Double.class, ColumnType.DOUBLE,
          Integer.class, ColumnType.BIGINT,
          Long.class, ColumnType.BIGINT,
          Boolean.class, ColumnType.BOOLEAN,
          String.class, ColumnType.STRING);

  /** Returns the scalar type for a Java class; null if the class is no scalar. */
  public static @Nullable ScalarType of(Class<?> type, Unit unit) {
    ColumnType cellType =
        type.isEnum() ? ColumnType.STRING : CELL_TYPES.get(ClassUtils.primitiveToWrapper(type));
    return cellType == null ? null : new ScalarType(type, cellType, unit);
  }

  public static ScalarType number(Unit unit, boolean whole) {
    return whole
        ? new ScalarType(long.class, ColumnType.BIGINT, unit)
        : new ScalarType(double.class, ColumnType.DOUBLE, unit);
  }

  @Override
  public ColumnType columnType() {
    return cellType;
  }

  public boolean whole() {
    return cellType.equals(ColumnType.BIGINT);
  }

  /** Returns how help and error messages name this type. */
  public String describe() {
    return switch (cellType.scalar()) {
      case DOUBLE -> Quantity.kind(unit);
      case BIGINT -> "a whole number";
      case BOOLEAN -> "true or false";
      case STRING -> javaType.isEnum() ? String.join(" or ", choices()) : "text";
    };
  }

  /**
   * Returns the cell that a text stands for.
   *
   * @throws BadInputException if the text is not of this type
   */
  public Object parse(String text) {
    return switch (cellType.scalar()) {
      case DOUBLE -> Quantity.readDouble(text, unit);
      case BIGINT -> parseWhole(text);
      case BOOLEAN -> {
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
          throw new BadInputException("expected true or false, found '" + text + "'");
        }
        yield Boolean.valueOf(text);
      }
      case STRING -> {
        if (javaType.isEnum() && !choices().contains(text)) {
          throw new BadInputException(unknownChoice(text));
        }
        yield text;
      }
    };
  }

  /**
   * Returns the Java value of a cell.
   *
   * @throws NoResultException if the cell does not fit, as a derived value may not
   */
  Object fromCell(Object cell) {
    if (cell instanceof Number number) {
      double value = number.doubleValue();
      if (!whole()) {
        return cell instanceof Double ? cell : (Object) value;
      }
      boolean narrow = javaType == int.class || javaType == Integer.class;
      if (value != Math.rint(value) || Math.abs(value) > (narrow ? Integer.MAX_VALUE : 0x1p63)) {
        throw NoResultException.invalid(
            "must be a whole number"
                + (narrow ? " of at most " + Integer.MAX_VALUE : "")
                + ", not "
                + cell);
      }
      return narrow ? (Object) number.intValue() : (Object) number.longValue();
    }
    if (!javaType.isEnum()) {
      return cell;
    }
    int choice = choices().indexOf(cell.toString());
    if (choice < 0) {
      throw NoResultException.invalid(unknownChoice(cell.toString()));
    }
    return javaType.getEnumConstants()[choice];
  }

  private long parseWhole(String text) {
    try {
      return Quantity.read(text, unit).longValueExact();
    } catch (ArithmeticException e) {
      throw new BadInputException("expected a whole number, found '" + text + "'");
    }
  }

  /** Returns the words for an enum's constants. */
  public List<String> choices() {
    return Arrays.stream(javaType.getEnumConstants())
        .map(c -> Spelling.label((Enum<?>) c))
        .toList();
  }

  private String unknownChoice(String text) {
    return "unknown value '" + text + "'; " + Spelling.suggest(text, choices());
  }
}
