package io.flowsweep.run;

import io.flowsweep.results.GoalSpread;
import io.flowsweep.results.Ranking;
import io.flowsweep.results.Rows;
import io.flowsweep.results.Status;
import io.flowsweep.results.Verdict;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one setting: the best so far, and what tells whether being the best means anything.
 */
public final class BestRow implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * What the settings of a scenario share.
   *
   * @param ranking whose ties go by the columns that the designer chooses
   * @param interval the column of the goal's half-width, or -1
   */
  record Rules(Ranking ranking, String goalName, int interval) implements Serializable {
    int choice(int number) {
      return ranking.ties().columns().get(number);
    }
  }

  private final Rules rules;
  private final GoalSpread spread = new GoalSpread();

  /** The ends of the sweep of each choice that is a number. */
  private final double[] first;

  private final double[] last;
  private @Nullable Object[] best;

  BestRow(Rules rules, @Nullable Object[] row) {
    this.rules = rules;
    this.best = row;
    this.first = new double[rules.ranking.ties().columns().size()];
    this.last = new double[first.length];
    Arrays.fill(first, Double.POSITIVE_INFINITY);
    Arrays.fill(last, Double.NEGATIVE_INFINITY);
    add(row);
  }

  void add(@Nullable Object[] row) {
    if (rules.ranking.isRanked(row)) {
      spread.add(row[rules.ranking.goal()], rules.interval < 0 ? null : row[rules.interval]);
    }
    for (int i = 0; i < first.length; i++) {
      if (row[rules.choice(i)] instanceof Number value) {
        stretch(i, value.doubleValue(), value.doubleValue());
      }
    }
    best = rules.ranking.better(best, row);
  }

  void merge(BestRow other) {
    spread.merge(other.spread);
    for (int i = 0; i < first.length; i++) {
      stretch(i, other.first[i], other.last[i]);
    }
    best = rules.ranking.better(best, other.best);
  }

  private void stretch(int choice, double low, double high) {
    first[choice] = Math.min(first[choice], low);
    last[choice] = Math.max(last[choice], high);
  }

  /** Returns the row that stands for the setting, which is the best only if {@link #hasBest}. */
  public @Nullable Object[] row() {
    return best;
  }

  public boolean hasBest() {
    Verdict verdict = verdict();
    return rules.ranking.isRanked(best) && (verdict == null || verdict.hasBest());
  }

  /** Returns what is wrong with the best; null if nothing is, or if the row's status says it. */
  public @Nullable Verdict verdict() {
    if (!rules.ranking.isRanked(best)) {
      return rules.ranking.goal() >= 0 && Rows.is(Status.OK, best) ? Verdict.NULL : null;
    }
    Verdict verdict = spread.verdict(rules.goalName, rules.ranking.maximize());
    for (int i = 0; i < first.length && verdict == null; i++) {
      double value = best[rules.choice(i)] instanceof Number n ? n.doubleValue() : 0;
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
