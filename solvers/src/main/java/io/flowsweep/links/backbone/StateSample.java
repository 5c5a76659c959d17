package io.flowsweep.links.backbone;

import io.flowsweep.simulation.arrivals.RandomStreams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Averages over states that are drawn from one fixed sample of uniforms: Sobol points, in several
 * copies with different digital shifts. The copies' differences give the error of the means, and
 * the sample grows while that is too large. A site that is seldom busy is drawn busy more often,
 * and weighted to make up for it.
 */
final class StateSample implements Averaging {
  private static final int COPIES = 8;
  private static final int FIRST_POINTS = 1 << 11;
  private static final int USUAL_POINTS = 1 << 14;

  /** The most points times sites in one copy. */
  private static final int MOST_DRAWS = 1 << 24;

  /** The standard errors of a mean at which the sample stops growing, and which pass at all. */
  private static final double ERROR_AIMED_AT = 0.005;

  private static final double ERROR_ALLOWED = 0.0065;

  private static final int BITS = 52;
  private static final int MOST_TABLE_ENTRIES = 10_000_000;

  private final SiteSharing sharing;
  private final double[][] copyMeans = new double[COPIES][0];
  private int points = FIRST_POINTS;
  private double error;
  private double lastChange = Double.POSITIVE_INFINITY;

  StateSample(SiteSharing sharing) {
    this.sharing = sharing;
  }

  /** The law that a site is drawn from, and the true probabilities over its own. */
  private static final class Proposal {
    private final int first;
    private final double[] cumulative;
    private final double idleWeight;
    private final double busyWeight;

    Proposal(Marginal marginal, double busy, double leastBusy) {
      this.first = marginal.first();
      this.idleWeight = busy < leastBusy ? (1 - busy) / (1 - leastBusy) : 1;
      this.busyWeight = Math.min(1, busy / leastBusy);
      this.cumulative = marginal.probabilities().clone();
      double sum = 0;
      for (int i = 0; i < cumulative.length; i++) {
        sum += cumulative[i] / weight(first + i);
        cumulative[i] = sum;
      }
    }

    double weight(int count) {
      return count == 0 ? idleWeight : busyWeight;
    }

    int draw(double uniform) {
      int found = Arrays.binarySearch(cumulative, 0, cumulative.length - 1, uniform);
      return first + (found < 0 ? ~found : found);
    }
  }

  @Override
  public Shortfall average(List<VirtualLine> lines) {
    int sites = lines.size();
    List<Marginal> marginals = new ArrayList<>(sites);
    Proposal[] proposals = new Proposal[sites];
    for (int i = 0; i < sites; i++) {
      double busy = lines.get(i).transfers().atLeast(1);
      marginals.add(
          new Marginal(lines.get(i), 1e-12 * busy, 0.01 * busy, MOST_TABLE_ENTRIES / sites));
      proposals[i] = new Proposal(marginals.get(i), busy, 0.5 / sites);
    }
    Shortfall shortfall = new Shortfall(sharing, marginals);
    double[] before = new double[sites];
    for (int copy = 0; copy < COPIES; copy++) {
      addCopy(shortfall, proposals, new RandomStreams(0).of(RandomStreams.Purpose.STATES, copy));
      double[] after = shortfall.means();
      copyMeans[copy] = new double[sites];
      for (int i = 0; i < sites; i++) {
        copyMeans[copy][i] = COPIES * (after[i] - before[i]);
      }
      before = after;
    }
    return shortfall;
  }

  private void addCopy(Shortfall shortfall, Proposal[] proposals, RandomGenerator random) {
    long[] shifts = random.longs(proposals.length).map(bits -> bits >>> (64 - BITS)).toArray();
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(proposals.length);
    for (int point = 0; point < points; point++) {
      double[] uniforms = sobol.nextVector();
      double weight = 1.0 / COPIES / points;
      for (int i = 0; i < proposals.length; i++) {
        int count =
            proposals[i].draw((double) ((long) (uniforms[i] * 0x1p52) ^ shifts[i]) * 0x1p-52);
        weight *= proposals[i].weight(count);
        shortfall.set(i, count);
      }
      shortfall.add(weight);
    }
  }

  @Override
  public boolean settles(NewtonStep step) {
    int sites = copyMeans[0].length;
    double[] squares = new double[sites];
    for (double[] means : copyMeans) {
      double[] deviations = step.effectOf(means);
      for (int i = 0; i < sites; i++) {
        squares[i] += deviations[i] * deviations[i];
      }
    }
    error = Math.sqrt(DoubleStream.of(squares).max().orElseThrow() / (COPIES * (COPIES - 1)));
    // The sampled shortfall is a step function, so the steps stop shrinking somewhere.
    boolean stalled = step.meanChange() > 0.8 * lastChange;
    lastChange = step.meanChange();
    if (lastChange > Math.max(1e-5, Math.min(0.05, (stalled ? 1 : 0.4) * error))) {
      return false;
    }
    if (points >= USUAL_POINTS && (error <= ERROR_AIMED_AT || 2L * points * sites > MOST_DRAWS)) {
      return true;
    }
    boolean doubling = error < 1.4 * ERROR_AIMED_AT || 4L * points * sites > MOST_DRAWS;
    points = Math.max(USUAL_POINTS, (doubling ? 2 : 4) * points);
    lastChange = Double.POSITIVE_INFINITY;
    return false;
  }

  long states() {
    return (long) COPIES * points;
  }

  /** Returns the largest relative standard error of a site's mean number of transfers. */
  double error() {
    return error;
  }

  /** Returns whether that leaves the means within 2%. */
  boolean accurate() {
    return error <= ERROR_ALLOWED;
  }
}
