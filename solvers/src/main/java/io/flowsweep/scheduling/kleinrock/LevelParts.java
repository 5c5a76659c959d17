package io.flowsweep.scheduling.kleinrock;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.integrals.SizeBand;
import io.flowsweep.distribution.integrals.SizeIntegrals;
import io.flowsweep.model.SharedWork;
import io.flowsweep.model.Workspace;
import io.flowsweep.traffic.Traffic;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * What some of the jobs add to the mean sojourn in levels of processor sharing, at capacity 1. Jobs
 * of one size stay equally long whatever their class, so each part is one more integral against the
 * solution for the mixed law.
 */
public final class LevelParts {
  /** The relative error that a part may have. Most are far better. */
  public static final double STATED_ACCURACY = 1e-4;

  private static final double ACCURACY = 1e-9;

  /** A smaller share of the jobs is lost in the difference of two integrals. */
  private static final double LEAST_SHARE = 1e-8;

  /** What a tail's square holds beyond so many times a law's last edge is nothing. */
  private static final double FAR = 1e6;

  private final Traffic traffic;
  private final Workspace workspace;
  private final LevelQueue queue;
  private final List<SharingLevel> levels;

  private LevelParts(
      Traffic traffic, Workspace workspace, LevelQueue queue, List<SharingLevel> levels) {
    this.traffic = traffic;
    this.workspace = workspace;
    this.queue = queue;
    this.levels = levels;
  }

  /** Takes thresholds that do not fall. */
  public static LevelParts ofThresholds(Traffic traffic, double[] thresholds, Workspace workspace) {
    LevelQueue queue = LevelQueue.of(traffic, workspace);
    List<SharingLevel> levels = new ArrayList<>();
    double from = 0;
    for (int i = 0; i <= thresholds.length; i++) {
      double to = i < thresholds.length ? thresholds[i] : Double.POSITIVE_INFINITY;
      if (to > from) {
        levels.add(queue.level(traffic.load(), from, to));
      }
      from = to;
    }
    return new LevelParts(traffic, workspace, queue, levels);
  }

  /** Takes the mean number of other jobs in a job's batch, all of which share one level. */
  public static LevelParts ofBatches(Traffic traffic, double companions, Workspace workspace) {
    LevelQueue queue = LevelQueue.of(traffic, workspace);
    SharingLevel only = queue.level(traffic.load(), 0, Double.POSITIVE_INFINITY);
    return new LevelParts(traffic, workspace, queue, List.of(only.withBatches(companions)));
  }

  /** Returns the mean sojourn of a class. */
  public Tail.Integral ofClass(int k) {
    List<Distribution> laws =
        IntStream.range(0, traffic.classes()).mapToObj(traffic::size).toList();
    LevelQueue own = workspace.shared(new ClassQueues(laws)).get(k);
    double value = 0;
    double error = 0;
    for (SharingLevel level : levels) {
      DoubleSupplier product =
          () ->
              workspace.shared(
                  new Product(queue.size(), own.size(), level.from(), level.to(), integrals(laws)));
      Tail.Integral part = level.partOf(own, level.to(), product, ACCURACY, value);
      value += part.value();
      error += part.error();
    }
    return new Tail.Integral(value, error);
  }

  private SizeIntegrals integrals(List<Distribution> laws) {
    return SizeIntegrals.over(laws, workspace);
  }

  /** Returns E[sojourn; lower &lt; size &le; upper]. */
  public double ofRange(double lower, double upper) {
    double sum = 0;
    for (SharingLevel level : levels) {
      double from = Math.max(lower, level.from());
      double to = Math.min(upper, level.to());
      sum += from < to ? inLevel(level, from, to) : 0;
    }
    return sum;
  }

  /**
   * A band too thin for the difference of two integrals is narrow, or far out in the tail. In both
   * cases the sojourn is all but straight across it, and is taken at its mean size.
   */
  private double inLevel(SharingLevel level, double from, double to) {
    SizeBand band = SizeBand.of(queue.size(), from, to);
    if (band.work() < Double.MIN_NORMAL) {
      return 0;
    }
    if (band.share() >= LEAST_SHARE) {
      Tail.Integral upTo = upTo(level, to);
      Tail.Integral before = upTo(level, from);
      double part = upTo.value() - before.value();
      double error = upTo.error() + before.error() + 1e-14 * upTo.value();
      if (3 * error <= STATED_ACCURACY * part) {
        return part;
      }
    }
    return band.share()
        * level.sojournOf(Math.max(band.mean(), Math.nextUp(from)), ACCURACY).value();
  }

  private Tail.Integral upTo(SharingLevel level, double size) {
    return size == level.from()
        ? new Tail.Integral(0, 0)
        : level.partOf(
            queue, size, () -> queue.tailBetween(level.from(), size).squareIntegral(), ACCURACY, 0);
  }

  /** The tails of each class, which share the memory that one law may have. */
  private record ClassQueues(List<Distribution> laws) implements SharedWork<List<LevelQueue>> {
    @Override
    public List<LevelQueue> compute() {
      return laws.stream().map(law -> new LevelQueue(law, laws.size())).toList();
    }

    @Override
    public int keep() {
      return 2;
    }
  }

  /** The integral of the product of two tails between two ages, which all loads share. */
  private record Product(
      Distribution first, Distribution second, double from, double to, SizeIntegrals integrals)
      implements SharedWork<Double> {
    @Override
    public Double compute() {
      double end = Math.min(to, FAR * Math.max(from, integrals.end()));
      return integrals.integrate(age -> first.tail(age) * second.tail(age), from, end);
    }

    @Override
    public int keep() {
      return 256;
    }
  }
}
