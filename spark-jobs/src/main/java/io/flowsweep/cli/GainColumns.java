package io.flowsweep.cli;

import io.flowsweep.results.Column;
import org.jspecify.annotations.Nullable;

/** The columns {@code gain_over_X}, each of which is one minus a ratio to some baseline. */
final class GainColumns {
  private static final double ROUNDING = 1e-12;

  private GainColumns() {}

  static boolean isGain(String column) {
    return column.startsWith("gain_over_") && !column.endsWith(Column.INTERVAL);
  }

  /**
   * Returns a cell, or 0 for a gain that is only the rounding of its subtraction. Other ratios,
   * such as losses, can truly be that small.
   */
  static @Nullable Object withoutRounding(String column, @Nullable Object cell) {
    return cell instanceof Double value && Math.abs(value) < ROUNDING && isGain(column)
        ? (Object) 0.0
        : cell;
  }
}
