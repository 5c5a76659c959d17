package io.flowsweep.study;

import static java.util.Objects.requireNonNull;

import io.flowsweep.binding.PointResult;
import io.flowsweep.results.Column;
import io.flowsweep.search.SpareCores;
import io.flowsweep.search.Variable;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's {@code optimize}.
 *
 * @param columns the column of each variable
 * @param interval the half-width of the objective, if the model can give one
 * @param direction 1 to minimise the objective, -1 to maximise it
 */
public record Optimization(
    List<Column> columns,
    List<Variable> variables,
    Reference objective,
    @Nullable Reference interval,
    int direction,
    List<Constraint> constraints) {

  /**
   * A number in a trial.
   *
   * @param cell its place among the variables followed by the model's outputs
   * @param entry its place in that cell's list; -1 for the cell itself, or all its entries
   */
  public record Reference(String name, int cell, int entry) {

    /** Returns the numbers referred to; a null among them stands for one that is missing. */
    public List<@Nullable Double> in(List<@Nullable Object> cells) {
      Object value = cells.get(cell);
      List<? extends @Nullable Object> entries =
          value instanceof List<?> list ? list : Collections.singletonList(value);
      List<? extends @Nullable Object> chosen =
          entry < 0
              ? entries
              : Collections.singletonList(entry < entries.size() ? entries.get(entry) : null);
      return chosen.stream()
          .map(number -> number instanceof Number known ? (Double) known.doubleValue() : null)
          .toList();
    }
  }

  /** Requires {@code sign} times the number to be at most {@code sign} times the limit. */
  public record Constraint(String text, Reference number, int sign, double limit, boolean strict) {}

  /**
   * Searches at one grid point.
   *
   * @param model gives the result for the variables' cells
   * @param twins gives a thread on a spare core a model of its own
   * @return the best trial, whose cells are those of the variables followed by the outputs
   */
  public PointResult best(
      Function<List<Object>, PointResult> model,
      int outputs,
      SpareCores cores,
      Supplier<Function<List<Object>, PointResult>> twins) {
    return new OptimizationRun(this, model, outputs).best(cores, twins);
  }

  /** Returns by what share of its limit a trial misses a constraint. */
  public double violation(Constraint constraint, List<@Nullable Object> cells) {
    double scale = constraint.limit == 0 ? 1 : Math.abs(constraint.limit);
    // Whole values often meet a limit exactly, and rounding must not decide whether they do.
    double slack =
        variables.stream().allMatch(Variable::whole)
            ? (constraint.strict ? -1e-12 : 1e-12) * Math.abs(constraint.limit)
            : 0;
    return constraint.number.in(cells).stream()
        .mapToDouble(
            number ->
                Math.max(0, constraint.sign * (requireNonNull(number) - constraint.limit) - slack)
                    / scale)
        .sum();
  }
}
