package io.flowsweep.study;

import io.flowsweep.binding.DeclaredModel;
import io.flowsweep.binding.ResultLayout;
import io.flowsweep.grid.Grid;
import io.flowsweep.model.Output;
import io.flowsweep.results.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One model over one grid: a whole study, or one of its {@code scenarios}.
 *
 * @param label null if the study has no scenarios
 * @param axes in the order written, which need not be the order in which they vary
 * @param dimensionOfAxis the dimension of the grid along which each runs; zipped axes share one
 * @param grid before {@code where} thins it
 */
public record Scenario(
    @Nullable String label,
    ParameterTemplate template,
    List<Axis> axes,
    List<Integer> dimensionOfAxis,
    Grid grid,
    List<Derived> derived,
    @Nullable Expression where,
    @Nullable Optimization optimization) {

  /** A column that {@code derive} computes. */
  public record Derived(Column column, Expression expression) {}

  public DeclaredModel<?, ?> model() {
    return template.model();
  }

  public int dimensionOf(int axis) {
    return dimensionOfAxis.get(axis);
  }

  /** Returns the slot of the first searched value, after those of the axes and derived values. */
  public int firstSearchedSlot() {
    return axes.size() + derived.size();
  }

  /** Returns the columns known from a point's index alone: the label, then those of the axes. */
  public List<Column> gridColumns() {
    return gridColumns(label, axes, grid.sampled());
  }

  public static List<Column> gridColumns(@Nullable String label, List<Axis> axes, boolean sampled) {
    List<Column> columns = new ArrayList<>(label == null ? List.of() : List.of(Column.SCENARIO));
    axes.forEach(axis -> axis.tracks().forEach(track -> columns.add(track.column())));
    if (sampled) {
      columns.add(Column.SAMPLE);
    }
    return columns;
  }

  /** Returns the grid's columns, then the derived ones, then the searched ones. */
  public List<Column> inputColumns() {
    return Stream.of(
            gridColumns(), derived.stream().map(Derived::column).toList(), searchedColumns())
        .flatMap(List::stream)
        .toList();
  }

  public List<Column> searchedColumns() {
    return optimization == null ? List.of() : optimization.columns();
  }

  public List<Column> outputColumns() {
    return model().outputs().stream().map(ResultLayout.Entry::column).toList();
  }

  /** Returns the outputs that sum a row up: all of them, if the model marks none. */
  public List<Column> headlineColumns() {
    List<Column> marked =
        model().outputs().stream()
            .filter(ResultLayout.Entry::headline)
            .map(ResultLayout.Entry::column)
            .toList();
    return marked.isEmpty() ? outputColumns() : marked;
  }

  /** Returns the output that ranks rows; null if the model has none. */
  public ResultLayout.@Nullable Entry goal() {
    return model().outputs().stream()
        .filter(output -> output.goal() != Output.Goal.NONE)
        .findFirst()
        .orElse(null);
  }

  /** Returns the axes along which to look for the best row; none without a {@link #goal}. */
  public List<Axis> decisions() {
    return axes.stream()
        .filter(
            axis ->
                axis.decision()
                    && axis.size() > 1
                    && goal() != null
                    && optimization == null
                    && !grid.sampled())
        .toList();
  }
}
