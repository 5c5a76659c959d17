package io.flowsweep.scheduling.gittins;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All classes' ranks on one scale of positions, for the simulator. Jobs whose ranks rise together
 * share the server so as to stay level. Their ages are tabulated at the whole positions, which lie
 * at most 1/16 of an octave of any class's age apart, and run linearly in between. That is the only
 * approximation, and it is exact for one such class, and for exponential and lomax classes.
 */
public final class RankScale {
  private static final double RATIO = Math.pow(2, 1.0 / 16);
  private static final double YOUNGEST = 1e-9;
  private static final double RAREST = 1e-22;

  private final List<RankCurve> curves;
  private final double meanSize;
  private final Rank[] ranks;

  /** For each class, its age on its rising stretch at each whole position; all 0 if it has none. */
  private final double[][] ages;

  private static final class Row {
    final Rank rank;
    final double[] ages;

    Row(Rank rank, double[] ages) {
      this.rank = rank;
      this.ages = ages;
    }
  }

  /** Covers every size that can be drawn, and {@code largestTagged}. */
  public RankScale(List<RankCurve> curves, double largestTagged) {
    this.curves = curves;
    this.meanSize = curves.get(0).law.mean();
    List<@Nullable Stretch> rising = new ArrayList<>();
    double[] oldest = new double[curves.size()];
    List<Rank> marks = new ArrayList<>();
    for (RankCurve curve : curves) {
      Stretch stretch =
          curve.stretches.stream()
              .filter(Stretch.Rising.class::isInstance)
              .findFirst()
              .orElse(null);
      if (stretch != null) {
        double age = stretch.from;
        marks.add(stretch.rankAt(age));
        for (double past = YOUNGEST * Math.max(age, curve.law.mean());
            age < stretch.to && (age <= largestTagged || curve.law.tail(age) > RAREST);
            past *= RATIO) {
          age = Math.min(stretch.to, stretch.from + past);
          marks.add(stretch.rankAt(age));
        }
        oldest[rising.size()] = age;
      }
      rising.add(stretch);
    }
    // Every age grows along the scale, so they order the marks even where the ranks have levelled
    // off.
    List<Row> rows =
        marks.stream()
            .map(
                rank ->
                    new Row(
                        rank,
                        IntStream.range(0, oldest.length)
                            .mapToDouble(
                                k ->
                                    rising.get(k) == null
                                        ? 0
                                        : Math.min(
                                            oldest[k], requireNonNull(rising.get(k)).ageAt(rank)))
                            .toArray()))
            .sorted(
                Comparator.<Row>comparingDouble(row -> row.rank.value())
                    .thenComparing(row -> !row.rank.fromBelow())
                    .thenComparing(row -> row.ages, Arrays::compare))
            .toList();
    this.ranks = rows.stream().map(row -> row.rank).toArray(Rank[]::new);
    this.ages = new double[oldest.length][];
    for (int k = 0; k < ages.length; k++) {
      int own = k;
      ages[k] = rows.stream().mapToDouble(row -> row.ages[own]).toArray();
      Arrays.parallelPrefix(ages[k], Math::max);
    }
  }

  public int classes() {
    return ages.length;
  }

  /** Returns whether the rank of class k rises, or is constant, on its stretch of this number. */
  public boolean rises(int k, int stretch) {
    return curves.get(k).stretches.get(stretch) instanceof Stretch.Rising;
  }

  public double endOf(int k, int stretch) {
    return curves.get(k).stretches.get(stretch).to;
  }

  /** Returns the position of a class-k job of an age on a stretch. */
  public double position(int k, int stretch, double age) {
    Stretch on = curves.get(k).stretches.get(stretch);
    return on instanceof Stretch.Rising
        ? risingPosition(ages[k], age)
        : fallingPosition(on.rankAt(age));
  }

  /** Returns the age of a class-k job that has risen to a position. */
  public double age(int k, double position) {
    double[] table = ages[k];
    int cell = Math.min((int) position, table.length - 2);
    return table[cell] + (position - cell) * (table[cell + 1] - table[cell]);
  }

  /** The first age belongs to the last position that has it, and later ones to the first. */
  private static double risingPosition(double[] table, double age) {
    int low = 1;
    int high = table.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (table[middle] >= age && table[middle] > table[0]) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low
        - 1
        + Math.max(0, Math.min(1, (age - table[low - 1]) / (table[low] - table[low - 1])));
  }

  private double fallingPosition(Rank rank) {
    // A nudge of less than the ranks' rounding puts the younger of two tied jobs first.
    double value = rank.value() * (1 + 4e-13 * rank.age() / (rank.age() + meanSize));
    if (ranks.length == 0) {
      return value;
    }
    int found = Arrays.binarySearch(ranks, rank);
    int above = found >= 0 ? found : -found - 1;
    if (above == 0 || above == ranks.length) {
      Rank end = ranks[Math.min(above, ranks.length - 1)];
      return above == 0 ? value / end.value() - 1 - 1e-9 : above - 2 + value / end.value();
    }
    Rank low = ranks[above - 1];
    Rank high = ranks[above];
    double share =
        high.value() > low.value()
            ? (value - low.value()) / (high.value() - low.value())
            : (rank.age() - low.age()) / (high.age() - low.age());
    return above - 1 + (share > 0 ? Math.min(1, share) : 0);
  }
}
