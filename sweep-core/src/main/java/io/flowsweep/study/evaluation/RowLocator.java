package io.flowsweep.study.evaluation;

import io.flowsweep.binding.Cells;
import io.flowsweep.results.Column;
import io.flowsweep.results.ColumnType;
import io.flowsweep.results.Rows;
import io.flowsweep.study.Axis;
import io.flowsweep.study.Scenario;
import io.flowsweep.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the index, in a scenario's grid, of the point that a stored row belongs to. For one thread.
 */
public final class RowLocator {
  /** Longer axes are ranges or simplexes, which are in order. */
  private static final int MOST_LISTED = 200_000;

  private final Scenario scenario;
  private final List<Dimension> dimensions = new ArrayList<>();
  private final int sampleColumn;
  private final List<Column> columns;
  private final GridCursor cursor;
  private final int[] gridColumns;

  public RowLocator(Study study, Scenario scenario) {
    this.scenario = scenario;
    this.columns = study.columns();
    this.cursor = new GridCursor(scenario);
    this.gridColumns =
        scenario.gridColumns().stream()
            .mapToInt(column -> study.columnIndex(column.name()))
            .toArray();
    this.sampleColumn = scenario.grid().sampled() ? study.columnIndex(Column.SAMPLE.name()) : -1;
    for (int d = 0; d < scenario.grid().dimensions() && sampleColumn < 0; d++) {
      int dimension = d;
      List<Axis.Track> tracks =
          IntStream.range(0, scenario.axes().size())
              .filter(axis -> scenario.dimensionOf(axis) == dimension)
              .mapToObj(scenario.axes()::get)
              .flatMap(
                  axis ->
                      Stream.concat(Stream.of(axis.keyTrack()), axis.tracks().stream()).distinct())
              .toList();
      dimensions.add(
          new Dimension(
              tracks,
              tracks.stream().map(track -> study.columnIndex(track.column().name())).toList()));
    }
  }

  /** Returns the index of a row that has the study's columns; -1 if the grid has no such point. */
  public long indexOf(@Nullable Object[] row) {
    if (sampleColumn >= 0) {
      return row[sampleColumn] instanceof Long index
              && index < scenario.grid().points()
              && isSample(row, index)
          ? index
          : -1;
    }
    long[] positions = new long[dimensions.size()];
    for (int d = 0; d < positions.length; d++) {
      positions[d] = dimensions.get(d).positionOf(row);
      if (positions[d] < 0) {
        return -1;
      }
    }
    return scenario.grid().encode(positions);
  }

  /** The number alone is not enough: the same number draws other values if labels are reordered. */
  private boolean isSample(@Nullable Object[] row, long index) {
    cursor.moveTo(index);
    return IntStream.range(0, gridColumns.length)
        .allMatch(
            i -> Objects.equals(Cells.widen(cursor.cell(i)), Cells.widen(row[gridColumns[i]])));
  }

  private final class Dimension {
    private final List<Axis.Track> tracks;
    private final List<Integer> columnOfTrack;
    private final long size;
    private final Map<List<@Nullable Object>, Long> listed = new HashMap<>();

    Dimension(List<Axis.Track> tracks, List<Integer> columnOfTrack) {
      this.tracks = tracks;
      this.columnOfTrack = columnOfTrack;
      this.size = tracks.get(0).values().size();
      LongStream.range(0, size <= MOST_LISTED ? size : 0)
          .forEach(position -> listed.put(keyAt(position), position));
    }

    private List<@Nullable Object> keyAt(long position) {
      return key(track -> tracks.get(track).values().get(position));
    }

    private List<@Nullable Object> key(IntFunction<@Nullable Object> cellOfTrack) {
      @Nullable Object[] cells = new Object[tracks.size()];
      for (int track = 0; track < cells.length; track++) {
        boolean doubles =
            columns.get(columnOfTrack.get(track)).type().scalar() == ColumnType.Scalar.DOUBLE;
        cells[track] = doubles ? Cells.widen(cellOfTrack.apply(track)) : cellOfTrack.apply(track);
      }
      return Arrays.asList(cells);
    }

    long positionOf(@Nullable Object[] row) {
      List<@Nullable Object> wanted = key(track -> row[columnOfTrack.get(track)]);
      if (size <= MOST_LISTED) {
        return listed.getOrDefault(wanted, -1L);
      }
      int direction = Rows.compareCells(keyAt(size - 1), keyAt(0)) > 0 ? 1 : -1;
      long low = 0;
      long high = size - 1;
      while (low < high) {
        long middle = (low + high) >>> 1;
        if (direction * Rows.compareCells(keyAt(middle), wanted) < 0) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return keyAt(low).equals(wanted) ? low : -1;
    }
  }
}
