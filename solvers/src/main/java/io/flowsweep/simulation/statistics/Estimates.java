package io.flowsweep.simulation.statistics;

import io.flowsweep.model.Estimate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Arithmetic on estimates that are null where there was nothing to measure. */
public final class Estimates {
  private Estimates() {}

  public static List<@Nullable Estimate> exact(List<Double> values) {
    return Collections.<@Nullable Estimate>unmodifiableList(Estimate.exact(values));
  }

  public static List<@Nullable Estimate> exactOrNull(List<@Nullable Double> values) {
    List<@Nullable Estimate> estimates = new ArrayList<>(values.size());
    values.forEach(value -> estimates.add(value == null ? null : Estimate.exact(value)));
    return estimates;
  }

  public static @Nullable Estimate scaled(@Nullable Estimate estimate, double factor) {
    if (estimate == null) {
      return null;
    }
    // An infinite interval times 0 would be NaN.
    return factor == 0 && estimate.halfWidth() != null
        ? new Estimate(0, 0.0)
        : estimate.transformed(factor, 0);
  }

  /** Returns one estimate for each of several things, in a new list. */
  public static <T extends @Nullable Object> List<@Nullable Estimate> each(
      List<T> things, Function<T, @Nullable Estimate> estimate) {
    List<@Nullable Estimate> estimates = new ArrayList<>(things.size());
    things.forEach(thing -> estimates.add(estimate.apply(thing)));
    return estimates;
  }

  /** Returns the half-width over the value: 0 with no width, and infinite with no estimate. */
  public static double spread(@Nullable Estimate estimate) {
    if (estimate == null) {
      return Double.POSITIVE_INFINITY;
    }
    Double halfWidth = estimate.halfWidth();
    return halfWidth == null || halfWidth == 0 ? 0 : halfWidth / Math.abs(estimate.value());
  }
}
