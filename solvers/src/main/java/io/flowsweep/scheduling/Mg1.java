package io.flowsweep.scheduling;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.integrals.SizeBand;
import io.flowsweep.distribution.integrals.SizeIntegrals;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.Require;
import io.flowsweep.scheduling.gittins.GittinsQueue;
import io.flowsweep.scheduling.gittins.RankCurve;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.units.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The M/G/1 queue with several classes, under each {@link Policy} (chapter 5). Times are right to a
 * relative 1e-8, or infinite where the variance of the sizes makes them so. Every method throws
 * {@code NoResultException} for a load of 1 or more, or an argument outside its domain.
 *
 * <p>Conditional sojourns are integrated against each class's law by adaptive Gauss quadrature. The
 * integrals end at 1e100 times the mean size, so a Pareto shape under about 1.05 does not converge.
 */
public final class Mg1 {
  private static final double STATED_ACCURACY = 1e-8;

  /**
   * A band with a smaller share of the jobs may reach past the end of the integrals. The sojourn is
   * all but a straight line there, so its mean is that at the band's mean size.
   */
  private static final double FAINT = 1e-12;

  private final Traffic traffic;
  private final Policy policy;
  private final Workspace workspace;
  private final double idle;
  private @Nullable GittinsQueue gittins;

  /** Mean sojourns under one policy. */
  public record Solution(List<Double> classSojourn, double meanSojourn, double gainOverPs) {}

  Mg1(Traffic traffic, Policy policy, Workspace workspace) {
    traffic.requireStable();
    this.traffic = traffic;
    this.policy = policy;
    this.workspace = workspace;
    this.idle = 1 - traffic.load();
  }

  public static Outcome<Solution> solve(Traffic traffic, Policy policy, Workspace workspace) {
    Mg1 queue = new Mg1(traffic, policy, workspace);
    double[] sojourns = new double[traffic.classes()];
    double mean = 0;
    for (int k = 0; k < sojourns.length; k++) {
      sojourns[k] = queue.part(k, 0, Double.POSITIVE_INFINITY) / traffic.capacity();
      mean += traffic.jobShare(k) == 0 ? 0 : traffic.jobShare(k) * sojourns[k];
    }
    Solution solution =
        new Solution(Vectors.list(sojourns), mean, 1 - mean / traffic.sharedSojourn());
    double error = queue.cutOffError();
    return error <= STATED_ACCURACY
        ? Outcome.ok(solution)
        : Outcome.notConverged(
            solution,
            "the tail is so heavy that the sojourns may be off by a relative "
                + Decimals.rounded(error, 1));
  }

  /**
   * Returns the mean sojourn of a job of one size in each class; under Gittins null where the class
   * has none so large.
   */
  public static List<@Nullable Double> conditionalSojourns(
      Traffic traffic, Policy policy, double jobSize, Workspace workspace) {
    Require.atLeast("job_size", jobSize, 0);
    Mg1 queue = new Mg1(traffic, policy, workspace);
    List<@Nullable Double> sojourns = new ArrayList<>();
    for (int k = 0; k < traffic.classes(); k++) {
      boolean ranked =
          policy != Policy.GITTINS
              || jobSize <= RankCurve.of(traffic, workspace).get(k).largestSize();
      sojourns.add(ranked ? queue.sojourn(k, jobSize) / traffic.capacity() : null);
    }
    return sojourns;
  }

  /**
   * Returns the Gittins policy as a table: entry [k][j] is the age at which a class-k job first
   * gives way to a new job of class j. It is 0 if it does from the start, and infinite if it never
   * does.
   */
  public static List<List<Double>> gittinsYieldAges(Traffic traffic, Workspace workspace) {
    List<RankCurve> curves = RankCurve.of(traffic, workspace);
    return curves.stream().map(own -> curves.stream().map(own::ageOfYielding).toList()).toList();
  }

  private double sojourn(int k, double size) {
    return switch (policy) {
      case FCFS -> size + residualWork(traffic.classes()) / idle;
      case PS -> size / idle;
      case PRIORITY -> (size + residualWork(k + 1) / idleAfter(k + 1)) / idleAfter(k);
      case LAS -> lasSojourn(size);
      case SRPT ->
          srptWait(size)
              + integrals()
                  .integrate(left -> 1 / idleUpTo(left, mixed().truncatedAt(left)), 0, size);
      case GITTINS -> gittins().sojourn(k, size);
    };
  }

  /** Returns E[sojourn; from &lt; size &le; to] for class k at capacity 1; from 0, size 0 too. */
  double part(int k, double from, double to) {
    Distribution law = traffic.size(k);
    if (from > 0 || to < Double.POSITIVE_INFINITY) {
      SizeBand band = SizeBand.of(law, from, to);
      boolean straight = policy == Policy.FCFS || policy == Policy.PS || policy == Policy.PRIORITY;
      if (straight || band.share() < FAINT) {
        return band.share() == 0 ? 0 : band.share() * sojourn(k, band.mean());
      }
    }
    return switch (policy) {
      case FCFS, PS, PRIORITY -> sojourn(k, law.mean());
      case LAS ->
          integrals().expectation(law, this::lasSojourn, from, to) + beyondEnd(law, from, to);
      case SRPT -> srptPart(law, from, to);
      case GITTINS -> gittins().part(k, from, to) + beyondEnd(law, from, to);
    };
  }

  /** The residence is averaged by parts: each job passes through every remainder below its size. */
  private double srptPart(Distribution law, double from, double to) {
    double end = integrals().end();
    double outlasting = law.tail(to);
    double beyond =
        to <= end
            ? 0
            : from <= end && to == Double.POSITIVE_INFINITY
                ? law.truncatedAt(end).excess()
                : farBand(law, from, to).work() - end * farBand(law, from, to).share();
    return integrals().expectation(law, this::srptWait, from, to)
        + integrals()
            .integrate(
                left ->
                    (law.tail(Math.max(from, left)) - outlasting)
                        / idleUpTo(left, mixed().truncatedAt(left)),
                0,
                Math.min(to, end),
                from)
        + beyond / idle;
  }

  private SizeBand farBand(Distribution law, double from, double to) {
    return SizeBand.of(law, Math.max(from, integrals().end()), to);
  }

  /** The very largest jobs are served last, at a slowdown of 1 / (1 - load). */
  private double beyondEnd(Distribution law, double from, double to) {
    return to <= integrals().end() ? 0 : farBand(law, from, to).work() / idle;
  }

  private double beyondEnd(Distribution law) {
    return beyondEnd(law, 0, Double.POSITIVE_INFINITY);
  }

  /** They also compete among themselves, which {@link #beyondEnd} leaves out. */
  private double cutOffError() {
    if (policy == Policy.FCFS || policy == Policy.PS || policy == Policy.PRIORITY) {
      return 0;
    }
    double heaviest =
        laws().stream().mapToDouble(law -> beyondEnd(law) / law.mean()).max().orElseThrow();
    return heaviest * beyondEnd(mixed()) / traffic.meanSize() * traffic.load();
  }

  /** Returns the mean residual work in service of the first so many classes. */
  private double residualWork(int classes) {
    return IntStream.range(0, classes)
        .filter(j -> traffic.load(j) > 0)
        .mapToDouble(
            j ->
                traffic.ratePerSize(j)
                    * traffic.size(j).truncatedAt(Double.POSITIVE_INFINITY).secondMoment()
                    / 2)
        .sum();
  }

  private double idleAfter(int classes) {
    return idle + IntStream.range(classes, traffic.classes()).mapToDouble(traffic::load).sum();
  }

  private double lasSojourn(double size) {
    Distribution.Truncation cut = mixed().truncatedAt(size);
    double truncatedIdle = idle + rate() * cut.excess();
    return (size + rate() * cut.secondMoment() / (2 * truncatedIdle)) / truncatedIdle;
  }

  /** A job waits for those of its own size that came earlier, but not for later ones. */
  private double srptWait(double size) {
    Distribution.Truncation cut = mixed().truncatedAt(size);
    double withEquals = idleUpTo(size, cut);
    return rate()
        * cut.secondMoment()
        / (2 * withEquals * (withEquals + rate() * size * mixed().atom(size)));
  }

  /** Returns the share of time left by the jobs of at most this size. */
  private double idleUpTo(double size, Distribution.Truncation cut) {
    return idle + rate() * (cut.excess() + size * cut.tail());
  }

  private double rate() {
    return traffic.load() / traffic.meanSize();
  }

  private Distribution mixed() {
    return traffic.mixedSize(workspace);
  }

  private List<Distribution> laws() {
    return IntStream.range(0, traffic.classes()).mapToObj(traffic::size).toList();
  }

  private SizeIntegrals integrals() {
    return SizeIntegrals.over(laws(), workspace);
  }

  private GittinsQueue gittins() {
    if (gittins == null) {
      gittins = new GittinsQueue(traffic, RankCurve.of(traffic, workspace), integrals());
    }
    return gittins;
  }
}
