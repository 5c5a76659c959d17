package io.flowsweep.distribution;

import io.flowsweep.model.NoResultException;
import io.flowsweep.rival.Rival;
import java.math.BigDecimal;
import java.util.stream.DoubleStream;

/** The checked rows of a measured CDF, and the laws that they can be read as. */
public final class CdfTable {
  /** Steps through so few rows are a list of the sizes that occur, and no sketch of a curve. */
  private static final int MOST_LISTED_SIZES = 3;

  /** No measurement has so many flows that further decimals of its CDF mean anything. */
  private static final int MOST_DECIMALS = 9;

  private final double[] sizes;
  private final double[] tails;
  private final double hidden;

  public CdfTable(double[] sizes, double[] cdf) {
    if (sizes.length != cdf.length || sizes.length == 0) {
      throw NoResultException.invalid(
          "points must be one or more pairs of a size and a probability");
    }
    CdfRules.check(
        sizes,
        cdf,
        1,
        (point, cause) -> NoResultException.invalid("points." + point + ": " + cause));
    double total = cdf[cdf.length - 1];
    this.sizes = sizes;
    this.tails = DoubleStream.of(cdf).map(p -> (total - p) / total).toArray();
    int decimals =
        DoubleStream.of(cdf).mapToInt(p -> BigDecimal.valueOf(p).scale()).max().orElseThrow();
    this.hidden = 0.5 * Math.pow(10, -Math.min(decimals, MOST_DECIMALS));
  }

  PiecewiseLinear read(Interpolation interpolation) {
    return interpolation == Interpolation.SMOOTH
        ? SmoothCdf.of(sizes, tails, hidden, SmoothCdf.TOLERANCE)
        : PiecewiseLinear.of(sizes, tails, interpolation == Interpolation.LINEAR);
  }

  /** Returns a reading that has the smooth one as its rival. */
  public Distribution contested(Interpolation interpolation, String source) {
    PiecewiseLinear law = read(interpolation);
    boolean settled =
        interpolation == Interpolation.SMOOTH
            || (interpolation == Interpolation.STEP && law.knots().length <= MOST_LISTED_SIZES);
    return settled
        ? law
        : law.contestedBy(
            Rival.Kind.INTERPOLATION,
            source,
            () -> SmoothCdf.of(sizes, tails, hidden, SmoothCdf.SKETCH));
  }
}
