package io.flowsweep.numerics.chains;

import io.flowsweep.model.Cancellation;
import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.Univariate;
import io.flowsweep.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;

/**
 * The law of a count, held only on the states whose probability a double can show. The last of them
 * may stand for a whole geometric tail, so a load just under 1 costs nothing. Immutable.
 */
public final class CountLaw {
  /** A last state that stands for no limit. */
  public static final long UNLIMITED = 1L << 53;

  private static final int MOST_STATES = 10_000_001;

  /** Weights that start at the first of these and fall to the second have left the doubles. */
  private static final double MODE_WEIGHT = 1e300;

  private static final double LEAST_WEIGHT = 1e-30;

  private final long first;
  private final double[] masses;
  private final double tailRatio;
  private final double tailSlack;

  private CountLaw(long first, double[] masses, double tailRatio, double tailSlack) {
    this.first = first;
    this.masses = masses;
    this.tailRatio = tailRatio;
    this.tailSlack = tailSlack;
  }

  /** Returns the law on 0, 1, ... that is in proportion to the weights. */
  public static CountLaw of(double[] weights) {
    return new CountLaw(0, Vectors.normalized(weights), 0, 1);
  }

  /**
   * Returns the stationary law of a birth-death chain on the states 0 to {@code last}.
   *
   * @param blamed the parameters to name if the law spreads over too many states
   * @param ratio P(n) / P(n - 1), which must be finite and must not rise with n
   */
  public static CountLaw unimodal(String blamed, long last, LongToDoubleFunction ratio) {
    return window(blamed, last, ratio, 0, 1);
  }

  /**
   * Returns the same without a last state, where the ratio is constant beyond {@code from}.
   *
   * @param slack 1 minus that constant, given apart to keep its digits; above 0
   */
  public static CountLaw geometricFrom(
      String blamed, long from, LongToDoubleFunction ratio, double slack) {
    return window(blamed, from, ratio, ratio.applyAsDouble(from + 1), slack);
  }

  private static CountLaw window(
      String blamed, long last, LongToDoubleFunction ratio, double tailRatio, double slack) {
    long mode = Univariate.firstWhere(1, last + 1, n -> ratio.applyAsDouble(n) < 1) - 1;
    long low = mode;
    long high = mode;
    for (double weight = MODE_WEIGHT;
        low > 0 && weight > LEAST_WEIGHT && high - low < MOST_STATES;
        low--) {
      weight /= ratio.applyAsDouble(low);
    }
    for (double weight = MODE_WEIGHT;
        high < last && weight > LEAST_WEIGHT && high - low < MOST_STATES;
        high++) {
      weight *= ratio.applyAsDouble(high + 1);
    }
    if (high - low >= MOST_STATES || high >= UNLIMITED) {
      throw NoResultException.invalid(
          blamed + " must be smaller: the count would range over more than ten million values");
    }
    Cancellation.check();
    long start = low;
    double[] masses =
        BirthDeath.stationary(
            (int) (high - low),
            n -> ratio.applyAsDouble(start + n + 1),
            n -> start + n == last ? slack : 1);
    return high == last
        ? new CountLaw(low, masses, tailRatio, slack)
        : new CountLaw(low, masses, 0, 1);
  }

  /** Returns a state below which there is no mass. */
  public long first() {
    return first;
  }

  /** Returns the state beyond which there is no mass, or from which the law is geometric. */
  public long last() {
    return first + masses.length - 1;
  }

  /** Returns P(n + 1) / P(n) from {@link #last} on. */
  public double tailRatio() {
    return tailRatio;
  }

  /** Returns 1 minus {@link #tailRatio}. */
  public double tailSlack() {
    return tailSlack;
  }

  public double probability(long n) {
    if (n >= last()) {
      return atLeast(n) * tailSlack;
    }
    return n < first ? 0 : masses[(int) (n - first)];
  }

  public double atLeast(long n) {
    return n >= last()
        ? masses[masses.length - 1] * Math.pow(tailRatio, (double) (n - last()))
        : Math.min(1, expect(k -> k >= n ? 1 : 0));
  }

  /** Returns the mean of a function, which is taken as constant from {@link #last} on. */
  public double expect(LongToDoubleFunction function) {
    double sum = 0;
    for (int i = 0; i < masses.length; i++) {
      sum += masses[i] * function.applyAsDouble(first + i);
    }
    return sum;
  }

  public double mean() {
    return expect(n -> (double) n) + atLeast(last()) * tailRatio / tailSlack;
  }

  /** Returns the probabilities of 0 to {@code upTo}. */
  public List<Double> probabilities(int upTo) {
    double[] probabilities = new double[upTo + 1];
    Arrays.setAll(probabilities, this::probability);
    return Vectors.list(probabilities);
  }

  /**
   * Returns the same for the members that remain when each is kept independently. This is Horner's
   * rule on the generating function at dropped + kept z, which has no subtraction.
   *
   * @param dropped 1 minus {@code kept}, given apart to keep its digits
   */
  public List<Double> thinned(double kept, double dropped, int upTo) {
    if (dropped == 0) {
      return probabilities(upTo);
    }
    double[] series = new double[upTo + 1];
    double divisor = tailSlack + tailRatio * kept;
    series[0] = atLeast(last()) * tailSlack / divisor;
    int degree = 0;
    for (; degree < upTo && series[degree] > 0; degree++) {
      series[degree + 1] = flushed(series[degree] * (tailRatio * kept / divisor));
    }
    for (long n = last() - 1; n >= 0; n--) {
      if (n % 1024 == 0) {
        Cancellation.check();
      }
      if (degree < upTo && series[degree] > 0) {
        degree++;
      }
      for (int j = degree; j > 0; j--) {
        series[j] = flushed(dropped * series[j] + kept * series[j - 1]);
      }
      series[0] = flushed(dropped * series[0] + probability(n));
    }
    return Vectors.list(series);
  }

  /** The least double times a factor above 1/2 is itself, so it would never die away. */
  private static double flushed(double value) {
    return value < 1e-315 ? 0 : value;
  }
}
