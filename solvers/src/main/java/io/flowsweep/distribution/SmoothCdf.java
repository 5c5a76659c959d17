package io.flowsweep.distribution;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * A table's CDF as a monotone cubic through (ln size, probit of the CDF), on which a lognormal law
 * is a straight line. A row's slope is that of the parabola through it and its neighbours, limited
 * so that the cubic cannot turn back (Steffen, 1990). Jumps and flat stretches stay as they are.
 *
 * <p>Size 0 and the CDFs 0 and 1 lie at infinity in that plane. Towards them the curve goes on
 * straight, and is scaled to meet the row. With no neighbour to give a slope, the sizes between two
 * rows are spread evenly over their logarithms, or from size 0 over the sizes themselves.
 *
 * <p>Two things overrule that. Three stretches on one power law are read as that law, up to its
 * corners. And a tail that would go straight on to more than the last row can hide is bent down.
 *
 * <p>The curve is handed on as straight pieces, which every solver and simulator takes.
 */
final class SmoothCdf {
  /** The most that one piece may move the CDF, or add to a relative error of two moments. */
  static final double TOLERANCE = 2e-4;

  /** The same for a check of another reading, which must not cost much more than that does. */
  static final double SKETCH = 2e-3;

  /** Beside a stretch that is this many times wider, a stretch is as good as a jump. */
  private static final double MOST_UNEVEN = 20;

  /** A power law's exponent may drift by this share over a factor of e in size: 5% a decade. */
  private static final double MOST_DRIFT = 0.02;

  private final double[] sizes;
  private final double[] tails;
  private final double[] logs;
  private final double[] probits;

  private SmoothCdf(double[] sizes, double[] tails, double hidden) {
    this.sizes = sizes;
    this.tails = tails;
    this.logs = DoubleStream.of(sizes).map(Math::log).toArray();
    this.probits = DoubleStream.of(tails).map(SmoothCdf::probit).toArray();
    int last = (int) DoubleStream.of(tails).filter(tail -> tail > 0).count() - 1;
    if (last > 0
        && guides(last - 1, last)
        && Double.isNaN(power(last))
        && probit(hidden) > probits[last] + slope(last - 1, 1) * width(last)) {
      probits[last + 1] = probit(hidden);
    }
  }

  /**
   * Takes sizes that do not fall, with tails that do not rise and end at 0.
   *
   * @param hidden the tail that rounding may have written as 0
   */
  static PiecewiseLinear of(double[] sizes, double[] tails, double hidden, double finest) {
    SmoothCdf curve = new SmoothCdf(sizes, tails, hidden);
    PiecewiseLinear straight = PiecewiseLinear.of(sizes, tails, true);
    // The straight reading's moments may be many times too large, so a first pass finds better.
    PiecewiseLinear rough = curve.pieces(straight, finest);
    // Smoothing must not take a table past the limit of gittins.
    int most = Math.max(PiecewiseLinear.KNOTS_FOR_EVERY_MODEL, straight.knots().length);
    for (double tolerance = finest; ; tolerance *= 4) {
      PiecewiseLinear law = curve.pieces(rough, tolerance);
      if (law.knots().length <= most) {
        return law;
      }
    }
  }

  private PiecewiseLinear pieces(Distribution scale, double tolerance) {
    Pieces pieces = new Pieces(scale, tolerance);
    pieces.add(sizes[0], tails[0]);
    for (int i = 0; i + 1 < sizes.length; i++) {
      if (logs[i] < logs[i + 1] && tails[i] > tails[i + 1]) {
        pieces.divide(tailAfter(i), sizes[i], tails[i], sizes[i + 1], tails[i + 1]);
      }
      pieces.add(sizes[i + 1], tails[i + 1]);
    }
    return PiecewiseLinear.of(
        pieces.knots.build().toArray(), pieces.levels.build().toArray(), true);
  }

  /** Returns the tail between row i and the next. */
  private DoubleUnaryOperator tailAfter(int i) {
    if (tails[i] == 1 && power(i + 1) > 0) {
      DoubleUnaryOperator next = tailAfter(i + 1);
      if (next.applyAsDouble(sizes[i]) >= 1) {
        return size -> Math.min(1, next.applyAsDouble(size));
      }
    }
    DoubleUnaryOperator shape = shape(i);
    double start = shape.applyAsDouble(sizes[i]);
    double end = shape.applyAsDouble(sizes[i + 1]);
    return size ->
        tails[i + 1]
            + (tails[i] - tails[i + 1]) * ((shape.applyAsDouble(size) - end) / (start - end));
  }

  /** Returns the same, but for scale and offset. */
  private DoubleUnaryOperator shape(int i) {
    double power = power(i);
    if (power > 0) {
      return size -> Math.pow(size / sizes[i], -power);
    }
    if (!Double.isNaN(secant(i))) {
      double rise = probits[i + 1] - probits[i];
      double early = slope(i, -1) * width(i) - rise;
      double late = rise - slope(i, 1) * width(i);
      return size -> {
        double t = (Math.log(size) - logs[i]) / width(i);
        return normalTail(probits[i] + t * (rise + (1 - t) * ((1 - t) * early + t * late)));
      };
    }
    for (int side : new int[] {-1, 1}) {
      if (guides(i + side, i)) {
        int row = Math.max(i, i + side);
        double slope = Math.max(slope(i + side, -side), secant(i + side) / 2);
        // Downwards it is the CDF that is small, and must keep its digits.
        return size -> normalTail(-side * (probits[row] + slope * (Math.log(size) - logs[row])));
      }
    }
    return sizes[i] == 0 ? size -> size : Math::log;
  }

  /** Returns the exponent of a power law through a stretch and two beside it; NaN if none fits. */
  private double power(int i) {
    for (int first = Math.max(0, i - 2); first <= i && first + 3 < sizes.length; first++) {
      double exponent = fall(first);
      if (Math.abs(fall(first + 1) - exponent) < MOST_DRIFT * exponent * width(first + 1)) {
        return exponent;
      }
    }
    return Double.NaN;
  }

  /** Returns how fast the density over ln size falls from a stretch to the next, in logarithms. */
  private double fall(int i) {
    double ratio = (tails[i] - tails[i + 1]) / (tails[i + 1] - tails[i + 2]);
    return 2 * Math.log(ratio * width(i + 1) / width(i)) / (width(i) + width(i + 1));
  }

  /** Returns the slope at the lower (side -1) or the upper (1) end of a stretch with a secant. */
  private double slope(int i, int side) {
    double own = secant(i);
    if (guides(i + side, i)) {
      double other = secant(i + side);
      double parabola = own + (other - own) * width(i) / (width(i) + width(i + side));
      return Math.min(parabola, 2 * Math.min(own, other));
    }
    return guides(i - side, i)
        ? Math.max(0, own + (own - secant(i - side)) * width(i) / (width(i) + width(i - side)))
        : own;
  }

  /** Returns whether a stretch says something of the slope on the one beside it. */
  private boolean guides(int neighbour, int i) {
    return !Double.isNaN(secant(neighbour))
        && (sizes[i] == 0 || MOST_UNEVEN * width(neighbour) >= width(i));
  }

  /** Returns a stretch's mean slope; NaN for a jump, a flat or open stretch, or past the table. */
  private double secant(int i) {
    double secant = i < 0 || i + 1 >= sizes.length ? 0 : (probits[i + 1] - probits[i]) / width(i);
    return secant > 0 && Double.isFinite(secant) ? secant : Double.NaN;
  }

  private double width(int i) {
    return logs[i + 1] - logs[i];
  }

  private static double probit(double tail) {
    return Math.sqrt(2) * InverseErfc.value(2 * tail);
  }

  private static double normalTail(double probit) {
    return Erfc.value(probit / Math.sqrt(2)) / 2;
  }

  /** Collects the corners of straight pieces that follow a curve. */
  private static final class Pieces {
    final DoubleStream.Builder knots = DoubleStream.builder();
    final DoubleStream.Builder levels = DoubleStream.builder();
    private final Distribution.Truncation moments;
    private final double tolerance;

    Pieces(Distribution scale, double tolerance) {
      this.moments = scale.truncatedAt(Double.POSITIVE_INFINITY);
      this.tolerance = tolerance;
    }

    void add(double size, double tail) {
      knots.add(size);
      levels.add(tail);
    }

    /** Adds the corners that are needed strictly between two points of the curve. */
    void divide(DoubleUnaryOperator tail, double from, double left, double to, double right) {
      double middle = from == 0 ? to / 2 : Math.sqrt(from) * Math.sqrt(to);
      double level = Math.max(right, Math.min(left, tail.applyAsDouble(middle)));
      double error = 0;
      // A curve that bends both ways may cross its chord at one of these.
      for (double size : new double[] {middle, (middle + to) / 2}) {
        double chord = right + (left - right) * ((to - size) / (to - from));
        error = Math.max(error, Math.abs(tail.applyAsDouble(size) - chord));
      }
      double weight = 1 + (to - from) * (1 / moments.mean() + (to + from) / moments.secondMoment());
      // At sizes whose squares underflow there is no weight, and no model takes such a law.
      if (Double.isFinite(weight) && error * weight > tolerance && from < middle && middle < to) {
        divide(tail, from, left, middle, level);
        add(middle, level);
        divide(tail, middle, level, to, right);
      }
    }
  }
}
