package io.flowsweep.binding;

import io.flowsweep.results.Column;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A study's search for the best values of some slots, as {@link RivalCheck} repeats it. */
public interface RepeatableSearch {

  /** Returns the columns of the values, whose cells come before the outputs in a result. */
  List<Column> variables();

  /** Returns the place of the objective among a result's cells. */
  int objectiveCell();

  /** Searches with the point's own model, which evaluates whatever the slots hold. */
  PointResult best(Supplier<PointResult> model);

  /** Searches with another reading of that model, which works on this thread alone. */
  PointResult again(Supplier<PointResult> reading);

  /**
   * Returns how much worse the objective is with the values of {@code chosen} than in {@code best},
   * which is that model's own optimum; null if constraints or missing numbers leave that open.
   */
  @Nullable Double loss(PointResult chosen, PointResult best, Supplier<PointResult> model);
}
