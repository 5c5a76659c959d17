package io.flowsweep.grid;

import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The cells along an axis, each computed from its position when it is asked for. */
public record Values(long size, LongFunction<@Nullable Object> cellAt) {
  public static Values listed(List<? extends @Nullable Object> cells) {
    return new Values(cells.size(), position -> cells.get((int) position));
  }

  /** Returns the cell at a position from 0 to {@code size() - 1}. */
  public @Nullable Object get(long position) {
    return cellAt.apply(position);
  }
}
