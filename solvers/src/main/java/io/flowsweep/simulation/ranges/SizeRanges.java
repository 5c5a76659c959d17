package io.flowsweep.simulation.ranges;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.integrals.Support;
import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.Require;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A division of all sizes into ranges (lower, upper]. The first range holds size 0 too. */
public final class SizeRanges {
  /** The description of the parameter {@code size_ranges}. */
  public static final String DOC =
      "Rising sizes that divide the jobs into ranges (lower, upper] for the range_ outputs. If"
          + " absent, a simulation takes the 50th, 90th and 99th percentile.";

  /** The upper ends of all the ranges but the last. */
  private final double[] limits;

  private SizeRanges(double[] limits) {
    this.limits = limits;
  }

  /** Returns the ranges that {@code size_ranges} gives, or else those of a law's percentiles. */
  public static SizeRanges of(@Nullable List<Double> given, Supplier<Distribution> size) {
    return given == null ? atPercentiles(size.get()) : of(given);
  }

  public static SizeRanges of(List<Double> given) {
    double[] limits = Vectors.array(given);
    for (int i = 0; i < limits.length; i++) {
      if (Require.positive("size_ranges", limits[i]) <= (i == 0 ? 0 : limits[i - 1])) {
        throw NoResultException.invalid(
            "size_ranges must rise, but " + limits[i] + " follows " + limits[i - 1]);
      }
    }
    return new SizeRanges(limits);
  }

  private static SizeRanges atPercentiles(Distribution size) {
    return new SizeRanges(
        DoubleStream.of(0.5, 0.1, 0.01)
            .map(tail -> Support.exceededBy(size, tail, 0))
            // Rounding up keeps an atom inside the range that ends at it.
            .map(
                limit ->
                    new BigDecimal(limit * (1 - 1e-12), new MathContext(6, RoundingMode.UP))
                        .doubleValue())
            .distinct()
            .toArray());
  }

  public int count() {
    return limits.length + 1;
  }

  public double lower(int range) {
    return range == 0 ? 0 : limits[range - 1];
  }

  public double upper(int range) {
    return range == limits.length ? Double.POSITIVE_INFINITY : limits[range];
  }

  /** Returns the output {@code range_max_size}. */
  public List<Double> uppers() {
    return IntStream.range(0, count()).mapToObj(this::upper).toList();
  }

  public int rangeOf(double size) {
    int range = 0;
    for (double limit : limits) {
      range += oneIfAbove(size, limit);
    }
    return range;
  }

  /** Takes the sign bit of the difference, since a branch on a random size is mispredicted. */
  private static int oneIfAbove(double size, double limit) {
    return (int) (Double.doubleToRawLongBits(limit - size) >>> 63);
  }
}
