package io.flowsweep.binding;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Inline;
import io.flowsweep.model.Output;
import io.flowsweep.results.Column;
import io.flowsweep.results.ColumnType;
import io.flowsweep.text.Spelling;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The columns of a result record, and how to take their cells from one. */
public final class ResultLayout {

  /** A column with the declaration that it comes from. */
  public record Entry(Column column, Output.Goal goal, boolean headline, boolean decision) {}

  /**
   * One component: a group with its own parts, or an output, which an interval column may follow.
   */
  private record Part(Method accessor, int column, boolean estimated, List<Part> group) {}

  private final List<Entry> entries = new ArrayList<>();
  private final List<Part> parts;

  ResultLayout(Class<?> record) {
    parts = addComponents(record);
  }

  public List<Entry> entries() {
    return entries;
  }

  /** Returns a result's cells, in the order of {@link #entries}. */
  @Nullable Object[] cells(Record result) {
    @Nullable Object[] cells = new Object[entries.size()];
    try {
      fill(parts, result, cells);
    } catch (ReflectiveOperationException e) {
      throw RecordType.unwrap(e);
    }
    return cells;
  }

  private void fill(List<Part> components, Object record, @Nullable Object[] cells)
      throws ReflectiveOperationException {
    for (Part part : components) {
      Object value = part.accessor.invoke(record);
      if (value != null && part.column < 0) {
        fill(part.group, value, cells);
      } else if (value != null) {
        cells[part.column] = convert(value, /* interval= */ false, part.column);
        if (part.estimated) {
          cells[part.column + 1] = convert(value, /* interval= */ true, part.column + 1);
        }
      }
    }
  }

  private @Nullable Object convert(@Nullable Object value, boolean interval, int column) {
    if (value == null) {
      return null;
    }
    // Testing for the final classes first spares most cells a slow interface check.
    if (!(value instanceof Double || value instanceof Estimate) && value instanceof List<?> list) {
      @Nullable Object[] cells = new Object[list.size()];
      boolean empty = true;
      for (int i = 0; i < cells.length; i++) {
        cells[i] = convert(list.get(i), interval, column);
        empty &= cells[i] == null;
      }
      // Solved values have no intervals, which is one null and not a list of them.
      return interval && empty ? null : Arrays.asList(cells);
    }
    Object cell = interval ? ((Estimate) value).halfWidth() : cell(value);
    if (cell instanceof Double number && number.isNaN()) {
      throw new ArithmeticException(entries.get(column).column().name() + " came out as NaN");
    }
    return cell;
  }

  private List<Part> addComponents(Class<?> record) {
    List<Part> added = new ArrayList<>();
    for (RecordComponent component : record.getRecordComponents()) {
      Method accessor = component.getAccessor();
      accessor.setAccessible(true);
      added.add(
          component.isAnnotationPresent(Inline.class)
              ? new Part(accessor, -1, false, addComponents(component.getType()))
              : addOutput(component, accessor));
    }
    return added;
  }

  private Part addOutput(RecordComponent component, Method accessor) {
    String owner = component.getDeclaringRecord().getName() + "." + component.getName();
    Output declared = component.getAnnotation(Output.class);
    if (declared == null) {
      throw new IllegalArgumentException(owner + " lacks @Output");
    }
    int depth = 0;
    Type type = component.getGenericType();
    while (type instanceof ParameterizedType list && list.getRawType().equals(List.class)) {
      type = list.getActualTypeArguments()[0];
      depth++;
    }
    boolean estimated = type.equals(Estimate.class);
    ScalarType scalar =
        type instanceof Class<?> plain
            ? ScalarType.of(estimated ? double.class : plain, declared.unit())
            : null;
    if (scalar == null || (declared.perClass() && depth == 0)) {
      throw new IllegalArgumentException(owner + " has a type that such an output cannot have");
    }
    String name = Spelling.snakeCase(component.getName());
    ColumnType columnType = new ColumnType(scalar.cellType().scalar(), depth);
    String unit = declared.unit().symbol();
    entries.add(
        new Entry(
            new Column(name, columnType, unit, declared.value(), declared.perClass()),
            declared.goal(),
            declared.headline(),
            declared.decision()));
    Part part = new Part(accessor, entries.size() - 1, estimated, List.of());
    if (estimated) {
      String meaning = "Half-width of the 95% confidence interval of " + name + "; null if solved.";
      entries.add(
          new Entry(
              new Column(name + Column.INTERVAL, columnType, unit, meaning, declared.perClass()),
              Output.Goal.NONE,
              declared.headline(),
              false));
    }
    return part;
  }

  private static Object cell(Object value) {
    if (value instanceof Estimate estimate) {
      return estimate.value();
    }
    if (value instanceof Integer whole) {
      return whole.longValue();
    }
    return value instanceof Enum<?> constant ? Spelling.label(constant) : value;
  }
}
