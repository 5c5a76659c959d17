package io.flowsweep.binding;

import io.flowsweep.document.Node;
import io.flowsweep.model.BadInputException;
import io.flowsweep.model.NoResultException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Conversions between written values, the cells of a column and the values of a record. */
public final class Cells {
  private Cells() {}

  /**
   * Returns the cell for a written scalar, or list of them.
   *
   * @throws BadInputException if the value is not of the type
   */
  public static @Nullable Object parse(Node node, ValueType type, boolean nullable) {
    if (node instanceof Node.Null && nullable) {
      return null;
    }
    if (node instanceof Node.Scalar written && type instanceof ScalarType scalar) {
      return scalar.parse(written.text());
    }
    if (node instanceof Node.Sequence sequence && type instanceof ValueType.ListOf list) {
      return sequence.items().stream()
          .map(item -> parse(item, list.element(), list.gaps()))
          .toList();
    }
    throw new BadInputException(
        "expected " + Binder.expectation(type) + ", found " + node.describe());
  }

  /** Returns a cell with its whole numbers turned into doubles. */
  public static @Nullable Object widen(@Nullable Object cell) {
    if (!(cell instanceof Double) && cell instanceof List<?> list) {
      return list.stream().map(Cells::widen).toList();
    }
    return cell instanceof Long whole ? (Object) whole.doubleValue() : cell;
  }

  /** Widens some cells of a row in place, and returns the row. */
  public static @Nullable Object[] widen(@Nullable Object[] row, int[] columns) {
    for (int column : columns) {
      row[column] = widen(row[column]);
    }
    return row;
  }

  static @Nullable Object toJava(
      @Nullable Object cell, ValueType type, boolean nullable, String path) {
    if (cell == null) {
      if (!nullable) {
        throw NoResultException.invalid(path + ": its derived value is null or not a number");
      }
      return null;
    }
    if (type instanceof ValueType.ListOf list) {
      List<?> cells = (List<?>) cell;
      @Nullable Object[] values = new Object[cells.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = toJava(cells.get(i), list.element(), list.gaps(), path);
      }
      return Collections.unmodifiableList(Arrays.asList(values));
    }
    try {
      return ((ScalarType) type).fromCell(cell);
    } catch (NoResultException e) {
      throw e.inside(path);
    }
  }
}
