package io.flowsweep.report;

import io.flowsweep.results.Column;
import io.flowsweep.results.Outline;
import io.flowsweep.results.Ranking;
import io.flowsweep.results.Rows;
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
 * @param ranking ranks the rows of one setting, and breaks ties by their places on the grid
 */
record ColumnRoles(List<Dimension> dimensions, Ranking ranking) implements Serializable {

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

  static ColumnRoles of(List<Dimension> dimensions, int goal, boolean maximize) {
    Rows.Order places =
        new Rows.Order(dimensions.stream().flatMap(along -> along.columns.stream()).toList());
    return new ColumnRoles(dimensions, new Ranking(goal, maximize, places));
  }

  static ColumnRoles of(Outline.Part part, List<String> columns) {
    if (part.sampled()) {
      List<Integer> sample = List.of(columns.indexOf(Column.SAMPLE.name()));
      return of(List.of(new Dimension(sample, 0, /* decision= */ false)), -1, part.maximize());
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
                        Rows.Order.of(zipped, columns).columns(),
                        zipped.get(0).size(),
                        zipped.stream().allMatch(Outline.Axis::decision)))
            .toList();
    int goal =
        dimensions.stream().anyMatch(Dimension::decision) ? columns.indexOf(part.goal()) : -1;
    return of(dimensions, goal, part.maximize());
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

  boolean hasGoal() {
    return ranking.goal() >= 0;
  }

  /** Returns the better of two rows. Where neither has a rank, the earlier point is shown. */
  @Nullable Object[] better(@Nullable Object[] a, @Nullable Object[] b) {
    return ranking.isRanked(a) || ranking.isRanked(b)
        ? ranking.better(a, b)
        : compare(a, b) <= 0 ? a : b;
  }

  /** Orders rows by their places on the grid. */
  int compare(@Nullable Object[] a, @Nullable Object[] b) {
    return ranking.ties().compare(a, b);
  }
}
