package io.flowsweep.scheduling.gittins;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.HazardShape;
import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.Univariate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Divides the ages of a law into {@link Stretch}es. */
final class Stretches {
  /** The solver's time grows with the square of the number of points. */
  private static final int MOST_KNOTS = 2_000;

  private Stretches() {}

  static List<Stretch> of(Distribution law) {
    HazardShape shape = HazardShape.of(law);
    return shape == null ? piecewise(law) : smooth(law, shape);
  }

  /**
   * The rank falls while a job is worth serving up to a later age, rises as 1 / hazard once the
   * hazard falls, and falls again from where it pays to serve the job to its end.
   */
  private static List<Stretch> smooth(Distribution law, HazardShape shape) {
    double mean = law.mean();
    double peak = shape.peakAge();
    double[] knots = law.knots();
    double largest = knots.length == 2 ? knots[1] : Double.POSITIVE_INFINITY;
    double commitment = shape.troughAge();
    if (commitment > peak && Double.isFinite(commitment)) {
      commitment =
          Univariate.crossing(
              age -> 1 - law.hazard(age) * meanResidual(law, age), peak, commitment, peak);
    }
    DoubleUnaryOperator toTheEnd = age -> meanResidual(law, age);
    if (commitment <= peak) {
      return List.of(new Stretch.Falling(0, largest, toTheEnd, mean));
    }
    double last = commitment;
    List<Stretch> stretches = new ArrayList<>();
    if (peak > 0) {
      stretches.add(
          new Stretch.Falling(0, peak, age -> rankBeforePeak(law, age, peak, last), mean));
    }
    stretches.add(
        new Stretch.Rising(
            peak, last, law, 1 / (Double.isFinite(last) ? law.hazard(last) : shape.floor())));
    if (Double.isFinite(last)) {
      stretches.add(new Stretch.Falling(last, largest, toTheEnd, mean));
    }
    return stretches;
  }

  private static double meanResidual(Distribution law, double age) {
    Distribution.Truncation cut = law.truncatedAt(age);
    // Where the tail is spent the quotient is noise, and its limit serves.
    double limit = 1 / law.hazard(age);
    return cut.excess() > 1e-250 * law.mean() ? cut.excess() / cut.tail() : limit;
  }

  /**
   * The best b is where the falling hazard equals the mean hazard since the age; or else the end.
   */
  private static double rankBeforePeak(Distribution law, double age, double peak, double last) {
    Distribution.Truncation here = law.truncatedAt(age);
    double best =
        Univariate.crossing(
            b -> {
              Distribution.Truncation there = law.truncatedAt(b);
              return here.tail() - there.tail() - law.hazard(b) * here.areaUpTo(there);
            },
            peak,
            last,
            peak - age);
    Distribution.Truncation there = law.truncatedAt(best);
    double ending = here.tail() - there.tail();
    // The quotient does not feel an error in b, but cancels when b is close; the hazard does not.
    return best >= last
        ? meanResidual(law, age)
        : ending > 1e-4 * here.tail() ? here.areaUpTo(there) / ending : 1 / law.hazard(best);
  }

  /**
   * With a piecewise linear tail the best b is a knot: a vertex of the convex hull of the later
   * points (work, tail), which is kept as a stack from the last knot back.
   */
  private static List<Stretch> piecewise(Distribution law) {
    double[] ages = DoubleStream.concat(DoubleStream.of(0), DoubleStream.of(law.knots())).toArray();
    if (ages.length - 1 > MOST_KNOTS) {
      throw NoResultException.invalid(
          "size must have at most "
              + MOST_KNOTS
              + " distinct points under gittins, not "
              + (ages.length - 1)
              + "; a trace can be binned with max_points");
    }
    Deque<Distribution.Truncation> hull = new ArrayDeque<>();
    Deque<Stretch> stretches = new ArrayDeque<>();
    for (int i = ages.length - 2; i >= 0; i--) {
      Distribution.Truncation start = law.truncatedAt(ages[i]);
      Distribution.Truncation end = law.truncatedAt(ages[i + 1]);
      List<Distribution.Truncation> targets = new ArrayList<>(List.of(end));
      while (!hull.isEmpty()
          && chord(start, hull.getFirst()) <= chord(start, targets.get(targets.size() - 1))) {
        targets.add(hull.removeFirst());
      }
      hull.addFirst(targets.get(targets.size() - 1));
      stretches.addFirst(straight(law, ages[i], ages[i + 1], targets));
    }
    return List.copyOf(stretches);
  }

  private static double chord(Distribution.Truncation from, Distribution.Truncation to) {
    return from.areaUpTo(to) / (from.tail() - to.tail());
  }

  private static Stretch straight(
      Distribution law, double from, double to, List<Distribution.Truncation> targets) {
    Distribution.Truncation end = targets.get(0);
    double tailBefore = end.tail() + law.atom(to);
    double density = law.hazard(from) * law.tail(from);
    double[] works = targets.stream().mapToDouble(end::areaUpTo).toArray();
    double[] endings =
        targets.stream().mapToDouble(target -> end.tail() - target.tail() + law.atom(to)).toArray();
    DoubleUnaryOperator rank =
        age -> {
          double ending = density * (to - age);
          double work = (to - age) * (tailBefore + ending / 2);
          double least = Double.POSITIVE_INFINITY;
          for (int t = 0; t < works.length; t++) {
            least = Math.min(least, (work + works[t]) / (ending + endings[t]));
          }
          return least;
        };
    return new Stretch.Falling(from, to, rank, to - from);
  }
}
