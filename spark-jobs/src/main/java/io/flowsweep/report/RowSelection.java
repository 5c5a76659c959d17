package io.flowsweep.report;

import io.flowsweep.results.Ranking;
import io.flowsweep.results.Rows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The second pass over a scenario: the rows to show. Beside those on a thinned grid it keeps, out
 * of all rows, the best at each of many settings, and those with the least and greatest of every
 * output.
 */
final class RowSelection implements RowFold<RowSelection> {
  private static final long serialVersionUID = 1;

  /** Bounds the rows kept if {@code where} happens to favour the thinned grid. */
  private static final double LEAST_DENSITY = 1.0 / 16;

  private final ColumnRoles roles;

  private final ThinnedGrid surveyed;
  private final double density;

  /** The points and the settings to keep; null for all. */
  private @Nullable ThinnedGrid points;

  private @Nullable ThinnedGrid settings;

  private final ArrayList<@Nullable Object[]> rows = new ArrayList<>();
  private final HashMap<List<@Nullable Object>, @Nullable Object[]> best = new HashMap<>();

  /** For each output a ranking towards its least value and one towards its greatest. */
  private final ArrayList<Ranking> directions = new ArrayList<>();

  /** The best row in each direction. */
  private final @Nullable Object[] @Nullable [] extremes;

  /** Prepares to keep about so many rows. The outputs are columns of numbers. */
  RowSelection(AxisSurvey survey, int[] outputs, long most) {
    this.roles = survey.roles();

    this.surveyed = survey.grid();
    this.density = Math.max(LEAST_DENSITY, survey.density());
    for (int output : outputs) {
      directions.add(new Ranking(output, /* maximize= */ false, roles.ranking().ties()));
      directions.add(new Ranking(output, /* maximize= */ true, roles.ranking().ties()));
    }
    this.extremes = new Object[directions.size()][];
    if (survey.rows() > most) {
      narrow(most);
    }
  }

  /** Keeps only about so many rows, a third of them at most for the best of their settings. */
  void narrow(long most) {
    double room = (double) most / density;
    ThinnedGrid wide =
        (settings == null ? surveyed : settings).withSettings(roles.hasGoal() ? room / 3 : room);
    ThinnedGrid narrow =
        (points == null ? wide : points).withPoints(roles.hasGoal() ? room * 2 / 3 : room);
    settings = wide;
    points = narrow;
    rows.removeIf(row -> !narrow.holds(row));
    best.values().removeIf(row -> !wide.holdsSetting(row) && !narrow.holdsSetting(row));
  }

  @Override
  public void add(@Nullable Object[] row) {
    if (points == null || points.holds(row)) {
      rows.add(row);
    }
    if (roles.hasGoal() && (settings == null || settings.holdsSetting(row))) {
      best.merge(roles.setting(row), row, roles::better);
    }
    for (int slot = 0; slot < extremes.length; slot++) {
      offer(slot, row);
    }
  }

  private void offer(int slot, @Nullable Object @Nullable [] row) {
    Ranking direction = directions.get(slot);
    if (row != null && direction.isRanked(row)) {
      @Nullable Object[] rival = extremes[slot];
      extremes[slot] = rival == null ? row : direction.better(rival, row);
    }
  }

  @Override
  public void merge(RowSelection other) {
    rows.addAll(other.rows);
    other.best.forEach((setting, row) -> best.merge(setting, row, roles::better));
    for (int slot = 0; slot < extremes.length; slot++) {
      offer(slot, other.extremes[slot]);
    }
  }

  ColumnRoles roles() {
    return roles;
  }

  /** Returns the thinned grid of {@link #rows}; null if they are all there are. */
  @Nullable ThinnedGrid points() {
    return points;
  }

  List<@Nullable Object[]> rows() {
    return rows.stream().sorted(roles::compare).toList();
  }

  List<@Nullable Object[]> extremes() {
    return Stream.of(extremes).filter(Objects::nonNull).toList();
  }

  /** Returns the best row of each setting kept, and of the setting that has the best row of all. */
  List<@Nullable Object[]> best() {
    Map<List<@Nullable Object>, @Nullable Object[]> all = new HashMap<>(best);
    extremes().stream()
        .filter(roles.ranking()::isRanked)
        .reduce(roles::better)
        .ifPresent(row -> all.putIfAbsent(roles.setting(row), row));
    return all.values().stream()
        .sorted((a, b) -> Rows.compareCells(roles.setting(a), roles.setting(b)))
        .toList();
  }
}
