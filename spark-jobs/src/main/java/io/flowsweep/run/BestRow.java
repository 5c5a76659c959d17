package io.flowsweep.run;

import io.flowsweep.binding.Cells;
import io.flowsweep.results.GoalSpread;
import io.flowsweep.results.Status;
import io.flowsweep.results.Verdict;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one setting: the best so far, and what tells whether being the best means anything.
 */
public final class BestRow implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * How a scenario's rows are ranked.
   *
   * @param goal the column that ranks them; -1 if nothing is chosen
   * @param interval the column of its half-width, or -1
   * @param choices the columns that the designer chooses
   * @param ties decides among rows that do equally well; it must be serializable
   */
  record Rules(
      String goalName,
      int goal,
      int interval,
      boolean maximize,
      List<Integer> choices,
      Comparator<@Nullable Object[]> ties)
      implements Serializable {}

  private final Rules rules;
  private final GoalSpread spread = new GoalSpread();

  /** The ends of the sweep of each choice that is a number. */
  private final double[] first;

  private final double[] last;
  private @Nullable Object[] best;

  BestRow(Rules rules, @Nullable Object[] row) {
    this.rules = rules;
    this.best = row;
    this.first = new double[rules.choices.size()];
    this.last = new double[first.length];
    Arrays.fill(first, Double.POSITIVE_INFINITY);
    Arrays.fill(last, Double.NEGATIVE_INFINITY);
    add(row);
  }

  void add(@Nullable Object[] row) {
    if (isRanked(row)) {
      spread.add(row[rules.goal], rules.interval < 0 ? null : row[rules.interval]);
    }
    for (int i = 0; i < first.length; i++) {
      if (row[rules.choices.get(i)] instanceof Number value) {
        stretch(i, value.doubleValue(), value.doubleValue());
      }
    }
    offer(row);
  }

  void merge(BestRow other) {
    spread.merge(other.spread);
    for (int i = 0; i < first.length; i++) {
      stretch(i, other.first[i], other.last[i]);
    }
    offer(other.best);
  }

  private void stretch(int choice, double low, double high) {
    first[choice] = Math.min(first[choice], low);
    last[choice] = Math.max(last[choice], high);
  }

  private void offer(@Nullable Object[] row) {
    int order = Boolean.compare(isRanked(best), isRanked(row));
    if (order == 0) {
      order =
          isRanked(row)
              ? (rules.maximize ? -1 : 1) * Cells.compare(row[rules.goal], best[rules.goal])
              : Boolean.compare(isOk(best), isOk(row));
    }
    if ((order != 0 ? order : rules.ties.compare(row, best)) < 0) {
      best = row;
    }
  }

  private boolean isRanked(@Nullable Object[] row) {
    return rules.goal >= 0 && row[rules.goal] != null && isOk(row);
  }

  private static boolean isOk(@Nullable Object[] row) {
    return ScenarioSummary.status(row).equals(Status.OK.label());
  }

  /** Returns the row that stands for the setting, which is the best only if {@link #hasBest}. */
  public @Nullable Object[] row() {
    return best;
  }

  public boolean hasBest() {
    Verdict verdict = verdict();
    return isRanked(best) && (verdict == null || verdict.hasBest());
  }

  /** Returns what is wrong with the best; null if nothing is, or if the row's status says it. */
  public @Nullable Verdict verdict() {
    if (!isRanked(best)) {
      return rules.goal >= 0 && isOk(best) ? Verdict.NULL : null;
    }
    Verdict verdict = spread.verdict(rules.goalName, rules.maximize);
    for (int i = 0; i < first.length && verdict == null; i++) {
      double value = best[rules.choices.get(i)] instanceof Number n ? n.doubleValue() : 0;
      // Nothing lies beyond 0 or infinity.
      if (value != 0
          && Double.isFinite(value)
          && first[i] < last[i]
          && (value == first[i] || value == last[i])) {
        verdict = Verdict.AT_END;
      }
    }
    return verdict;
  }
}
