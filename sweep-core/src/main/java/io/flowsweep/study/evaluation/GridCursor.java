package io.flowsweep.study.evaluation;

import io.flowsweep.study.Axis;
import io.flowsweep.study.Scenario;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A moving position in a scenario's grid, for one thread. It recomputes only the cells that change.
 */
public final class GridCursor {
  private final Scenario scenario;
  private final long[] positions;
  private final long[] positionOfAxis;
  private final int[] firstCellOfAxis;
  private final @Nullable Object[] cells;

  public GridCursor(Scenario scenario) {
    this.scenario = scenario;
    this.positions = new long[scenario.grid().dimensions()];
    this.positionOfAxis = new long[scenario.axes().size()];
    this.firstCellOfAxis = new int[positionOfAxis.length];
    this.cells = new Object[scenario.gridColumns().size()];
    Arrays.fill(positionOfAxis, -1);
    int cell = 0;
    if (scenario.label() != null) {
      cells[cell++] = scenario.label();
    }
    for (int axis = 0; axis < firstCellOfAxis.length; axis++) {
      firstCellOfAxis[axis] = cell;
      cell += scenario.axes().get(axis).tracks().size();
    }
  }

  /** Moves to a point, and returns whether an axis of whole values moved. */
  public boolean moveTo(long index) {
    scenario.grid().decode(index, positions);
    if (scenario.grid().sampled()) {
      cells[cells.length - 1] = index;
    }
    boolean treeChanged = false;
    for (int a = 0; a < positionOfAxis.length; a++) {
      long position = positions[scenario.dimensionOf(a)];
      if (position != positionOfAxis[a]) {
        positionOfAxis[a] = position;
        Axis axis = scenario.axes().get(a);
        treeChanged |= axis.structural();
        for (int track = 0; track < axis.tracks().size(); track++) {
          cells[firstCellOfAxis[a] + track] = axis.tracks().get(track).values().get(position);
        }
      }
    }
    return treeChanged;
  }

  /** Returns the number of the scenario's grid columns. */
  public int width() {
    return cells.length;
  }

  public @Nullable Object cell(int gridColumn) {
    return cells[gridColumn];
  }

  @Nullable Object valueOf(int axis) {
    return cells[firstCellOfAxis[axis]];
  }

  long positionOf(int axis) {
    return positionOfAxis[axis];
  }
}
