package io.flowsweep.binding;

import io.flowsweep.model.Workspace;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The current cells of a study's varying values. It remembers when each last changed, so that a
 * {@link Binding} rebuilds only the parts of a parameter record that depend on it.
 */
public final class Slots {
  private final @Nullable Object[] cells;
  private final long[] changedAt;
  private final Workspace workspace;
  private final Consumer<String> remarks;
  private long clock;

  public Slots(int count, Workspace workspace, Consumer<String> remarks) {
    this.cells = new Object[count];
    this.changedAt = new long[count];
    this.workspace = workspace;
    this.remarks = remarks;
  }

  public void set(int slot, @Nullable Object cell) {
    if (!Objects.equals(cells[slot], cell)) {
      cells[slot] = cell;
      changedAt[slot] = ++clock;
    }
  }

  /** Sets consecutive slots. */
  public void setFrom(int first, List<? extends @Nullable Object> values) {
    for (int i = 0; i < values.size(); i++) {
      set(first + i, values.get(i));
    }
  }

  @Nullable Object cell(int slot) {
    return cells[slot];
  }

  long now() {
    return clock;
  }

  boolean changedSince(long time, int[] slots) {
    for (int slot : slots) {
      if (changedAt[slot] > time) {
        return true;
      }
    }
    return false;
  }

  Workspace workspace() {
    return workspace;
  }

  Consumer<String> remarks() {
    return remarks;
  }
}
