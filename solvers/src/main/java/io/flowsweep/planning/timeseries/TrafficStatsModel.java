package io.flowsweep.planning.timeseries;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.DataFile;
import io.flowsweep.model.Inline;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.OneOf;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.SharedWork;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.AnnotatedModel;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;
import io.flowsweep.parameters.SolveOnly;
import io.flowsweep.results.Unit;
import io.flowsweep.table.DecimalMark;
import io.flowsweep.table.Table;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The model {@code traffic-stats}, after Jean-Marie (2000, parts I and IV).
 *
 * <p>The variance and every autocorrelation have the divisor N. The Hurst exponent is 1 + slope / 2
 * of the least-squares line of ln V on ln m, where V is the variance of the means of blocks of m
 * slots, and m doubles from the least scale. It is not clipped. It is null with under three scales,
 * or if the means at some scale differ only by rounding.
 */
@About(
    name = "traffic-stats",
    summary = "How bursty measured traffic is, and how long it remembers.",
    assumptions = {
      "The slots are equal and in order, and none is missing.",
      "The traffic is stationary: a trend or a daily cycle also raises hurst."
    },
    example =
        """
        params:
          values: [3, 5, 9, 8, 4, 2, 1, 2, 6, 11, 12, 9, 7, 7, 3, 0, 1, 4, 4, 6, 10, 8, 5, 2]
          max_lag: 4
        sweep:
          min_blocks: [3, 6]
        """)
public final class TrafficStatsModel
    implements AnnotatedModel<TrafficStatsModel.Parameters, TrafficStatsModel.Result> {
  private static final int MOST_LAGS = 1_000_000;

  @OneOf({"values", "file"})
  @OneOf(
      value = {"values", "column"},
      required = false)
  @OneOf(
      value = {"values", "decimal_mark"},
      required = false)
  record Parameters(
      @Param("The traffic in each of two or more equal slots, in order.")
          @Nullable List<Double> values,
      @Param("A table with one slot in each row, in place of values.") @Nullable DataFile file,
      @Param("The heading of the counts' column, or its number from 0, if there are several.")
          @Nullable String column,
      @Param("The decimal mark, for a file that leaves it open.") @Nullable DecimalMark decimalMark,
      @Param(value = "The last lag of autocorrelation.", orElse = "10", cheap = true) int maxLag,
      @Param(value = "The slots in the shortest block for hurst.", orElse = "1", cheap = true)
          int minScale,
      @Param(
              value = "The blocks that a scale needs to count for hurst; at least 2.",
              orElse = "10",
              cheap = true)
          int minBlocks,
      @Inline SolveOnly method) {}

  record Result(
      @Output(
              value = "The Hurst exponent by aggregated variance; 0.5 for independent slots.",
              headline = true)
          @Nullable Double hurst,
      @Output(value = "variance over mean; 1 for Poisson counts.", headline = true)
          @Nullable Double dispersion,
      @Output(value = "The largest count over the mean.", headline = true)
          @Nullable Double peakToMean,
      @Output("The number of slots.") int count,
      @Output("The mean count.") double mean,
      @Output("The mean squared distance from it.") double variance,
      @Output("The autocorrelation at lags 1, 2, ...; null for a constant series.")
          @Nullable List<Double> autocorrelation) {}

  /** A series, with what its table left in doubt. */
  private record Reading(CountSeries series, @Nullable String warnings) {}

  private record CountFile(DataFile file, @Nullable String column, @Nullable DecimalMark mark)
      implements SharedWork<Reading> {
    @Override
    public Reading compute() {
      Set<String> warnings = new LinkedHashSet<>();
      Table table = Table.read(file, mark, warnings::add, column).rejoinedFor(column);
      CountSeries series =
          checked("file", table.numbers(table.column(column), Unit.NONE), table::mistake);
      return new Reading(series, warnings.isEmpty() ? null : String.join("; ", warnings));
    }

    @Override
    public int keep() {
      return 2;
    }
  }

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    Require.whole("max_lag", parameters.maxLag, 0, Integer.MAX_VALUE);
    Require.whole("min_scale", parameters.minScale, 1, Integer.MAX_VALUE);
    Require.whole("min_blocks", parameters.minBlocks, 2, Integer.MAX_VALUE);
    Reading reading = read(parameters, workspace);
    CountSeries series = reading.series;
    int lags = Math.min(parameters.maxLag, series.count() - 1);
    double[] autocorrelation = series.autocorrelation(Require.whole("max_lag", lags, 0, MOST_LAGS));
    double mean = series.mean();
    return Outcome.ok(
        new Result(
            series.hurst(parameters.minScale, parameters.minBlocks),
            mean == 0 ? null : series.variance() / mean,
            mean == 0 ? null : series.peak() / mean,
            series.count(),
            mean,
            series.variance(),
            autocorrelation == null ? null : Vectors.list(autocorrelation)),
        reading.warnings);
  }

  private static Reading read(Parameters parameters, Workspace workspace) {
    if (parameters.file != null) {
      return workspace.shared(
          new CountFile(parameters.file, parameters.column, parameters.decimalMark));
    }
    return new Reading(
        checked(
            "values",
            Vectors.array(requireNonNull(parameters.values)),
            (slot, cause) -> NoResultException.invalid("values." + slot + ": " + cause)),
        null);
  }

  private static CountSeries checked(
      String name, double[] counts, BiFunction<Integer, String, RuntimeException> mistake) {
    Require.that(counts.length >= 2, name, "have at least 2 counts", counts.length);
    for (int slot = 0; slot < counts.length; slot++) {
      if (counts[slot] != 0 && !Magnitude.E50.contains(counts[slot])) {
        throw mistake.apply(
            slot, "a count must be 0, or " + Magnitude.E50.range() + ", not " + counts[slot]);
      }
    }
    return new CountSeries(counts);
  }
}
