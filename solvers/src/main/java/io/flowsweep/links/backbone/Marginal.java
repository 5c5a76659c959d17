package io.flowsweep.links.backbone;

import io.flowsweep.links.access.AccessLine;
import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.Univariate;
import io.flowsweep.numerics.chains.CountLaw;
import java.util.function.IntToDoubleFunction;
import java.util.stream.LongStream;

/**
 * The law of a site's transfers as a table, with what Newton's method needs to know of it.
 *
 * <p>Lowering the virtual capacity tilts the law by the number of transfers beyond those that fit
 * at their peak. So the derivative of any mean is in proportion to its covariance with that number,
 * the <em>score</em>. Where the score is too rarely above 0 to be resolved, it is counted from a
 * lower number of transfers, which makes the derivative approximate and leaves the fixed point as
 * it is.
 */
final class Marginal {
  private final AccessLine realLine;
  private final long heldFrom;
  private final int first;
  private final double[] probabilities;
  private final long scoreFrom;
  private final double meanScore;
  private final double ceilingCovariance;
  private final double countCovariance;

  /**
   * Tabulates the states that are more probable than {@code negligible}.
   *
   * @param resolved the least probability with which the score should be above 0
   * @param mostStates the length beyond which it gives up
   */
  Marginal(VirtualLine virtual, double negligible, double resolved, int mostStates) {
    CountLaw law = virtual.transfers();
    this.realLine = virtual.site().line();
    this.heldFrom = virtual.site().heldFrom();
    long low = law.first();
    while (low < law.last() && law.probability(low) < negligible) {
      low++;
    }
    long end = Univariate.firstWhere(low + 1, CountLaw.UNLIMITED, n -> law.atLeast(n) < negligible);
    if (end - low > mostStates) {
      throw NoResultException.notConverged(
          "a site is so near saturation that its transfers range over more than "
              + mostStates
              + " values");
    }
    this.first = (int) low;
    this.probabilities = LongStream.range(low, end).mapToDouble(law::probability).toArray();
    long fitting = (long) (virtual.line().capacity() / realLine.peak());
    this.scoreFrom = Univariate.firstWhere(0, fitting, n -> law.atLeast(n + 2) < resolved);
    double meanCeiling = virtual.site().traffic() + virtual.surplus();
    double mean = law.mean();
    this.meanScore = withScore(n -> 1);
    this.ceilingCovariance =
        Math.max(Double.MIN_NORMAL, withScore(n -> realLine.carried(n) - meanCeiling));
    this.countCovariance = withScore(n -> n - mean);
  }

  private double withScore(IntToDoubleFunction function) {
    double sum = 0;
    for (int i = 0; i < probabilities.length; i++) {
      sum += probabilities[i] * score(first + i) * function.applyAsDouble(first + i);
    }
    return sum;
  }

  /** Returns the number of transfers that {@link #probabilities} begin at. */
  int first() {
    return first;
  }

  double[] probabilities() {
    return probabilities;
  }

  double ceiling(int transfers) {
    return realLine.carried(transfers);
  }

  /**
   * Returns the entry of the table from which the ceiling and {@link #heldAnyway} stay as they are,
   * the score is linear, and the probabilities fall.
   */
  int steadyFrom() {
    long count = Math.max(realLine.filling() + 1, heldFrom == CountLaw.UNLIMITED ? 0 : heldFrom);
    return (int) Math.min(probabilities.length, Math.max(0, count - first));
  }

  /** Returns whether a link holds so many transfers back, whatever the other sites do. */
  boolean heldAnyway(int transfers) {
    return transfers >= heldFrom;
  }

  double score(int transfers) {
    return (double) Math.max(0, transfers - scoreFrom);
  }

  /** Returns a mean's derivative by the surplus, from the mean of its product with the score. */
  double derivative(double mean, double meanWithScore) {
    return (meanWithScore - mean * meanScore) / ceilingCovariance;
  }

  /** Returns the derivative of the mean number of transfers by the surplus. */
  double transfersPerSurplus() {
    return countCovariance / ceilingCovariance;
  }
}
