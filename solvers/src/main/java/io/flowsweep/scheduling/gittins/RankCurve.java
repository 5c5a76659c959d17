package io.flowsweep.scheduling.gittins;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.model.SharedWork;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Univariate;
import io.flowsweep.traffic.Traffic;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rank of one law's jobs by age. Immutable. */
public final class RankCurve {
  final Distribution law;
  final List<Stretch> stretches;

  /** The worst rank up to the end of each stretch. */
  private final Rank[] records;

  private RankCurve(Distribution law) {
    this.law = law;
    this.stretches = Stretches.of(law);
    this.records = stretches.stream().map(Stretch::peak).toArray(Rank[]::new);
    Arrays.parallelPrefix(records, Rank::worse);
  }

  /** Returns the curve of each class. */
  public static List<RankCurve> of(Traffic traffic, Workspace workspace) {
    return IntStream.range(0, traffic.classes())
        .mapToObj(k -> workspace.shared(new Key(traffic.size(k))))
        .toList();
  }

  private record Key(Distribution law) implements SharedWork<RankCurve> {
    @Override
    public RankCurve compute() {
      return new RankCurve(law);
    }
  }

  /** Returns the largest size that a job can have, which may be infinite. */
  public double largestSize() {
    return stretches.get(stretches.size() - 1).to;
  }

  /**
   * Returns the rank at an age, rounded so that ranks which are meant to tie do. From the largest
   * size on it is 0: such a job is about to end.
   */
  public double rankAt(double age) {
    if (age >= largestSize()) {
      return 0;
    }
    long index =
        Univariate.firstWhere(0, stretches.size() - 1, i -> stretches.get((int) i).to > age);
    return stretches.get((int) index).rankAt(age).value();
  }

  /**
   * Returns the first age at which a job is served after a new one of another curve; or infinity.
   */
  public double ageOfYielding(RankCurve newcomer) {
    Rank fresh = newcomer.stretches.get(0).rankAt(0);
    return firstAge(fresh, /* strictly= */ true);
  }

  /** Returns the worst rank of a job of a size that ends on the given stretch. */
  Rank worstRank(int stretch, double size) {
    Stretch last = stretches.get(stretch);
    Rank own = last instanceof Stretch.Rising ? last.rankAt(size) : last.peak();
    return stretch == 0 ? own : Rank.worse(records[stretch - 1], own);
  }

  /** Returns the values at which the first age to reach a rank jumps or has a kink. */
  DoubleStream recordValues() {
    DoubleStream starts =
        stretches.stream()
            .filter(Stretch.Rising.class::isInstance)
            .mapToDouble(Stretch::lowestValue);
    return DoubleStream.concat(Stream.of(records).mapToDouble(Rank::value), starts).distinct();
  }

  /** Returns the first age with a rank at least as bad as this, or strictly worse; or infinity. */
  double firstAge(Rank rank, boolean strictly) {
    int least = strictly ? 1 : 0;
    long first =
        Univariate.firstWhere(0, records.length, i -> records[(int) i].compareTo(rank) >= least);
    if (first == records.length) {
      return Double.POSITIVE_INFINITY;
    }
    Stretch stretch = stretches.get((int) first);
    return stretch instanceof Stretch.Rising ? stretch.ageAt(rank) : stretch.from;
  }

  /**
   * Returns the sum of E[(service received in it)^2] over the longest intervals of no worse rank.
   */
  double squaredSpells(Rank rank) {
    double sum = 0;
    double start = 0;
    double end = 0;
    for (Stretch stretch : stretches) {
      boolean whole = stretch.peak().compareTo(rank) <= 0;
      boolean rising = stretch instanceof Stretch.Rising;
      double from = whole || rising ? stretch.from : stretch.ageAt(rank);
      double to = whole || !rising ? stretch.to : stretch.ageAt(rank);
      // A peak that only ties, but is older, still parts two spells.
      if (from > end || !(whole || rising)) {
        sum += squaredSpell(start, end);
        start = from;
      }
      end = to;
    }
    return sum + squaredSpell(start, end);
  }

  private double squaredSpell(double from, double to) {
    if (from >= to) {
      return 0;
    }
    Distribution.Truncation start = law.truncatedAt(from);
    Distribution.Truncation end = law.truncatedAt(to);
    double area = start.areaUpTo(end);
    if (area == 0) {
      return 0;
    }
    return Math.max(
        0,
        Math.min(
            2 * (to - from) * area, end.secondMoment() - start.secondMoment() - 2 * from * area));
  }
}
