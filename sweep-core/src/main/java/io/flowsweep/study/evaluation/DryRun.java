package io.flowsweep.study.evaluation;

import static java.util.Objects.requireNonNull;

import io.flowsweep.binding.Binder;
import io.flowsweep.binding.Slots;
import io.flowsweep.grid.Grid;
import io.flowsweep.model.BadInputException;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Workspace;
import io.flowsweep.results.ColumnType;
import io.flowsweep.study.Axis;
import io.flowsweep.study.DataFiles;
import io.flowsweep.study.Scenario;
import io.flowsweep.text.Mistakes;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.LongStream;

/**
 * The driver's dry run of a scenario. It compiles the parameters with each whole value that an axis
 * supplies, and so reads every data file, then builds what those files describe.
 */
public final class DryRun {
  /** Beyond this many combinations of whole values, each value is tried only once. */
  private static final long MOST_COMBINATIONS = 2_000;

  private DryRun() {}

  public static void run(
      Scenario scenario,
      DataFiles files,
      Workspace workspace,
      Consumer<String> remarks,
      Mistakes mistakes) {
    List<Axis> axes = scenario.axes();
    long[] sizes = new long[scenario.grid().dimensions()];
    Arrays.fill(sizes, 1);
    for (int axis = 0; axis < axes.size(); axis++) {
      int dimension = scenario.dimensionOf(axis);
      sizes[dimension] = Math.max(sizes[dimension], axes.get(axis).subtrees().size());
    }
    for (long[] positions : combinations(sizes)) {
      Binder binder = new Binder(files::get, mistakes);
      // Zipped axes of unequal length are reported elsewhere.
      IntUnaryOperator position =
          axis -> (int) Math.min(positions[scenario.dimensionOf(axis)], axes.get(axis).size() - 1);
      scenario.template().bind(position, binder, mistakes);
      Slots slots =
          new Slots(scenario.template().slots(scenario.firstSearchedSlot()), workspace, remarks);
      for (int axis = 0; axis < axes.size(); axis++) {
        if (axes.get(axis).size() > 0) {
          slots.set(axis, axes.get(axis).tracks().get(0).values().get(position.applyAsInt(axis)));
        }
      }
      // Derived numbers are not known yet, and any value will do for reading a file.
      for (int i = 0; i < scenario.derived().size(); i++) {
        ColumnType type = scenario.derived().get(i).column().type();
        slots.set(axes.size() + i, type.isNumber() ? 1L : null);
      }
      for (int i = 0; i < scenario.searchedColumns().size(); i++) {
        slots.set(
            scenario.firstSearchedSlot() + i,
            requireNonNull(scenario.optimization()).variables().get(i).from());
      }
      build(binder, slots, mistakes);
    }
  }

  /** Builds every object that a binder met, to report malformed data files. */
  public static void build(Binder binder, Slots slots, Mistakes mistakes) {
    for (Binder.BuiltValue built : binder.builtValues()) {
      try {
        built.binding().get(slots);
      } catch (BadInputException e) {
        mistakes.add(built.at(), String.valueOf(e.getMessage()));
      } catch (NoResultException e) {
        // A value outside its domain is no mistake in the study: its points say so in their rows.
      }
    }
  }

  private static List<long[]> combinations(long[] sizes) {
    if (Grid.product(sizes) <= MOST_COMBINATIONS) {
      return new Grid(sizes).positions().toList();
    }
    return LongStream.range(0, LongStream.of(sizes).max().orElse(1))
        .mapToObj(step -> LongStream.of(sizes).map(size -> step % size).toArray())
        .toList();
  }
}
