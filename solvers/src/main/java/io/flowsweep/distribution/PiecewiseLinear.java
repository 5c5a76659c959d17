package io.flowsweep.distribution;

import io.flowsweep.numerics.ExponentialDifferences;
import io.flowsweep.parameters.Require;
import io.flowsweep.rival.Contested;
import io.flowsweep.rival.Rival;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A law whose tail is straight between knots and may jump at them: atoms and uniform pieces. */
public final class PiecewiseLinear implements Distribution, Contested {
  /** Gittins takes no more. */
  public static final int KNOTS_FOR_EVERY_MODEL = 2_000;

  /** Distinct sizes from 0 up; the tail is 0 from the last one on. */
  private final double[] sizes;

  private final double[] tailBefore;
  private final double[] tailAt;

  /** The truncated moments and the excess at each knot. */
  private final double[] firstMoment;

  private final double[] secondMoment;
  private final double[] excess;

  private final @Nullable Rival rival;

  private PiecewiseLinear(
      double[] sizes, double[] tailBefore, double[] tailAt, @Nullable Rival rival) {
    int n = sizes.length;
    this.rival = rival;
    this.sizes = sizes;
    this.tailBefore = tailBefore;
    this.tailAt = tailAt;
    this.firstMoment = new double[n];
    this.secondMoment = new double[n];
    this.excess = new double[n];
    for (int i = 1; i < n; i++) {
      firstMoment[i] =
          firstMoment[i - 1] + area(sizes[i - 1], sizes[i], tailAt[i - 1], tailBefore[i]);
      secondMoment[i] =
          secondMoment[i - 1] + doubledMoment(sizes[i - 1], sizes[i], tailAt[i - 1], tailBefore[i]);
    }
    for (int i = n - 2; i >= 0; i--) {
      excess[i] = excess[i + 1] + area(sizes[i], sizes[i + 1], tailAt[i], tailBefore[i + 1]);
    }
    Require.positive("the mean size", excess[0]);
  }

  /** Takes sizes that do not fall, with tails that do not rise and end at 0. */
  public static PiecewiseLinear of(double[] sizes, double[] tails, boolean linear) {
    double[] knots = new double[sizes.length + 1];
    double[] before = new double[knots.length];
    double[] at = new double[knots.length];
    before[0] = 1;
    at[0] = 1;
    int last = 0;
    for (int i = 0; i < sizes.length && at[last] > 0; i++) {
      if (sizes[i] > knots[last]) {
        last++;
        knots[last] = sizes[i];
        before[last] = linear && i > 0 ? tails[i] : at[last - 1];
      }
      at[last] = tails[i];
    }
    return new PiecewiseLinear(
        Arrays.copyOf(knots, last + 1),
        Arrays.copyOf(before, last + 1),
        Arrays.copyOf(at, last + 1),
        null);
  }

  /** Returns this law with another reading of the data that it comes from. */
  public PiecewiseLinear contestedBy(Rival.Kind kind, String source, Supplier<Contested> reading) {
    return new PiecewiseLinear(sizes, tailBefore, tailAt, new Rival(kind, source, reading));
  }

  @Override
  public @Nullable Rival rival() {
    return rival;
  }

  private static double area(double from, double to, double left, double right) {
    return (to - from) * (left + right) / 2;
  }

  /** Returns the integral of 2 x times a straight tail. */
  private static double doubledMoment(double from, double to, double left, double right) {
    return (to - from) * (left * (2 * from + to) + right * (from + 2 * to)) / 3;
  }

  /** Returns the last knot that is not above x. */
  private int knotBelow(double x) {
    int found = Arrays.binarySearch(sizes, x + 0.0); // Adding 0 turns -0 into 0.
    return found >= 0 ? found : -found - 2;
  }

  private double tailInside(int i, double x) {
    // Measured from the far end, so that a tail running out to 0 keeps its digits.
    return tailBefore[i + 1]
        + (tailAt[i] - tailBefore[i + 1]) * ((sizes[i + 1] - x) / (sizes[i + 1] - sizes[i]));
  }

  @Override
  public double mean() {
    return excess[0];
  }

  @Override
  public double tail(double x) {
    int i = knotBelow(x);
    return i == sizes.length - 1 ? 0 : tailInside(i, x);
  }

  @Override
  public Truncation truncatedAt(double x) {
    int i = knotBelow(x);
    if (i == sizes.length - 1) {
      return new Truncation(0, mean(), secondMoment[i], 0);
    }
    double tail = tailInside(i, x);
    return new Truncation(
        tail,
        firstMoment[i] + area(sizes[i], x, tailAt[i], tail),
        secondMoment[i] + doubledMoment(sizes[i], x, tailAt[i], tail),
        excess[i + 1] + area(x, sizes[i + 1], tail, tailBefore[i + 1]));
  }

  @Override
  public double hazard(double x) {
    int i = knotBelow(x);
    return i == sizes.length - 1
        ? 0
        : (tailAt[i] - tailBefore[i + 1]) / (sizes[i + 1] - sizes[i]) / tailInside(i, x);
  }

  @Override
  public double atom(double x) {
    int i = knotBelow(x);
    return sizes[i] == x ? tailBefore[i] - tailAt[i] : 0;
  }

  @Override
  public double transform(double s) {
    double sum = 0;
    for (int i = 0; i < sizes.length; i++) {
      double weight = tailBefore[i] - tailAt[i];
      if (i + 1 < sizes.length) {
        double width = sizes[i + 1] - sizes[i];
        weight += (tailAt[i] - tailBefore[i + 1]) * ExponentialDifferences.integral(-s * width, 1);
      }
      sum += weight * Math.exp(-s * sizes[i]);
    }
    return sum;
  }

  @Override
  public double tailTransform(double s) {
    double sum = 0;
    for (int i = 0; i + 1 < sizes.length; i++) {
      double width = sizes[i + 1] - sizes[i];
      double flat = tailBefore[i + 1] * ExponentialDifferences.integral(-s * width, 1);
      double ramp =
          (tailAt[i] - tailBefore[i + 1]) * ExponentialDifferences.rampIntegral(s * width);
      sum += width * (flat + ramp) * Math.exp(-s * sizes[i]);
    }
    return sum;
  }

  @Override
  public double[] knots() {
    return Arrays.copyOfRange(sizes, 1, sizes.length);
  }

  @Override
  public DoubleSupplier sampler(RandomGenerator random) {
    // Part 2i is the atom at knot i, and part 2i + 1 the piece after it.
    double[] masses = new double[2 * sizes.length - 1];
    Arrays.setAll(
        masses,
        part ->
            part % 2 == 0
                ? tailBefore[part / 2] - tailAt[part / 2]
                : tailAt[part / 2] - tailBefore[part / 2 + 1]);
    IntSupplier parts = Samplers.index(masses, random);
    return () -> {
      int part = parts.getAsInt();
      double from = sizes[part / 2];
      return part % 2 == 0 ? from : from + (sizes[part / 2 + 1] - from) * random.nextDouble();
    };
  }
}
