package io.flowsweep.study.evaluation;

import io.flowsweep.binding.Cells;
import io.flowsweep.binding.DeclaredModel;
import io.flowsweep.grid.Sampling;
import io.flowsweep.model.BadInputException;
import io.flowsweep.model.NoResultException;
import io.flowsweep.results.Column;
import io.flowsweep.results.ColumnType;
import io.flowsweep.results.GoalSpread;
import io.flowsweep.results.Rows;
import io.flowsweep.results.Status;
import io.flowsweep.search.Variable;
import io.flowsweep.study.Optimization;
import io.flowsweep.study.Scenario;
import io.flowsweep.study.Study;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells whether the rows that an earlier release stored for a scenario stand. For one thread. */
public final class StoredRows {
  private static final int SPREAD_TRIALS = 64;
  private static final double ROUNDING = 1e-9;

  /** As many digits as anyone types to find a row. */
  private static final int TYPED_DIGITS = 8;

  private final Study study;
  private final Scenario scenario;
  private final RowComputer computer;
  private final int[] derivedColumns;

  /** The searched values at the ends of their ranges and between; without a search, one of none. */
  private final List<List<Object>> trials = new ArrayList<>();

  /** A derived value of a stored row, and what this release derives. */
  public record Drift(String text, boolean onlyRounding) {}

  public StoredRows(Study study, Scenario scenario) {
    this.study = study;
    this.scenario = scenario;
    this.computer = new RowComputer(study, scenario);
    this.derivedColumns =
        scenario.derived().stream()
            .mapToInt(derived -> study.columnIndex(derived.column().name()))
            .toArray();
    Optimization search = scenario.optimization();
    if (search == null) {
      trials.add(List.of());
      return;
    }
    int count = search.variables().size();
    Sampling spread = new Sampling(Sampling.Method.SOBOL, SPREAD_TRIALS, 0, count);
    Stream.concat(
            Stream.of(new double[count], IntStream.range(0, count).mapToDouble(i -> 1).toArray()),
            IntStream.range(0, SPREAD_TRIALS).mapToObj(spread::point))
        .map(at -> IntStream.range(0, count).mapToObj(i -> cell(search, i, at[i])).toList())
        .distinct()
        .forEach(trials::add);
  }

  private static Object cell(Optimization search, int variable, double position) {
    Variable range = search.variables().get(variable);
    return search.columns().get(variable).type().equals(ColumnType.BIGINT)
        ? (Object) (long) range.at(position)
        : (Object) range.at(position);
  }

  /**
   * Returns whether the model's results for a row's point have changed since a version. The best
   * point of a search depends on all that it tries, so there a change anywhere in its ranges
   * counts.
   */
  public boolean modelChanged(
      int version, long index, List<@Nullable Object> derived, @Nullable Object[] row) {
    if (computer.moveTo(index, derived) != null) {
      return !Rows.is(Status.INVALID, row);
    }
    List<Object> best =
        cells(scenario.searchedColumns(), row).stream().filter(Objects::nonNull).toList();
    if (best.size() == scenario.searchedColumns().size()) {
      try {
        if (lastChanged(scenario.model(), best) > version) {
          return true;
        }
      } catch (NoResultException e) {
        return !Rows.is(e.status(), row);
      } catch (BadInputException e) {
        return !Rows.is(Status.INVALID, row);
      }
    }
    return scenario.optimization() != null
        && trials.stream().anyMatch(trial -> trialChanged(trial, version));
  }

  private boolean trialChanged(List<Object> trial, int version) {
    try {
      return lastChanged(scenario.model(), trial) > version;
    } catch (NoResultException | BadInputException outsideItsDomain) {
      return false;
    }
  }

  @SuppressWarnings("unchecked") // The parameters were bound to the class of P.
  private <P extends Record> int lastChanged(DeclaredModel<P, ?> model, List<Object> searched) {
    return model.model().lastChanged((P) computer.parameters(searched));
  }

  /** Returns the gravest difference between a row's derived values and those of this release. */
  public Optional<Drift> drift(List<@Nullable Object> derived, @Nullable Object[] row) {
    Drift found = null;
    for (int i = 0; i < derivedColumns.length; i++) {
      Object was = Cells.widen(row[derivedColumns[i]]);
      Object now = Cells.widen(derived.get(i));
      if (!Objects.equals(was, now)) {
        // A last digit decides whether a number is whole, as some parameters must be.
        boolean onlyRounding = isRounding(was, now) && !Rows.is(Status.INVALID, row);
        String text =
            "%s: was %s, now %s"
                .formatted(
                    scenario.derived().get(i).column().name(),
                    row[derivedColumns[i]],
                    derived.get(i));
        if (!onlyRounding) {
          return Optional.of(new Drift(text, false));
        }
        if (now instanceof Double x && BigDecimal.valueOf(x).precision() <= TYPED_DIGITS) {
          found = new Drift(text, true);
        }
      }
    }
    return Optional.ofNullable(found);
  }

  /** A value that comes to be 1 is no mere rounding: at that load a queue becomes unstable. */
  private static boolean isRounding(@Nullable Object was, @Nullable Object now) {
    if (was instanceof List<?> old && now instanceof List<?> list && old.size() == list.size()) {
      return IntStream.range(0, old.size()).allMatch(i -> isRounding(old.get(i), list.get(i)));
    }
    return Objects.equals(was, now)
        || (was instanceof Double a && now instanceof Double b && b != 1 && isClose(a, b));
  }

  private static boolean isClose(double a, double b) {
    return a == b || Math.abs(a - b) <= ROUNDING * Math.min(Math.abs(a), Math.abs(b));
  }

  /**
   * Returns whether a row gives an optimum that this release rejects. The search is repeated only
   * if no trial shows that the objective has a finite value which the searched ones change.
   */
  public boolean optimumLost(long index, List<@Nullable Object> derived, @Nullable Object[] row) {
    Optimization search = scenario.optimization();
    if (search == null || computer.moveTo(index, derived) != null) {
      return false;
    }
    List<@Nullable Object> stored = cells(search.columns(), row);
    if (stored.get(0) == null) {
      return false;
    }
    stored.addAll(cells(scenario.outputColumns(), row));
    if (search.constraints().stream().anyMatch(limit -> search.violation(limit, stored) > 0)) {
      return true;
    }
    Double best = search.objective().in(stored).get(0);
    if (best != null
        && Double.isFinite(best)
        && trials.stream()
            .map(trial -> objective(search, trial))
            .anyMatch(
                other ->
                    other != null
                        && Double.isFinite(other)
                        && !GoalSpread.tie(search.objective().name(), best, other))) {
      return false;
    }
    @Nullable Object[] now = computer.row(index, derived);
    return cells(search.columns(), now).get(0) == null
        || !Rows.status(now).equals(Rows.status(row));
  }

  private @Nullable Double objective(Optimization search, List<Object> trial) {
    List<@Nullable Object> cells = new ArrayList<>(trial);
    cells.addAll(computer.trial(trial).cells());
    return search.objective().in(cells).get(0);
  }

  private List<@Nullable Object> cells(List<Column> columns, @Nullable Object[] row) {
    List<@Nullable Object> cells = new ArrayList<>();
    columns.forEach(column -> cells.add(row[study.columnIndex(column.name())]));
    return cells;
  }
}
