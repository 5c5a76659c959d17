package io.flowsweep.scheduling.gittins;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.Hyperexponential;
import io.flowsweep.numerics.Univariate;
import java.util.function.DoubleUnaryOperator;

/**
 * Ages from {@code from} to before {@code to} on which one class's rank is continuous and monotone.
 */
abstract sealed class Stretch {
  final double from;
  final double to;

  private Stretch(double from, double to) {
    this.from = from;
    this.to = to;
  }

  abstract Rank rankAt(double age);

  /** Returns the worst rank on the stretch. */
  abstract Rank peak();

  /** Returns the least value that the rank takes, or tends to. */
  abstract double lowestValue();

  /** Returns the age at which the rank passes another, or the end on whose side that lies. */
  abstract double ageAt(Rank rank);

  /** A stretch on which service makes a job ever more urgent, so that it is served alone. */
  static final class Falling extends Stretch {
    private final DoubleUnaryOperator rank;
    private final Rank peak;
    private final double lowestValue;
    private final double scale;

    Falling(double from, double to, DoubleUnaryOperator rank, double scale) {
      super(from, to);
      this.rank = rank;
      this.scale = Math.min(scale, to - from);
      this.peak = new Rank(rank.applyAsDouble(from), from, /* climbing= */ null);
      this.lowestValue = rank.applyAsDouble(Math.min(Math.nextDown(to), 1e100 * scale));
    }

    @Override
    Rank rankAt(double age) {
      return age <= from
          ? peak
          : new Rank(
              Math.min(peak.value(), rank.applyAsDouble(Math.min(age, Math.nextDown(to)))),
              age,
              /* climbing= */ null);
    }

    @Override
    Rank peak() {
      return peak;
    }

    @Override
    double lowestValue() {
      return lowestValue;
    }

    @Override
    double ageAt(Rank other) {
      if (other.value() >= peak.value() || other.value() <= lowestValue) {
        return other.value() >= peak.value() ? from : to;
      }
      DoubleUnaryOperator gap =
          age -> other.value() - rank.applyAsDouble(Math.min(age, Math.nextDown(to)));
      return to == Double.POSITIVE_INFINITY
          ? Univariate.crossing(gap, from, to, scale)
          : Univariate.root(gap, from, to, 1e-14 * (to - from));
    }
  }

  /** A stretch on which the rank is 1 over a hazard that does not rise, so that equals share. */
  static final class Rising extends Stretch {
    private final Distribution law;
    private final boolean constant;
    private final double firstValue;
    private final Rank peak;

    Rising(double from, double to, Distribution law, double lastValue) {
      super(from, to);
      this.law = law;
      this.constant = Hyperexponential.isExponential(law);
      this.firstValue = Rank.rounded(1 / law.hazard(from));
      this.peak = new Rank(lastValue, to, this);
    }

    boolean constant() {
      return constant;
    }

    @Override
    Rank rankAt(double age) {
      return new Rank(Math.min(peak.value(), 1 / law.hazard(age)), age, this);
    }

    @Override
    Rank peak() {
      return peak;
    }

    @Override
    double lowestValue() {
      return firstValue;
    }

    @Override
    double ageAt(Rank other) {
      Rising rival = other.climbing();
      if (rival != null && rival.law.equals(law)) {
        return other.age();
      }
      if (constant && other.value() == firstValue) {
        return other.fromBelow() ? from : other.age();
      }
      if (other.fromBelow()
          && rival != null
          && rival.peak.value() == peak.value()
          && !constant
          && law instanceof Hyperexponential own
          && rival.law instanceof Hyperexponential twin) {
        // Both hazards level off at one rate, so their distances from it decide.
        double gap = other.age() == to ? Double.NEGATIVE_INFINITY : twin.logHazardGap(other.age());
        return Univariate.crossing(age -> gap - own.logHazardGap(age), from, to, law.mean());
      }
      if (other.value() <= firstValue || other.value() >= peak.value()) {
        return other.value() <= firstValue ? from : to;
      }
      return Univariate.crossing(
          age -> -Math.log(other.value() * law.hazard(age)), from, to, law.mean());
    }
  }
}
