package io.flowsweep.report;

import io.flowsweep.binding.Cells;
import io.flowsweep.results.Column;
import io.flowsweep.results.Outline;
import io.flowsweep.results.Status;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Where a scenario's axes and goal are in a row.
 *
 * @param dimensions the directions in which its points lie: one for zipped axes, and one for a
 *     sample
 * @param goal the column that ranks the rows of one setting; -1 if the scenario has no decisions
 */
record ColumnRoles(List<Dimension> dimensions, int goal, boolean maximize, int status)
    implements Serializable {

  /**
   * One direction of the grid.
   *
   * @param size the number of its values; 0 if only the rows tell
   */
  record Dimension(List<Integer> columns, long size, boolean decision) implements Serializable {
    @Nullable Object valueIn(@Nullable Object[] row) {
      return columns.size() == 1
          ? row[columns.get(0)]
          : columns.stream().map(column -> row[column]).toList();
    }
  }

  static ColumnRoles of(Outline.Part part, List<String> columns) {
    int status = columns.indexOf(Column.STATUS.name());
    if (part.sampled()) {
      return new ColumnRoles(
          List.of(new Dimension(List.of(columns.indexOf(Column.SAMPLE.name())), 0, false)),
          -1,
          false,
          status);
    }
    List<Dimension> dimensions =
        part.axes().stream()
            .collect(
                Collectors.groupingBy(
                    Outline.Axis::dimension, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(
                zipped ->
                    new Dimension(
                        zipped.stream().map(axis -> columns.indexOf(axis.column())).toList(),
                        zipped.get(0).size(),
                        zipped.stream().allMatch(Outline.Axis::decision)))
            .toList();
    int goal =
        dimensions.stream().anyMatch(Dimension::decision) ? columns.indexOf(part.goal()) : -1;
    return new ColumnRoles(dimensions, goal, part.maximize(), status);
  }

  /** Returns the row's values on the dimensions that are not the designer's to choose. */
  List<@Nullable Object> setting(@Nullable Object[] row) {
    List<@Nullable Object> values = new ArrayList<>(dimensions.size());
    for (Dimension dimension : dimensions) {
      if (!dimension.decision) {
        values.add(dimension.valueIn(row));
      }
    }
    return values;
  }

  List<Integer> decisionColumns() {
    return dimensions.stream()
        .filter(Dimension::decision)
        .flatMap(dimension -> dimension.columns.stream())
        .toList();
  }

  boolean isOk(@Nullable Object[] row) {
    return Status.OK.label().equals(row[status]);
  }

  boolean isRanked(@Nullable Object[] row) {
    return goal >= 0 && row[goal] != null && isOk(row);
  }

  /**
   * Returns the better of two rows. One that has no rank loses, and a tie goes to the earlier
   * point.
   */
  @Nullable Object[] better(@Nullable Object[] a, @Nullable Object[] b) {
    if (isRanked(a) != isRanked(b)) {
      return isRanked(a) ? a : b;
    }
    return isRanked(a) ? extreme(a, b, goal, maximize) : compare(a, b) <= 0 ? a : b;
  }

  @Nullable Object[] extreme(
      @Nullable Object[] a, @Nullable Object[] b, int column, boolean greatest) {
    int order =
        greatest ? Cells.compare(b[column], a[column]) : Cells.compare(a[column], b[column]);
    return (order != 0 ? order : compare(a, b)) <= 0 ? a : b;
  }

  /** Orders rows by their places on the grid. */
  int compare(@Nullable Object[] a, @Nullable Object[] b) {
    for (Dimension dimension : dimensions) {
      int order = Cells.compare(dimension.valueIn(a), dimension.valueIn(b));
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }
}
