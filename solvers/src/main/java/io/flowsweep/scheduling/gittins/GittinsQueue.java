package io.flowsweep.scheduling.gittins;

import static java.util.Objects.requireNonNull;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.integrals.SizeIntegrals;
import io.flowsweep.traffic.Traffic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * Mean sojourns under the Gittins policy at capacity 1, for any hazards (Scully, Harchol-Balter and
 * Scheller-Wolf, 2018). A job waits for the work that outranks its worst rank. It then resides, and
 * at each age is slowed by the new arrivals that outrank the worst rank still ahead of it.
 */
public final class GittinsQueue {
  private final Traffic traffic;
  private final List<RankCurve> curves;
  private final SizeIntegrals integrals;

  /** The values of rank at which the slowdown, and at which the wait, may jump or have a kink. */
  private final double[] slowdownBreaks;

  private final double[] waitBreaks;
  private final Map<Stretch, Double> residenceAtStart = new HashMap<>();

  public GittinsQueue(Traffic traffic, List<RankCurve> curves, SizeIntegrals integrals) {
    this.traffic = traffic;
    this.curves = curves;
    this.integrals = integrals;
    this.slowdownBreaks =
        curves.stream().flatMapToDouble(RankCurve::recordValues).sorted().distinct().toArray();
    this.waitBreaks =
        curves.stream()
            .flatMap(curve -> curve.stretches.stream())
            .flatMapToDouble(
                stretch -> DoubleStream.of(stretch.peak().value(), stretch.lowestValue()))
            .sorted()
            .distinct()
            .toArray();
  }

  /** Returns the mean sojourn of a class-k job of a size that the class can have. */
  public double sojourn(int k, double size) {
    if (size == 0) {
      return 0;
    }
    RankCurve curve = curves.get(k);
    int stretch = (int) curve.stretches.stream().filter(s -> s.to < size).count();
    // The job is gone at the age that equals its size, so a tie there does not hold it up.
    return sojourn(curve, stretch, Math.nextDown(size));
  }

  /** Returns E[sojourn; lower &lt; size &le; upper] for class k, up to the integrals' end. */
  public double part(int k, double lower, double upper) {
    RankCurve curve = curves.get(k);
    Distribution law = curve.law;
    Map<Rank, Double> waits = new HashMap<>();
    double sum = 0;
    for (int i = 0; i < curve.stretches.size(); i++) {
      int index = i;
      Stretch stretch = curve.stretches.get(i);
      double from = Math.max(stretch.from, lower);
      double to = Math.min(Math.min(stretch.to, upper), integrals.end());
      if (from >= to) {
        continue;
      }
      if (stretch instanceof Stretch.Rising) {
        sum +=
            integrals.againstDensity(
                law, size -> sojourn(curve, index, size), from, to, crossings(stretch, waitBreaks));
      } else {
        // The residence on the stretch is averaged by parts, which needs no inner integral.
        double outlasting = law.tail(to);
        double beforeIt =
            waits.computeIfAbsent(curve.worstRank(i, to), this::meanWait)
                + residenceAtStart(curve, i);
        sum +=
            (law.tail(from) - outlasting) * (beforeIt + fallingTime(stretch, stretch.from, from));
        sum +=
            integrals.integrate(
                age -> law.tail(age) * slowdown(stretch.rankAt(age)),
                from,
                to,
                crossings(stretch, slowdownBreaks));
        sum -= outlasting == 0 ? 0 : outlasting * fallingTime(stretch, from, to);
      }
    }
    return sum;
  }

  private double sojourn(RankCurve curve, int stretch, double size) {
    return meanWait(curve.worstRank(stretch, size)) + residence(curve, stretch, size);
  }

  private double meanWait(Rank worst) {
    double spells = 0;
    for (int j = 0; j < curves.size(); j++) {
      spells +=
          traffic.load(j) == 0 ? 0 : traffic.ratePerSize(j) * curves.get(j).squaredSpells(worst);
    }
    return spells
        / (2 * idle(worst, /* winningTies= */ true) * idle(worst, /* winningTies= */ false));
  }

  /**
   * Returns the share of time left by the work that jobs do before they first fall behind a rank.
   */
  private double idle(Rank rank, boolean winningTies) {
    double idle = 1 - traffic.load();
    for (int j = 0; j < curves.size(); j++) {
      RankCurve curve = curves.get(j);
      idle +=
          traffic.ratePerSize(j)
              * curve.law.truncatedAt(curve.firstAge(rank, winningTies)).excess();
    }
    return idle;
  }

  private double slowdown(Rank rank) {
    return 1 / idle(rank, /* winningTies= */ false);
  }

  /** Returns the residence of a job whose size lies on a stretch. */
  private double residence(RankCurve curve, int index, double size) {
    Stretch stretch = curve.stretches.get(index);
    return stretch instanceof Stretch.Rising
        ? residenceUnder(curve, index, size, stretch.rankAt(size))
        : residenceAtStart(curve, index) + fallingTime(stretch, stretch.from, size);
  }

  private double residenceAtStart(RankCurve curve, int index) {
    Stretch stretch = curve.stretches.get(index);
    if (!residenceAtStart.containsKey(stretch)) {
      // In order, so that no call recurses over a long table.
      for (int i = 0; i <= index; i++) {
        Stretch earlier = curve.stretches.get(i);
        if (earlier instanceof Stretch.Falling && !residenceAtStart.containsKey(earlier)) {
          residenceAtStart.put(earlier, residenceUnder(curve, i, earlier.from, earlier.peak()));
        }
      }
    }
    return requireNonNull(residenceAtStart.get(stretch));
  }

  /** A rank at an age casts its shadow back to the last age that had a worse one. */
  private double residenceUnder(RankCurve curve, int index, double age, Rank rank) {
    for (int i = index - 1; i >= 0; i--) {
      Stretch earlier = curve.stretches.get(i);
      if (earlier.peak().compareTo(rank) > 0) {
        double shadow = earlier instanceof Stretch.Rising ? earlier.to : earlier.ageAt(rank);
        return residence(curve, i, shadow) + (age - shadow) * slowdown(rank);
      }
    }
    return age * slowdown(rank);
  }

  private double fallingTime(Stretch stretch, double from, double to) {
    return from >= to
        ? 0
        : integrals.integrate(
            age -> slowdown(stretch.rankAt(age)), from, to, crossings(stretch, slowdownBreaks));
  }

  private static double[] crossings(Stretch stretch, double[] values) {
    return DoubleStream.of(values)
        .filter(value -> value > stretch.lowestValue() && value < stretch.peak().value())
        .map(value -> stretch.ageAt(new Rank(value, 0, /* climbing= */ null)))
        .toArray();
  }
}
