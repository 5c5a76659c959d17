package io.flowsweep.report;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The first pass over a scenario: how many rows it has, and which values along each dimension. */
final class AxisSurvey implements RowFold<AxisSurvey> {
  private static final long serialVersionUID = 1;

  private final ColumnRoles roles;
  private final DistinctValues[] values;
  private long rows;

  AxisSurvey(ColumnRoles roles) {
    this.roles = roles;
    this.values =
        roles.dimensions().stream()
            .map(dimension -> new DistinctValues())
            .toArray(DistinctValues[]::new);
  }

  @Override
  public void add(@Nullable Object[] row) {
    rows++;
    for (int d = 0; d < values.length; d++) {
      values[d].add(roles.dimensions().get(d).valueIn(row));
    }
  }

  @Override
  public void merge(AxisSurvey other) {
    rows += other.rows;
    for (int d = 0; d < values.length; d++) {
      values[d].merge(other.values[d]);
    }
  }

  ColumnRoles roles() {
    return roles;
  }

  long rows() {
    return rows;
  }

  /**
   * Returns the share of the grid's points that have a row: below 1 with {@code where}, or midway.
   */
  double density() {
    return (double) rows
        / roles.dimensions().stream()
            .mapToDouble(dimension -> (double) (dimension.size() > 0 ? dimension.size() : rows))
            .reduce(1, (a, b) -> a * b);
  }

  ThinnedGrid grid() {
    return new ThinnedGrid(roles, Stream.of(values).map(DistinctValues::sorted).toList());
  }
}
