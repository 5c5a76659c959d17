package io.flowsweep.report;

import static java.util.Objects.requireNonNull;

import io.flowsweep.results.GoalSpread;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The third pass over a scenario: at each setting, the span of the decisions whose goal is within
 * 1% of the best. For a single number that is the unbroken run of values around the best one; if
 * such values also lie beyond a worse one, a further pass finds the run's ends.
 */
final class NearBest implements RowFold<NearBest> {
  private static final long serialVersionUID = 1;
  private static final double TOLERANCE = 0.01;

  private final ColumnRoles roles;
  private final int[] decisions;
  private boolean firstPass = true;
  private final HashMap<List<@Nullable Object>, Span> spans = new HashMap<>();

  /** What is known of one setting. Lists of numbers count entry by entry. */
  static final class Span implements Serializable {
    private static final long serialVersionUID = 1;
    private final double goal;
    private final double[] best;
    private final GoalSpread spread = new GoalSpread();
    private double[] low;
    private double[] high;

    /** The ends of all that was swept. */
    private final double[] least;

    private final double[] greatest;

    /** For a single number, the nearest worse value on each side. */
    private double worseBelow = Double.NEGATIVE_INFINITY;

    private double worseAbove = Double.NaN;

    private Span(double goal, double[] best) {
      this.goal = goal;
      this.best = best;
      this.low = best.clone();
      this.high = best.clone();
      this.least = best.clone();
      this.greatest = best.clone();
    }

    private boolean isNear(double value) {
      return value == goal
          || (Double.isFinite(goal) && Math.abs(value - goal) <= TOLERANCE * Math.abs(goal));
    }

    private void add(double[] values, boolean near) {
      if (values.length != best.length) {
        return;
      }
      stretch(least, greatest, values);
      if (values.length == 1) {
        if (!near) {
          fence(values[0]);
        }
        if (values[0] <= worseBelow || values[0] >= worseAbove) {
          return;
        }
      }
      if (near) {
        stretch(low, high, values);
      }
    }

    private static void stretch(double[] low, double[] high, double[] values) {
      for (int i = 0; i < values.length; i++) {
        low[i] = Math.min(low[i], values[i]);
        high[i] = Math.max(high[i], values[i]);
      }
    }

    /** NaN stands for no fence above, since Infinity can be a decision's value. */
    private void fence(double worse) {
      if (worse < best[0]) {
        worseBelow = Math.max(worseBelow, worse);
      } else if (worse > best[0]) {
        worseAbove = Double.isNaN(worseAbove) ? worse : Math.min(worseAbove, worse);
      }
    }

    private void merge(Span other) {
      stretch(low, high, other.low);
      stretch(low, high, other.high);
      stretch(least, greatest, other.least);
      stretch(least, greatest, other.greatest);
      if (best.length == 1) {
        fence(other.worseBelow);
        fence(other.worseAbove);
      }
    }

    private boolean isBroken() {
      return best.length == 1 && (low[0] <= worseBelow || high[0] >= worseAbove);
    }

    GoalSpread spread() {
      return spread;
    }

    double[] low() {
      return low.clone();
    }

    double[] high() {
      return high.clone();
    }

    /**
     * Returns whether the best value is the first or last that was swept, so a better may lie
     * beyond.
     */
    boolean atEnd() {
      return IntStream.range(0, best.length)
          .anyMatch(i -> least[i] < greatest[i] && (best[i] == least[i] || best[i] == greatest[i]));
    }

    /** Returns whether the span ends only because the sweep does. */
    boolean open() {
      return best.length == 1 && (Double.isInfinite(worseBelow) || Double.isNaN(worseAbove));
    }
  }

  NearBest(ColumnRoles roles, List<@Nullable Object[]> best) {
    this.roles = roles;
    this.decisions = roles.decisionColumns().stream().mapToInt(column -> column).toArray();
    for (@Nullable Object[] row : best) {
      if (goalOf(row) instanceof Number goal) {
        spans.put(roles.setting(row), new Span(goal.doubleValue(), numbers(row)));
      }
    }
  }

  /** Returns the numbers of a row's decisions, one after another; none if any is no number. */
  private double[] numbers(@Nullable Object[] row) {
    if (decisions.length == 1 && row[decisions[0]] instanceof Double single) {
      return new double[] {single};
    }
    List<@Nullable Object> cells = new ArrayList<>();
    for (int column : decisions) {
      cells.addAll(
          row[column] instanceof List<?> list ? list : Collections.singletonList(row[column]));
    }
    double[] numbers = new double[cells.size()];
    for (int i = 0; i < numbers.length; i++) {
      if (!(cells.get(i) instanceof Number number)) {
        return new double[0];
      }
      numbers[i] = number.doubleValue();
    }
    return numbers;
  }

  @Override
  public void add(@Nullable Object[] row) {
    Span span = spans.get(roles.setting(row));
    if (span != null) {
      Object goal = goalOf(row);
      if (firstPass) {
        span.spread.add(goal, /* halfWidth= */ null);
      }
      span.add(numbers(row), goal instanceof Number number && span.isNear(number.doubleValue()));
    }
  }

  /** Returns a row's goal; null if the row has no rank. */
  private @Nullable Object goalOf(@Nullable Object[] row) {
    return roles.ranking().isRanked(row) ? row[roles.ranking().goal()] : null;
  }

  @Override
  public void merge(NearBest other) {
    spans.forEach(
        (setting, span) -> {
          Span theirs = requireNonNull(other.spans.get(setting));
          span.merge(theirs);
          if (firstPass) { // In a later one every task starts with the whole spread.
            span.spread.merge(theirs.spread);
          }
        });
  }

  /**
   * Forgets each span that reaches past a worse value, and returns whether another pass is needed.
   */
  boolean reopenBroken() {
    firstPass = false;
    List<Span> broken = spans.values().stream().filter(Span::isBroken).toList();
    for (Span span : broken) {
      span.low = span.best.clone();
      span.high = span.best.clone();
    }
    return !broken.isEmpty();
  }

  @Nullable Span spanOf(@Nullable Object[] best) {
    return spans.get(roles.setting(best));
  }
}
