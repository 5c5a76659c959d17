package io.flowsweep.results;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row in memory is an array of cells, whose last two are its status and its message. */
public final class Rows {
  private Rows() {}

  /** Orders rows by some of their cells. */
  public record Order(List<Integer> columns)
      implements Comparator<@Nullable Object[]>, Serializable {
    public static Order of(List<Outline.Axis> axes, List<String> names) {
      return new Order(axes.stream().map(axis -> names.indexOf(axis.column())).toList());
    }

    @Override
    public int compare(@Nullable Object[] a, @Nullable Object[] b) {
      for (int column : columns) {
        int order = compareCells(a[column], b[column]);
        if (order != 0) {
          return order;
        }
      }
      return 0;
    }
  }

  public static String status(@Nullable Object[] row) {
    return (String) requireNonNull(row[row.length - 2]);
  }

  public static @Nullable String message(@Nullable Object[] row) {
    return (String) row[row.length - 1];
  }

  public static boolean is(Status status, @Nullable Object[] row) {
    return status.label().equals(status(row));
  }

  /** Orders cells of one column: numbers by size, lists entry by entry, and nulls last. */
  public static int compareCells(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Double x && b instanceof Double y) {
      return Double.compare(x, y);
    }
    if (a == null || b == null) {
      return Boolean.compare(a == null, b == null);
    }
    if (a instanceof Long x && b instanceof Long y) {
      return Long.compare(x, y);
    }
    if (a instanceof List<?> x && b instanceof List<?> y) {
      for (int i = 0; i < Math.min(x.size(), y.size()); i++) {
        int order = compareCells(x.get(i), y.get(i));
        if (order != 0) {
          return order;
        }
      }
      return Integer.compare(x.size(), y.size());
    }
    return a.toString().compareTo(b.toString());
  }
}
