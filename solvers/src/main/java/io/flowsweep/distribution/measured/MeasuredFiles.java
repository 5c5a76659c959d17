package io.flowsweep.distribution.measured;

import static java.util.Objects.requireNonNullElse;

import io.flowsweep.distribution.CdfRules;
import io.flowsweep.distribution.CdfTable;
import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.Interpolation;
import io.flowsweep.distribution.PiecewiseLinear;
import io.flowsweep.model.DataFile;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Remarks;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import io.flowsweep.rival.Rival;
import io.flowsweep.table.DecimalMark;
import io.flowsweep.table.Table;
import io.flowsweep.text.Spelling;
import io.flowsweep.units.Decimals;
import io.flowsweep.units.Quantity;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Distributions from CDF tables and size traces. Such a file says nothing of its unit or of how to
 * interpolate, so each reading is reported back with the mean that it gives.
 */
public final class MeasuredFiles {
  private static final double STATED_MEAN_SLACK = 0.01;
  private static final int FEWEST_POINTS = 10;

  private MeasuredFiles() {}

  /** How to read a CDF table; what is null is left to the reader. */
  public record CdfRequest(
      @Nullable String sizeColumn,
      @Nullable String cdfColumn,
      @Nullable DecimalMark mark,
      Interpolation interpolation) {}

  /** Reads the {@link CdfColumns} of a table. A stated mean may come first. */
  public static Distribution cdf(
      DataFile file, CdfRequest request, @Nullable Double givenUnit, Remarks remarks) {
    double unit = requireNonNullElse(givenUnit, 1.0);
    Set<String> doubts = new LinkedHashSet<>();
    Table whole =
        Table.read(file, request.mark(), doubts::add, request.sizeColumn(), request.cdfColumn());
    boolean statesMean = whole.beginsWithLoneNumber();
    Table table = statesMean ? whole.withoutFirstRow() : whole;
    CdfColumns columns =
        CdfColumns.of(
            table,
            request.sizeColumn(),
            request.cdfColumn(),
            doubt -> doubts.add(file.name() + ": " + doubt));
    double[] sizes = table.numbers(columns.size(), Unit.NONE);
    double[] cdf = table.numbers(columns.cdf(), Unit.RATIO);
    int total = DoubleStream.of(cdf).max().orElseThrow() > 2 ? 100 : 1;
    CdfRules.check(sizes, cdf, total, table::mistake);
    Require.positive("unit", unit); // Only now, so that a bad unit hides no mistake in the file.
    Distribution law =
        new CdfTable(
                DoubleStream.of(sizes).map(size -> scaled(size, unit)).toArray(),
                DoubleStream.of(cdf).map(p -> p / total).toArray())
            .contested(request.interpolation(), file.name());

    String reading = Spelling.label(request.interpolation());
    remarks.note(
        "%s: %s points, read with %s interpolation and unit %s; mean %s"
            .formatted(
                file.name(),
                sizes.length,
                reading,
                Decimals.brief(unit),
                Decimals.brief(law.mean())));
    if (statesMean) {
      double stated = whole.number(0, 0, Unit.NONE);
      double found = law.mean() / unit;
      if (Math.abs(stated - found) > STATED_MEAN_SLACK * found) {
        remarks.caveat(
            "warning: %s states a mean of %s, but %s interpolation gives %s; check `interpolation`"
                .formatted(file.name(), Decimals.brief(stated), reading, Decimals.brief(found)));
      }
    }
    doubts.forEach(doubt -> remarks.caveat("warning: " + doubt));
    checkUnit(file, table.statedUnit(columns.size()), givenUnit, remarks);
    return law;
  }

  /**
   * The stated unit is not applied: KB and packets have no one size, and a study may count in kB.
   */
  private static void checkUnit(
      DataFile file, @Nullable String stated, @Nullable Double given, Remarks remarks) {
    if (stated != null && given == null) {
      remarks.caveat(
          "warning: %s states the unit '%s', but its numbers were taken as they stand; give `unit`%s, or `unit: 1` to keep them"
              .formatted(
                  file.name(),
                  stated,
                  Quantity.isUnit(stated) ? " as 1" + stated : " as the size of one"));
    }
  }

  /** Multiplies in decimal, so that 3 units of 0.1 are the double that a threshold of 0.3 is. */
  public static double scaled(double size, double unit) {
    boolean plain =
        unit == 1
            || !Double.isFinite(size * unit)
            || (size == Math.rint(size) && unit == Math.rint(unit));
    return plain
        ? size * unit
        : BigDecimal.valueOf(size).multiply(BigDecimal.valueOf(unit)).doubleValue();
  }

  public static Distribution trace(
      DataFile file, TraceFiles.Request request, @Nullable Double givenUnit, Remarks remarks) {
    double unit = requireNonNullElse(givenUnit, 1.0);
    Integer mostPoints = request.mostPoints();
    if (mostPoints != null && mostPoints < FEWEST_POINTS) {
      throw NoResultException.invalid(
          "max_points must be at least " + FEWEST_POINTS + ", not " + mostPoints);
    }
    TraceFiles.Reading reading = TraceFiles.read(file, request);
    reading.doubts().forEach(doubt -> remarks.caveat("warning: " + doubt));
    checkUnit(file, reading.statedUnit(), givenUnit, remarks);
    Trace trace = reading.trace();
    PiecewiseLinear law = trace.law(Require.positive("unit", unit));
    remarks.note(
        "%s: %s sizes, read with unit %s; mean %s"
            .formatted(
                file.name(), trace.count(), Decimals.brief(unit), Decimals.brief(law.mean())));
    if (trace.binned()) {
      remarks.caveat(file.name() + ": " + trace.report());
    }
    Trace rest = reading.rest();
    return rest == null
        ? law
        : law.contestedBy(
            Rival.Kind.FEW_SAMPLES,
            "the %s largest of the %s values in %s"
                .formatted(trace.count() - rest.count(), trace.count(), file.name()),
            () -> rest.law(unit));
  }
}
