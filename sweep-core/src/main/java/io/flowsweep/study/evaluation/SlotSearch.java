package io.flowsweep.study.evaluation;

import io.flowsweep.binding.PointResult;
import io.flowsweep.binding.RepeatableSearch;
import io.flowsweep.binding.Slots;
import io.flowsweep.results.Column;
import io.flowsweep.results.Unit;
import io.flowsweep.search.SpareCores;
import io.flowsweep.study.Optimization;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Optimization} that tries its values in slots.
 *
 * @param firstSlot the slot of the first variable
 * @param outputs the model's columns
 * @param twins gives a thread on a spare core the point's model, with slots of its own
 */
record SlotSearch(
    Optimization optimization,
    Slots slots,
    int firstSlot,
    List<Column> outputs,
    SpareCores cores,
    Supplier<Function<List<Object>, PointResult>> twins)
    implements RepeatableSearch {

  @Override
  public List<Column> variables() {
    return optimization.columns();
  }

  @Override
  public int objectiveCell() {
    return optimization.objective().cell();
  }

  @Override
  public PointResult best(Supplier<PointResult> model) {
    return optimization.best(values -> trial(values, model), outputs.size(), cores, twins);
  }

  @Override
  public PointResult again(Supplier<PointResult> reading) {
    return optimization.best(
        values -> trial(values, reading), outputs.size(), SpareCores.NONE, twins);
  }

  private PointResult trial(List<? extends @Nullable Object> values, Supplier<PointResult> model) {
    slots.setFrom(firstSlot, values);
    return model.get();
  }

  @Override
  public @Nullable Double loss(PointResult chosen, PointResult best, Supplier<PointResult> model) {
    int output = objectiveCell() - variables().size();
    if (output < 0 || !optimization.constraints().isEmpty()) {
      return null;
    }
    List<@Nullable Object> cells = new ArrayList<>(chosen.cells().subList(0, variables().size()));
    cells.addAll(trial(cells, model).cells());
    Double kept = optimization.objective().in(cells).get(0);
    Double optimum = optimization.objective().in(best.cells()).get(0);
    if (kept == null || optimum == null) {
      return null;
    }
    double loss = optimization.direction() * (kept - optimum);
    return loss == 0 || outputs.get(output).baseUnit() == Unit.RATIO
        ? loss
        : loss / Math.abs(optimum);
  }
}
