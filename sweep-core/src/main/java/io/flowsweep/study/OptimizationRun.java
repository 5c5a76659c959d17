package io.flowsweep.study;

import static java.util.Objects.requireNonNull;

import io.flowsweep.binding.PointResult;
import io.flowsweep.model.Cancellation;
import io.flowsweep.results.Column;
import io.flowsweep.results.ColumnType;
import io.flowsweep.results.GoalSpread;
import io.flowsweep.results.Status;
import io.flowsweep.results.Verdict;
import io.flowsweep.search.BlackBoxSearch;
import io.flowsweep.search.Lookahead;
import io.flowsweep.search.Merit;
import io.flowsweep.search.SpareCores;
import io.flowsweep.search.Variable;
import io.flowsweep.units.Decimals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The search at one grid point, and the judgement of what it found. */
final class OptimizationRun {
  /** Ties over less of a range than this are only the rounded top of a smooth optimum. */
  private static final double LEAST_PLATEAU = 0.01;

  private final Optimization goal;
  private final Function<List<Object>, PointResult> model;
  private final int outputs;

  private final Map<Status, String> refusals = new EnumMap<>(Status.class);
  private final Map<List<Double>, Double> feasible = new HashMap<>();
  private final GoalSpread spread = new GoalSpread();
  private boolean constrained;
  private @Nullable String missing;

  OptimizationRun(Optimization goal, Function<List<Object>, PointResult> model, int outputs) {
    this.goal = goal;
    this.model = model;
    this.outputs = outputs;
  }

  PointResult best(SpareCores cores, Supplier<Function<List<Object>, PointResult>> twins) {
    List<Double> values;
    try (Lookahead<PointResult> trials =
        new Lookahead<>(
            this::trial,
            () -> {
              Function<List<Object>, PointResult> twin = twins.get();
              return at -> trial(at, twin);
            },
            result -> result.status() != Status.FAILED,
            cores)) {
      values =
          BlackBoxSearch.minimize(
              goal.variables(), at -> merit(at, trials.get(at)), trials::expect);
    }
    PointResult best = trial(values);
    Merit merit = merit(values, best);
    // A trial that failed might have been the best one.
    if (refusals.containsKey(Status.FAILED)) {
      return none(Status.FAILED, refusals.get(Status.FAILED));
    }
    if (merit.feasible()) {
      return judged(best, values);
    }
    if (!merit.equals(Merit.NONE)) {
      String missed =
          goal.constraints().stream()
              .filter(constraint -> goal.violation(constraint, best.cells()) > 0)
              .map(Optimization.Constraint::text)
              .collect(Collectors.joining(" and "));
      return none(Status.INFEASIBLE, "nothing in the ranges searched meets " + missed);
    }
    if (missing != null) {
      return none(Status.INVALID, Verdict.NULL.text(missing, choice()));
    }
    Map.Entry<Status, String> refusal = refusals.entrySet().iterator().next();
    return refusal.getKey() == Status.UNSTABLE
        ? none(Status.INFEASIBLE, "nothing in the ranges searched is stable")
        : none(refusal.getKey(), refusal.getValue());
  }

  private PointResult trial(List<Double> values) {
    return trial(values, model);
  }

  private PointResult trial(List<Double> values, Function<List<Object>, PointResult> evaluator) {
    Cancellation.check();
    List<Object> chosen = new ArrayList<>();
    for (double value : values) {
      boolean whole = goal.columns().get(chosen.size()).type().equals(ColumnType.BIGINT);
      chosen.add(whole ? (Object) (long) value : (Object) value);
    }
    PointResult result = evaluator.apply(chosen);
    List<@Nullable Object> cells = new ArrayList<>(chosen);
    cells.addAll(result.cells());
    return new PointResult(result.status(), result.message(), cells);
  }

  /** Rates a trial, and keeps what the judgement needs of it. */
  private Merit merit(List<Double> values, PointResult trial) {
    List<@Nullable Object> cells = trial.cells();
    if (trial.status() != Status.OK
        && cells.stream().skip(values.size()).allMatch(cell -> cell == null)) {
      refusals.putIfAbsent(trial.status(), String.valueOf(trial.message()));
      return Merit.NONE;
    }
    Optimization.Reference absent =
        Stream.concat(
                Stream.of(goal.objective()),
                goal.constraints().stream().map(Optimization.Constraint::number))
            .filter(number -> number.in(cells).contains(null))
            .findFirst()
            .orElse(null);
    if (absent != null) {
      missing = absent.name();
      return Merit.NONE;
    }
    double value = requireNonNull(goal.objective().in(cells).get(0));
    double violation =
        goal.constraints().stream().mapToDouble(limit -> goal.violation(limit, cells)).sum();
    if (violation > 0) {
      constrained = true;
    } else if (feasible.put(values, value) == null) {
      Optimization.Reference interval = goal.interval();
      spread.add(value, interval == null ? null : interval.in(cells).get(0));
    }
    return new Merit(Math.min(Double.MAX_VALUE, violation), goal.direction() * value);
  }

  private PointResult judged(PointResult best, List<Double> values) {
    String objective = goal.objective().name();
    Verdict verdict = spread.verdict(objective, goal.direction() < 0);
    // Under constraints, a flat objective asks for any value that they allow.
    boolean anyWillDo = verdict == Verdict.FLAT && !goal.constraints().isEmpty();
    if (verdict != null && !verdict.hasBest() && !anyWillDo) {
      String among = constrained && verdict == Verdict.INFINITE ? " that meets subject_to" : "";
      return none(Status.INFEASIBLE, verdict.text(objective, choice()) + among);
    }
    String message = best.message();
    if (verdict == Verdict.CHANCE && !constrained) {
      message = PointResult.joined(message, verdict.text(objective, choice()));
    }
    for (int i = 0; i < values.size(); i++) {
      String plateau = plateau(values, i);
      message = PointResult.joined(message, plateau != null ? plateau : edge(values, i));
    }
    return new PointResult(best.status(), message, best.cells());
  }

  /** Says over which values of a variable the objective is at its best, if over more than one. */
  private @Nullable String plateau(List<Double> best, int index) {
    Variable variable = goal.variables().get(index);
    if (best.size() > 1) { // Only the scan of a lone variable has passed through the best point.
      for (double end : new double[] {variable.from(), variable.to()}) {
        List<Double> probe = with(best, index, end);
        merit(probe, trial(probe));
      }
    }
    String objective = goal.objective().name();
    double least = requireNonNull(feasible.get(best));
    DoubleSummaryStatistics tied =
        feasible.entrySet().stream()
            .filter(trial -> GoalSpread.tie(objective, least, trial.getValue()))
            .mapToDouble(trial -> trial.getKey().get(index))
            .summaryStatistics();
    double width = variable.positionOf(tied.getMax()) - variable.positionOf(tied.getMin());
    // In a narrow range even the rounded top is wide.
    boolean apart = tied.getMax() - tied.getMin() > 1e-3 * Math.abs(best.get(index));
    return width < LEAST_PLATEAU || !apart
        ? null
        : "the best %s is one of many: %s is the same at values from %s to %s"
            .formatted(
                goal.columns().get(index).name(),
                objective,
                Decimals.brief(tied.getMin()),
                Decimals.brief(tied.getMax()));
  }

  private @Nullable String edge(List<Double> best, int index) {
    Variable variable = goal.variables().get(index);
    double value = best.get(index);
    String subject = "the best " + goal.columns().get(index).name();
    boolean atEnd =
        variable.from() < variable.to() && (value == variable.from() || value == variable.to());
    boolean nearlyUnstable =
        !variable.whole()
            && Stream.of(1 - 1e-6, 1 + 1e-6)
                .anyMatch(
                    factor -> trial(with(best, index, factor * value)).status() == Status.UNSTABLE);
    return PointResult.joined(
        atEnd ? subject + " is at an end of its range" : null,
        nearlyUnstable ? subject + " is at the edge of stability" : null);
  }

  private static List<Double> with(List<Double> values, int index, double value) {
    List<Double> changed = new ArrayList<>(values);
    changed.set(index, value);
    return changed;
  }

  private String choice() {
    return goal.columns().stream().map(Column::name).collect(Collectors.joining(" and "));
  }

  private PointResult none(Status status, @Nullable String message) {
    return new PointResult(
        status, message, Collections.nCopies(goal.columns().size() + outputs, null));
  }
}
