package io.flowsweep.results;

import java.util.stream.Stream;

/**
 * One column of a result table.
 *
 * @param unit a {@link Unit}'s symbol
 * @param perClass whether the column is an array with one entry per traffic class
 */
public record Column(
    String name, ColumnType type, String unit, String description, boolean perClass) {

  /** What the column of an estimate's half-width adds to the estimate's name. */
  public static final String INTERVAL = "_ci";

  public static final Column SCENARIO = text("scenario", "The scenario that the row belongs to.");
  public static final Column SAMPLE =
      new Column(
          "sample", ColumnType.BIGINT, "", "The number of the sampled point, from 0.", false);
  public static final Column STATUS =
      text("status", "ok, unstable, infeasible, invalid, not_converged or failed.");
  public static final Column MESSAGE =
      text("message", "Why the status is not ok, or a caveat; null if there is nothing to say.");

  public static Column text(String name, String description) {
    return new Column(name, ColumnType.STRING, "", description, false);
  }

  /** Returns the unit whose symbol is {@link #unit}. */
  public Unit baseUnit() {
    return Stream.of(Unit.values())
        .filter(base -> base.symbol().equals(unit))
        .findFirst()
        .orElseThrow();
  }
}
