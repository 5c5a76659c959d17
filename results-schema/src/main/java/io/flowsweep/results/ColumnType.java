package io.flowsweep.results;

import java.io.Serializable;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The type of a column: a scalar inside {@code depth} levels of arrays. In memory a cell is a
 * Double, Long, Boolean or String, or a List of cells.
 */
public record ColumnType(Scalar scalar, int depth) implements Serializable {
  public static final ColumnType DOUBLE = new ColumnType(Scalar.DOUBLE, 0);
  public static final ColumnType BIGINT = new ColumnType(Scalar.BIGINT, 0);
  public static final ColumnType BOOLEAN = new ColumnType(Scalar.BOOLEAN, 0);
  public static final ColumnType STRING = new ColumnType(Scalar.STRING, 0);

  /** The scalar types, under their SQL names. */
  public enum Scalar {
    DOUBLE,
    BIGINT,
    BOOLEAN,
    STRING
  }

  public ColumnType array() {
    return new ColumnType(scalar, depth + 1);
  }

  public boolean numeric() {
    return scalar == Scalar.DOUBLE || scalar == Scalar.BIGINT;
  }

  /** Returns whether a cell is a single number, and no list of them. */
  public boolean isNumber() {
    return numeric() && depth == 0;
  }

  /** Returns a type that holds the cells of both, or null if there is none. */
  public @Nullable ColumnType widen(ColumnType other) {
    if (equals(other)) {
      return this;
    }
    return depth == other.depth && numeric() && other.numeric()
        ? new ColumnType(Scalar.DOUBLE, depth)
        : null;
  }

  /** Returns the type as Spark SQL writes it, such as {@code array<double>}. */
  public String sql() {
    return "array<".repeat(depth) + scalar.name().toLowerCase(Locale.ROOT) + ">".repeat(depth);
  }
}
