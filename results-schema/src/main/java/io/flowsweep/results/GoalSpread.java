package io.flowsweep.results;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How far a goal varies among rows that compete, and so whether the best of them means anything.
 * Spreads merge in any order. {@link BestView} draws the same conclusions in SQL.
 */
public final class GoalSpread implements Serializable {
  private static final long serialVersionUID = 1;

  /** Values within this share of each other are the same: the solvers are no more accurate. */
  public static final double TIE = 1e-9;

  private long count;
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;

  /** The part that all intervals share. A value without one is an interval of no width. */
  private double sharedFrom = Double.NEGATIVE_INFINITY;

  private double sharedTo = Double.POSITIVE_INFINITY;

  /** Returns whether two values of a goal differ by no more than rounding. */
  public static boolean tie(String goal, double a, double b) {
    return a == b
        || (Double.isFinite(a - b)
            && Math.abs(a - b) <= TIE * Math.max(leastScale(goal), Math.abs(a)));
  }

  /**
   * A gain is one minus a ratio, so its rounding does not shrink with it as that of a loss does.
   */
  static double leastScale(String goal) {
    return goal.startsWith("gain_over_") ? 1 : 0;
  }

  /** Adds a row's cells of the goal and of its half-width. A goal that is no number is left out. */
  public void add(@Nullable Object goal, @Nullable Object halfWidth) {
    if (goal instanceof Number number) {
      double value = number.doubleValue();
      double reach = halfWidth instanceof Number width ? width.doubleValue() : 0;
      count++;
      least = Math.min(least, value);
      greatest = Math.max(greatest, value);
      sharedFrom = Math.max(sharedFrom, value - reach);
      sharedTo = Math.min(sharedTo, value + reach);
    }
  }

  public void merge(GoalSpread other) {
    count += other.count;
    least = Math.min(least, other.least);
    greatest = Math.max(greatest, other.greatest);
    sharedFrom = Math.max(sharedFrom, other.sharedFrom);
    sharedTo = Math.min(sharedTo, other.sharedTo);
  }

  /** Returns what is wrong with the best of the values added; null if nothing is. */
  public @Nullable Verdict verdict(String goal, boolean maximize) {
    if (count > 0 && Double.isInfinite(maximize ? greatest : least)) {
      return least == greatest ? Verdict.INFINITE : Verdict.UNBOUNDED;
    }
    if (count < 2) {
      return null;
    }
    return tie(goal, least, greatest)
        ? Verdict.FLAT
        : sharedFrom <= sharedTo ? Verdict.CHANCE : null;
  }
}
