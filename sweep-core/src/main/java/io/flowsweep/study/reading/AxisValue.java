package io.flowsweep.study.reading;

import static java.util.stream.Collectors.joining;

import io.flowsweep.binding.Cells;
import io.flowsweep.binding.ScalarType;
import io.flowsweep.binding.ValueType;
import io.flowsweep.document.JsonWriter;
import io.flowsweep.document.Node;
import io.flowsweep.grid.Values;
import io.flowsweep.results.ColumnType;
import io.flowsweep.results.Rows;
import io.flowsweep.results.Unit;
import io.flowsweep.study.Axis;
import io.flowsweep.text.Spelling;
import io.flowsweep.units.Decimals;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A written value, to be looked for on an axis.
 *
 * @param wanted the value as a cell
 */
record AxisValue(Axis.Track track, @Nullable Object wanted) {
  /** Computed values, as of a logarithmic range, are found by the nine digits that are shown. */
  private static final double SAME = 1e-8;

  /** Only a range has so many numbers, and it is in order. */
  private static final long MOST_SCANNED = 1_000_000;

  private static final int MOST_SUGGESTED = 200;

  /** Throws {@link BadInputException} if the value is not of the column's kind. */
  static AxisValue read(Axis axis, String column, Node written) {
    Axis.Track track = axis.tracks().get(ScenarioAxes.columns(axis).indexOf(column));
    ColumnType type = track.column().type();
    if (axis.structural()
        && (written instanceof Node.Mapping || written instanceof Node.Sequence)) {
      int position =
          axis.subtrees().stream()
              .map(AxisReader::meaning)
              .toList()
              .indexOf(AxisReader.meaning(written));
      return new AxisValue(
          track, position < 0 ? JsonWriter.line(written) : track.values().get(position));
    }
    ValueType kind =
        type.numeric()
            ? ScalarType.number(
                track.column().baseUnit(), type.scalar() != ColumnType.Scalar.DOUBLE)
            : type.scalar() == ColumnType.Scalar.BOOLEAN ? ScalarType.FLAG : ScalarType.TEXT;
    for (int level = 0; level < type.depth(); level++) {
      kind = new ValueType.ListOf(kind, /* gaps= */ true);
    }
    return new AxisValue(track, Cells.parse(written, kind, /* nullable= */ true));
  }

  /** Returns the cell of the axis that is nearest to the value. */
  @Nullable Object nearest() {
    Values values = track.values();
    long from = 0;
    long to = values.size() - 1;
    if (values.size() > MOST_SCANNED && wanted instanceof Number) {
      int direction = Rows.compareCells(values.get(to), values.get(from));
      while (to - from > 1) {
        long middle = (from + to) >>> 1;
        if (direction * Rows.compareCells(values.get(middle), wanted) < 0) {
          from = middle;
        } else {
          to = middle;
        }
      }
    }
    long best = from;
    double least = Double.POSITIVE_INFINITY;
    for (long position = from; position <= to && least > 0; position++) {
      double distance = distance(values.get(position), wanted);
      if (distance < least) {
        least = distance;
        best = position;
      }
    }
    return values.get(best);
  }

  boolean isOnAxis() {
    return distance(nearest(), wanted) <= SAME;
  }

  /** Returns the end of a message about a value that is not on the axis. */
  String suggestion() {
    if (track.column().type().numeric()) {
      String unit = track.column().baseUnit() == Unit.RATIO ? "" : track.column().unit();
      return "the nearest is " + shown(nearest(), unit.replace("1/s", "/s"));
    }
    return Spelling.suggest(
        String.valueOf(wanted),
        LongStream.range(0, Math.min(track.values().size(), MOST_SUGGESTED))
            .mapToObj(position -> String.valueOf(track.values().get(position)))
            .toList());
  }

  private static String shown(@Nullable Object cell, String unit) {
    if (cell instanceof List<?> list) {
      return list.stream().map(entry -> shown(entry, unit)).collect(joining(", ", "[", "]"));
    }
    return cell instanceof Number number
        ? Decimals.brief(number.doubleValue()) + (Double.isFinite(number.doubleValue()) ? unit : "")
        : String.valueOf(cell);
  }

  /**
   * Returns the relative difference of two cells: under 3 if they are finite and alike in shape.
   */
  private static double distance(@Nullable Object a, @Nullable Object b) {
    if (Objects.equals(a, b)) {
      return 0;
    }
    if (a instanceof List<?> x && b instanceof List<?> y && x.size() == y.size()) {
      return IntStream.range(0, x.size())
          .mapToDouble(i -> distance(x.get(i), y.get(i)))
          .max()
          .orElse(0);
    }
    if (a instanceof Number x && b instanceof Number y) {
      double gap = Math.abs(x.doubleValue() - y.doubleValue());
      if (Double.isFinite(gap)) {
        double share = gap / (Math.abs(y.doubleValue()) + gap + Double.MIN_VALUE);
        return a instanceof Long ? 1 + share : share < 1 ? share : 2 - 1 / (1 + gap);
      }
    }
    return 3;
  }
}
