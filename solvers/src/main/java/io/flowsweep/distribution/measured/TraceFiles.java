package io.flowsweep.distribution.measured;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.PiecewiseLinear;
import io.flowsweep.model.BadInputException;
import io.flowsweep.model.DataFile;
import io.flowsweep.table.DecimalMark;
import io.flowsweep.table.FlowTable;
import io.flowsweep.table.FlowText;
import io.flowsweep.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads traces, one at a time and once for all threads and units: a large one takes seconds, and
 * several times its size in memory. In a local run the tasks find what the driver has read.
 */
public final class TraceFiles {
  /** With this many distinct sizes, a search for thresholds takes a second or two. */
  private static final int MOST_EXACT = 20_000;

  /** An answer that changes without so many of the largest sizes hangs on them. */
  public static final int FEW = 3;

  /** Sizes with a smaller share of the second moment, and so of the mean, change no answer. */
  public static final double LEAST_WEIGHT = 0.002;

  private static final int READINGS_KEPT = 32;

  private static final Map<DataFile, Map<Request, Reading>> READINGS = new WeakHashMap<>();

  /** What to read from a file, and how; what is null is left to the reader. */
  public record Request(
      @Nullable String column, @Nullable DecimalMark mark, @Nullable Integer mostPoints) {}

  /**
   * A trace, with the unit that its table states and what that left in doubt.
   *
   * @param rest the trace without its few largest sizes; null if they are of no weight or are all
   */
  record Reading(
      Trace trace, @Nullable Trace rest, @Nullable String statedUnit, List<String> doubts) {}

  private TraceFiles() {}

  static synchronized Reading read(DataFile file, Request request) {
    Map<Request, Reading> known =
        READINGS.computeIfAbsent(file, absent -> new LinkedHashMap<>(16, 0.75f, true));
    Reading reading = known.computeIfAbsent(request, absent -> readAfresh(file, request));
    if (known.size() > READINGS_KEPT) {
      known.remove(known.keySet().iterator().next());
    }
    return reading;
  }

  private static Reading readAfresh(DataFile file, Request request) {
    if (FlowTable.isPacked(file)) {
      if (request.column != null && !request.column.equalsIgnoreCase(FlowTable.SIZE)) {
        throw new BadInputException(
            "%s: Parquet is read for its column size; `flowsweep import --start start --size %s` makes a table with that one in its place"
                .formatted(file.name(), request.column));
      }
      FlowTable flows = FlowTable.of(file);
      double[] sizes = IntStream.range(0, flows.count()).mapToDouble(flows::size).toArray();
      return reading(file, request, sizes, null, new ArrayList<>());
    }
    List<String> doubts = new ArrayList<>();
    Table table =
        Table.read(file, request.mark, doubts::add, request.column).rejoinedFor(request.column);
    int ofFlows = request.column == null ? FlowText.sizeColumn(table) : -1;
    int column = ofFlows >= 0 ? ofFlows : table.column(request.column);
    return reading(file, request, sizes(table, column), table.statedUnit(column), doubts);
  }

  private static Reading reading(
      DataFile file,
      Request request,
      double[] sizes,
      @Nullable String statedUnit,
      List<String> doubts) {
    Arrays.parallelSort(sizes);
    int kept = sizes.length - Math.min(FEW, (sizes.length + 1) / 2);
    Trace rest = null;
    if (kept == 0 || sizes[kept - 1] == 0) {
      doubts.add(
          "%s has at most %s sizes above 0, so every answer hangs on those; use a longer trace"
              .formatted(file.name(), FEW));
    } else if (squares(sizes, kept) > LEAST_WEIGHT * squares(sizes, 0)) {
      rest = fit(Arrays.copyOf(sizes, kept), request.mostPoints);
    }
    return new Reading(
        fit(sizes, request.mostPoints), rest, statedUnit, doubts.stream().distinct().toList());
  }

  /**
   * Returns the law of some sorted sizes, binned as those of a file are by default.
   *
   * @param coarse whether it must have no more knots than every model takes
   */
  public static Distribution law(double[] sorted, boolean coarse) {
    return fit(sorted, coarse ? PiecewiseLinear.KNOTS_FOR_EVERY_MODEL : null).law(1);
  }

  private static Trace fit(double[] sorted, @Nullable Integer points) {
    return points == null
        ? Binning.fit(sorted, MOST_EXACT, PiecewiseLinear.KNOTS_FOR_EVERY_MODEL)
        : Binning.fit(sorted, points, points);
  }

  /** Sums the squares from an index on, in units of the largest so that they cannot overflow. */
  private static double squares(double[] sorted, int from) {
    double largest = sorted[sorted.length - 1];
    return Arrays.stream(sorted, from, sorted.length)
        .map(size -> (size / largest) * (size / largest))
        .sum();
  }

  private static double[] sizes(Table table, int column) {
    double[] sizes = table.measurements(column);
    for (int row = 0; row < sizes.length; row++) {
      if (sizes[row] < 0) {
        throw table.mistake(row, "a size must be at least 0, not " + sizes[row]);
      }
    }
    return sizes;
  }
}
