package io.flowsweep.scheduling.search;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.model.SharedWork;
import io.flowsweep.numerics.Univariate;
import io.flowsweep.scheduling.kleinrock.LevelQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The search for several thresholds. The mean sojourn is a sum of parts that each depend on two
 * neighbouring thresholds, so dynamic programming finds the best choice from any candidates. It
 * runs first on a coarse grid of all sizes, which settles the shape, and then on ever finer grids
 * around that choice. Thresholds are added one at a time, and each answer is a candidate for the
 * next.
 */
public final class LevelSearch {
  private static final int COARSE_CELLS = 80;
  private static final int KNOTS_TAKEN_WHOLE = 40;
  private static final double COARSE_ACCURACY = 1e-7;
  private static final double FINEST_SPACING = 2e-4;
  private static final int MOST_ROUNDS = 80;

  public record Key(LevelQueue queue, double load) implements SharedWork<LevelSearch> {
    @Override
    public LevelSearch compute() {
      return new LevelSearch(queue, load);
    }

    @Override
    public int keep() {
      return 2;
    }
  }

  private record Span(double from, double to, double accuracy) {}

  private final LevelQueue queue;
  private final Distribution size;
  private final double load;
  private final double[] knots;
  private final Map<Span, Double> parts = new HashMap<>();

  /** Entry n holds the best choice of at most n thresholds. */
  private final List<double[]> found = new ArrayList<>(List.of(new double[0]));

  private final double coarseSpacing;
  private final double[] coarse;

  private LevelSearch(LevelQueue queue, double load) {
    this.queue = queue;
    this.size = queue.size();
    this.load = load;
    this.knots = size.knots();
    double mean = size.mean();
    double reach = queue.tails().reach();
    double lowest =
        Univariate.crossing(x -> size.truncatedAt(x).mean() - 1e-4 * mean, 0, reach, mean);
    double highest =
        Univariate.crossing(
            x -> 1e-5 * (1 - load) * mean - size.truncatedAt(x).excess(), 0, reach, mean);
    this.coarseSpacing = Math.max(0.1, Math.log(highest / lowest) / COARSE_CELLS);
    DoubleStream cells =
        DoubleStream.iterate(highest, x -> x > lowest, x -> x * Math.exp(-coarseSpacing))
            .map(x -> snapped(x, coarseSpacing));
    this.coarse =
        DoubleStream.concat(
                cells,
                knots.length <= KNOTS_TAKEN_WHOLE ? DoubleStream.of(knots) : DoubleStream.empty())
            .toArray();
  }

  /** Returns the best rising thresholds, of which there are at most {@code count}. */
  public double[] best(int count) {
    while (found.size() <= count) {
      double[] fewer = found.get(found.size() - 1);
      double[] more =
          found.size() == 1
              ? new double[] {new ThresholdSearch(queue, load).best().at()}
              : extend(fewer, found.size());
      boolean gains = sojourn(more) < sojourn(fewer) * (1 - ThresholdSearch.LEAST_GAIN);
      found.add(gains ? withoutIdle(more) : fewer);
    }
    return found.get(count);
  }

  private double sojourn(double[] thresholds) {
    return queue.meanSojourn(load, queue.accuracy(thresholds.length), thresholds).value();
  }

  /** Drops the thresholds that make no difference, such as one beyond the largest size. */
  private double[] withoutIdle(double[] thresholds) {
    double[] kept = thresholds;
    double allowed = sojourn(thresholds) * (1 + ThresholdSearch.LEAST_GAIN / 2);
    for (int i = thresholds.length - 1; i >= 0; i--) {
      double[] fewer =
          DoubleStream.concat(Arrays.stream(kept, 0, i), Arrays.stream(kept, i + 1, kept.length))
              .toArray();
      kept = sojourn(fewer) <= allowed ? fewer : kept;
    }
    return kept;
  }

  private double[] extend(double[] fewer, int count) {
    double[] everywhere =
        DoubleStream.concat(DoubleStream.of(coarse), DoubleStream.of(fewer)).toArray();
    double[] thresholds = choose(Collections.nCopies(count, everywhere), COARSE_ACCURACY);
    double spacing = coarseSpacing / 2;
    for (int round = 0; round < MOST_ROUNDS && spacing > FINEST_SPACING; round++) {
      double step = spacing;
      double[] before = thresholds;
      // Values differ by about the square of the spacing, so that sets the accuracy needed.
      double accuracy = Math.max(1e-9, Math.min(COARSE_ACCURACY, 1e-3 * step * step));
      double[] after =
          choose(
              DoubleStream.of(before).mapToObj(threshold -> around(threshold, step)).toList(),
              accuracy);
      boolean reachedEdge =
          IntStream.range(0, count)
              .anyMatch(i -> Math.abs(Math.log(after[i] / before[i])) > 1.5 * step);
      thresholds = after;
      spacing = reachedEdge ? step : step / 3;
    }
    parts.keySet().removeIf(span -> span.accuracy < COARSE_ACCURACY);
    return thresholds;
  }

  private double[] around(double threshold, double spacing) {
    return DoubleStream.concat(
            DoubleStream.of(threshold),
            IntStream.rangeClosed(-2, 2)
                .mapToDouble(j -> snapped(threshold * Math.exp(j * spacing), spacing)))
        .filter(x -> x <= queue.tails().reach())
        .toArray();
  }

  /** Returns the knot in a cell that has the most jobs just before it; else the cell's centre. */
  private double snapped(double centre, double spacing) {
    int found = Arrays.binarySearch(knots, centre * Math.exp(-spacing / 2));
    double end = centre * Math.exp(spacing / 2);
    double best = centre;
    double most = 0;
    for (int i = found >= 0 ? found : -found - 1; i < knots.length && knots[i] <= end; i++) {
      double mass = size.tail(i == 0 ? 0 : knots[i - 1]) - size.tail(knots[i]);
      if (mass > most) {
        most = mass;
        best = knots[i];
      }
    }
    return best;
  }

  /** Returns the best thresholds that do not fall, taking each from its own candidates. */
  private double[] choose(List<double[]> candidates, double accuracy) {
    int count = candidates.size();
    List<double[]> sorted =
        candidates.stream()
            .map(options -> DoubleStream.of(options).sorted().distinct().toArray())
            .toList();
    // Going down from the last level lets each transform build on the one before.
    double[] later = {Double.POSITIVE_INFINITY};
    double[] laterCosts = {0};
    int[][] next = new int[count + 1][];
    for (int stage = count; stage >= 0; stage--) {
      double[] options = stage == 0 ? new double[] {0} : sorted.get(stage - 1);
      double[] costs = new double[options.length];
      next[stage] = new int[options.length];
      for (int i = options.length - 1; i >= 0; i--) {
        costs[i] = Double.POSITIVE_INFINITY;
        for (int j = later.length - 1; j >= 0 && later[j] >= options[i]; j--) {
          double cost = part(options[i], later[j], accuracy) + laterCosts[j];
          if (cost < costs[i]) {
            costs[i] = cost;
            next[stage][i] = j;
          }
        }
      }
      later = options;
      laterCosts = costs;
    }
    double[] thresholds = new double[count];
    int option = 0;
    for (int stage = 0; stage < count; stage++) {
      option = next[stage][option];
      thresholds[stage] = sorted.get(stage)[option];
    }
    return thresholds;
  }

  private double part(double from, double to, double accuracy) {
    if (from == to) {
      return 0;
    }
    return parts.computeIfAbsent(
        new Span(from, to, accuracy),
        span -> queue.level(load, from, to).part(accuracy, size.mean()).value());
  }
}
