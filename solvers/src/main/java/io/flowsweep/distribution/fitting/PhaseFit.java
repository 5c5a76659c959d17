package io.flowsweep.distribution.fitting;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.Hyperexponential;
import io.flowsweep.model.Cancellation;
import io.flowsweep.numerics.PointMasses;
import io.flowsweep.numerics.Univariate;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.Require;
import io.flowsweep.units.Decimals;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A mixture of exponentials fitted to another law by the EM algorithm, each step of which keeps the
 * mean.
 *
 * @param jobError the largest difference between the two CDFs
 * @param workError the largest difference between their shares of the work beyond any age, which is
 *     what sharing disciplines are sensitive to
 */
public record PhaseFit(Distribution law, double jobError, double workError) {
  private static final int MOST_PHASES = 100;
  private static final int BINS_PER_OCTAVE = 6;
  private static final int STEPS = 1_500;
  private static final double POOR_JOB_ERROR = 0.15;
  private static final double POOR_WORK_ERROR = 0.05;

  public static PhaseFit of(Distribution target, int phases) {
    Require.whole("phases", phases, 1, MOST_PHASES);
    if (target instanceof Hyperexponential exact && exact.phases() <= phases) {
      return new PhaseFit(exact, 0, 0);
    }
    double mean = target.mean();
    double largest = sizeWithWorkBeyond(target, 1e-9);
    double[] edges =
        DoubleStream.iterate(
                1e-9 * mean, x -> x < largest, x -> x * Math.pow(2, 1.0 / BINS_PER_OCTAVE))
            .toArray();
    PointMasses bins = bins(target, edges);
    // EM finds a local optimum, so it starts from ranges that reach less and further into each end.
    return DoubleStream.of(0.3, 0.1, 0.01)
        .mapToObj(
            share -> {
              double smallest =
                  Univariate.crossing(
                      x -> (1 - share) * target.tail(0) - target.tail(x), 0, largest, mean);
              double low = Math.max(1e-6 * mean, Math.min(smallest, mean / 2));
              return judged(
                  target,
                  maximize(
                      bins, phases, low, Math.max(2 * mean, sizeWithWorkBeyond(target, share))),
                  edges);
            })
        .min(
            Comparator.comparingDouble(
                fit -> fit.jobError / POOR_JOB_ERROR + fit.workError / POOR_WORK_ERROR))
        .orElseThrow();
  }

  /** Says how good the fit is. */
  public String report() {
    String errors =
        "the CDF is off by up to %s, and the share of work beyond an age by up to %s"
            .formatted(Decimals.rounded(jobError, 2), Decimals.rounded(workError, 2));
    return jobError > POOR_JOB_ERROR || workError > POOR_WORK_ERROR
        ? "warning: poor fit by exponentials: "
            + errors
            + "; try more phases, or method: simulate on the law itself"
        : "fitted by exponentials: " + errors;
  }

  private static double sizeWithWorkBeyond(Distribution law, double share) {
    return Univariate.crossing(
        x -> share * law.mean() - law.truncatedAt(x).excess(), 0, 1e30 * law.mean(), law.mean());
  }

  /** Puts each bin's probability at its own mean, which keeps the law's. */
  private static PointMasses bins(Distribution law, double[] edges) {
    double[] sizes = new double[edges.length + 1];
    double[] masses = new double[sizes.length];
    double tailBefore = 1;
    double workBefore = law.mean();
    for (int i = 0; i < sizes.length; i++) {
      double tail = i < edges.length ? law.tail(edges[i]) : 0;
      double work = i < edges.length ? law.truncatedAt(edges[i]).excess() + edges[i] * tail : 0;
      masses[i] = tailBefore - tail;
      // In a nearly empty bin the quotient is rounding noise.
      sizes[i] =
          Math.max(
              edges[Math.max(0, i - 1)],
              Math.min(
                  i < edges.length ? edges[i] : Double.MAX_VALUE, (workBefore - work) / masses[i]));
      tailBefore = tail;
      workBefore = work;
    }
    return new PointMasses(sizes, masses);
  }

  /** Returns each phase's probability at its mean. */
  private static PointMasses maximize(
      PointMasses bins, int phases, double smallestMean, double largestMean) {
    double[] means = new double[phases];
    double[] probs = new double[phases];
    Arrays.setAll(
        means,
        i ->
            smallestMean
                * Math.pow(largestMean / smallestMean, phases == 1 ? 0.5 : i / (phases - 1.0)));
    Arrays.fill(probs, 1.0 / phases);
    double[] odds = new double[phases];
    for (int step = 0; step < STEPS; step++) {
      Cancellation.check();
      double[] logHeights =
          IntStream.range(0, phases).mapToDouble(i -> Math.log(probs[i] / means[i])).toArray();
      double[] work = new double[phases];
      Arrays.fill(probs, 0);
      for (int bin = 0; bin < bins.size(); bin++) {
        double size = bins.position(bin);
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < phases; i++) {
          odds[i] = logHeights[i] - size / means[i];
          most = Math.max(most, odds[i]);
        }
        for (int i = 0; i < phases; i++) {
          odds[i] = odds[i] < most - 40 ? 0 : Math.exp(odds[i] - most);
        }
        double scale = bins.mass(bin) / Vectors.sum(odds);
        for (int i = 0; i < phases; i++) {
          probs[i] += scale * odds[i];
          work[i] += scale * odds[i] * size;
        }
      }
      Arrays.setAll(means, i -> probs[i] > 0 ? work[i] / probs[i] : means[i]);
    }
    return new PointMasses(means, probs);
  }

  private static PhaseFit judged(Distribution target, PointMasses phases, double[] edges) {
    double[] probs = Vectors.normalized(phases.masses());
    double[] means = phases.positions();
    double correction = Vectors.dot(probs, means) / target.mean();
    Distribution law =
        Hyperexponential.of(probs, DoubleStream.of(means).map(mean -> correction / mean).toArray());
    double jobError = 0;
    double workError = 0;
    for (double x :
        DoubleStream.concat(DoubleStream.of(edges), DoubleStream.of(target.knots())).toArray()) {
      Distribution.Truncation wanted = target.truncatedAt(x);
      Distribution.Truncation got = law.truncatedAt(x);
      double miss = wanted.tail() - got.tail();
      jobError = Math.max(jobError, Math.max(Math.abs(miss), Math.abs(miss + target.atom(x))));
      workError = Math.max(workError, Math.abs(wanted.excess() - got.excess()) / target.mean());
    }
    return new PhaseFit(law, jobError, workError);
  }
}
