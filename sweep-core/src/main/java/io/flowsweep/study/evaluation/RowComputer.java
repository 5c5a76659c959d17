package io.flowsweep.study.evaluation;

import static java.util.Objects.requireNonNull;

import io.flowsweep.binding.Binder;
import io.flowsweep.binding.Binding;
import io.flowsweep.binding.Cells;
import io.flowsweep.binding.PointResult;
import io.flowsweep.binding.Slots;
import io.flowsweep.model.BadInputException;
import io.flowsweep.model.Workspace;
import io.flowsweep.results.Column;
import io.flowsweep.results.Status;
import io.flowsweep.search.SpareCores;
import io.flowsweep.study.Optimization;
import io.flowsweep.study.ParameterTemplate;
import io.flowsweep.study.Scenario;
import io.flowsweep.study.Study;
import io.flowsweep.text.Mistakes;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Computes rows of one scenario, on one thread. Consecutive indices share the most work. */
public final class RowComputer {
  private final Study study;
  private final Scenario scenario;
  private final GridCursor cursor;
  private final Slots slots;

  /** For each of the scenario's input columns and then its outputs, the table's column. */
  private final int[] targets;

  private final boolean[] widened;

  /** The derived parameters for which a null is an accident, since their expression names none. */
  private final boolean[] needsValue;

  private @Nullable Binding binding;
  private @Nullable String misfit;

  public RowComputer(Study study, Scenario scenario) {
    this.study = study;
    this.scenario = scenario;
    this.cursor = new GridCursor(scenario);
    this.slots =
        new Slots(
            scenario.template().slots(scenario.firstSearchedSlot()), new Workspace(), remark -> {});

    List<Column> own =
        Stream.concat(scenario.inputColumns().stream(), scenario.outputColumns().stream()).toList();
    this.targets = own.stream().mapToInt(column -> study.columnIndex(column.name())).toArray();
    this.needsValue = new boolean[scenario.derived().size()];
    for (ParameterTemplate.Place place : scenario.template().places()) {
      int derived = place.slot() - scenario.axes().size();
      if (derived >= 0 && derived < needsValue.length) {
        needsValue[derived] = !scenario.derived().get(derived).expression().uses("null");
      }
    }
    this.widened = new boolean[own.size()];
    for (int i = 0; i < widened.length; i++) {
      widened[i] = !own.get(i).type().equals(study.columns().get(targets[i]).type());
    }
  }

  /** Takes a point's values, and returns why they make no parameters, if so. */
  @Nullable String moveTo(long index, List<@Nullable Object> derived) {
    if (cursor.moveTo(index) || binding == null) {
      binding = compile();
    }
    int axes = scenario.axes().size();
    for (int axis = 0; axis < axes; axis++) {
      slots.set(axis, cursor.valueOf(axis));
    }
    String problem = misfit;
    for (int i = 0; i < derived.size(); i++) {
      slots.set(axes + i, derived.get(i));
      if (needsValue[i] && hasNull(derived.get(i))) {
        problem =
            scenario.derived().get(i).column().name()
                + ": its derived value is null or not a number";
      }
    }
    return problem;
  }

  /** Returns the model's parameters at the current point, with these searched values. */
  Object parameters(List<Object> searched) {
    return requireNonNull(with(searched).get(slots));
  }

  /** Returns the first part of the current point's parameters that is of a type. */
  <T> @Nullable T find(Class<T> type) {
    Optimization search = scenario.optimization();
    List<Object> searched =
        search == null
            ? List.of()
            : search.variables().stream().<Object>map(range -> range.from()).toList();
    Binding compiled = with(searched);
    compiled.get(slots);
    return compiled.find(type);
  }

  /** Evaluates the current point with these searched values. */
  PointResult trial(List<Object> searched) {
    return scenario.model().trial(with(searched), slots);
  }

  private Binding with(List<Object> searched) {
    slots.setFrom(scenario.firstSearchedSlot(), searched);
    return requireNonNull(binding);
  }

  /** Returns the cells of a point's row, one for each of the study's columns. */
  public @Nullable Object[] row(long index, List<@Nullable Object> derived) {
    return row(index, derived, SpareCores.NONE);
  }

  /** Returns the same cells, sooner if the point is a search. */
  public @Nullable Object[] row(long index, List<@Nullable Object> derived, SpareCores cores) {
    String problem = moveTo(index, derived);
    if (problem != null) {
      return rowOf(derived, new PointResult(Status.INVALID, problem, List.of()));
    }
    Binding compiled = requireNonNull(binding);
    Optimization optimization = scenario.optimization();
    if (optimization == null) {
      return rowOf(derived, scenario.model().evaluate(compiled, slots));
    }
    SlotSearch search =
        new SlotSearch(
            optimization,
            slots,
            scenario.firstSearchedSlot(),
            scenario.outputColumns(),
            cores,
            () -> twinAt(index, derived)::trial);
    return rowOf(derived, scenario.model().optimize(compiled, slots, search));
  }

  private RowComputer twinAt(long index, List<@Nullable Object> derived) {
    RowComputer twin = new RowComputer(study, scenario);
    twin.moveTo(index, derived);
    return twin;
  }

  /** Returns the row of a point that was given up. */
  public @Nullable Object[] failedRow(long index, List<@Nullable Object> derived, String cause) {
    if (cursor.moveTo(index)) {
      binding = null;
    }
    return rowOf(derived, new PointResult(Status.FAILED, cause, List.of()));
  }

  private @Nullable Object[] rowOf(List<@Nullable Object> derived, PointResult result) {
    @Nullable Object[] row = new Object[study.columns().size()];
    int own = 0;
    for (; own < cursor.width(); own++) {
      put(row, own, cursor.cell(own));
    }
    for (int i = 0; i < derived.size(); i++) {
      put(row, own++, derived.get(i));
    }
    for (int i = 0; i < result.cells().size(); i++) {
      put(row, own++, result.cells().get(i));
    }
    row[row.length - 2] = result.status().label();
    row[row.length - 1] = result.message();
    return row;
  }

  private static boolean hasNull(@Nullable Object cell) {
    return cell == null
        || (cell instanceof List<?> list && list.stream().anyMatch(RowComputer::hasNull));
  }

  private void put(@Nullable Object[] row, int own, @Nullable Object cell) {
    row[targets[own]] = widened[own] ? Cells.widen(cell) : cell;
  }

  /** Compiles the current whole values. Only a combination that the driver skipped can misfit. */
  private Binding compile() {
    Mistakes mistakes = new Mistakes();
    Binding compiled =
        scenario
            .template()
            .bind(
                axis -> (int) cursor.positionOf(axis),
                new Binder(study.files()::get, mistakes),
                mistakes);
    try {
      mistakes.throwIfAny();
      misfit = null;
    } catch (BadInputException e) {
      misfit = e.getMessage();
    }
    return compiled;
  }
}
