package io.flowsweep.packet;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.integrals.Support;
import io.flowsweep.model.Estimate;
import io.flowsweep.model.Workspace;
import io.flowsweep.packet.network.ClassTraffic;
import io.flowsweep.packet.network.DumbbellConfig;
import io.flowsweep.simulation.arrivals.ArrivalProcess;
import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.units.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Judges from the size laws whether runs below overload are long enough for their classes. The
 * spread of the runs cannot tell: runs that all missed the large flows agree with each other.
 *
 * <p>The limits were checked with 100 seeds of 5 runs each, of 10 to 420 s at load 0.6, against the
 * mean of 8 runs of 8000 s. The sizes were exponential (also with a long round trip), Pareto of
 * shape 2.5, two far apart, and a published storage workload. Of the intervals not doubted, 96%
 * held the mean sojourn, 95% the utilization and 97% the mean queue; of the doubted, 89 to 96% held
 * the mean sojourn.
 */
final class ShortRuns {
  /** Sizes of which all runs together expect fewer flows than this are rare. */
  private static final double ENOUGH_FLOWS = 30;

  /** An interval needs most of the sizes' second moment to come from sizes that are not rare. */
  private static final double MOST_RARE_SPREAD = 0.25;

  /** An interval needs so many relaxation times in all, or the runs' values are too skewed. */
  private static final double ENOUGH_RELAXATIONS = 200;

  /** Advice asks for more than the least, since a longer run meets larger flows. */
  private static final double MARGIN = 2;

  /** A bias of this share of its half-width still leaves an interval right 93% of the time. */
  private static final double MOST_BIAS = 0.2;

  /** The error, as a share of the value, that passes in silence where there is no interval. */
  private static final double MOST_ERROR = 0.1;

  private final DumbbellConfig config;
  private final Traffic traffic;
  private final ArrivalProcess arrivals;
  private final Distribution size;
  private final OfferedLoad load;
  private final int runs;

  ShortRuns(
      DumbbellConfig config,
      ClassTraffic.Drawn drawn,
      OfferedLoad load,
      int runs,
      Workspace workspace) {
    this.config = config;
    this.traffic = drawn.traffic();
    this.arrivals = drawn.pattern().arrivalProcess();
    this.size = traffic.mixedSize(workspace);
    this.load = load;
    this.runs = runs;
  }

  /** Takes the bytes a second at which the large flows of each class went. */
  List<String> warnings(TcpLinkResult result, IntToDoubleFunction pace) {
    List<String> warnings = new ArrayList<>();
    String sizes = aboutSizes();
    if (sizes != null) {
      warnings.add(sizes);
    }
    List<String> biased = biasedByTheStart(result, pace);
    if (!biased.isEmpty()) {
      warnings.add(
          "a run starts empty, and warmup is too short for the largest flows to fill the link,"
              + " which biases "
              + String.join(", ", biased)
              + " (raise warmup and duration)");
    }
    return warnings;
  }

  private @Nullable String aboutSizes() {
    String all = "the sojourns, " + (persistent() ? "goodput" : "utilization") + " and the queue";
    double flows = IntStream.range(0, traffic.classes()).mapToDouble(this::flows).sum();
    double idle = 1 - load.highest();
    double padding = size.mean() * (load.total() / traffic.load() - 1);
    if (tooRare(size, padding, flows, idle)) {
      return rareSizes(size, flows, all);
    }
    if (Double.isInfinite(arrivals.memory()) || Double.isInfinite(arrivals.dispersion())) {
      return "the bursts of arrivals have infinite variance, so no duration is long enough to"
          + " measure "
          + all;
    }
    if (arrivals.memory() > 1 && flows < BatchMeans.CELLS * arrivals.memory()) {
      return "duration is too short for the bursts of arrivals, so "
          + all
          + " may be far off (raise duration)";
    }
    // The backlog of M/G/1 forgets its past in about λE[S²] / (1 - ρ)² (Whitt 1989).
    // Bursts add to E[S²] as they add to the variance of the work that arrives.
    double capacity = traffic.capacity() * load.total() / load.highest();
    double largest =
        secondMoment(size.truncatedAt(Support.exceededBy(size, 1 / flows, 0)), padding)
            + Math.max(0, arrivals.dispersion() - 1) * Math.pow(size.mean() + padding, 2);
    double relaxations =
        capacity * capacity * idle * idle * Math.pow(measured(), 2) / (flows * largest);
    // Over n relaxation times, the relative standard error of a mean backlog is √(2/n).
    double needed = runs > 1 ? ENOUGH_RELAXATIONS : 0.5 / Math.pow(MOST_ERROR, 2);
    if (relaxations < needed) {
      return "duration is too short for the long busy periods that the largest flows cause at this"
          + " load, so "
          + all
          + " may be far off (raise duration until runs times the time after warmup is "
          + Decimals.rounded(MARGIN * measured() * needed / relaxations, 2)
          + " s or so)";
    }
    for (int k = 0; k < traffic.classes(); k++) {
      double own = traffic.size(k).mean() * (load.of(k) / traffic.load(k) - 1);
      if (traffic.load(k) > 0 && tooRare(traffic.size(k), own, flows(k), 1)) {
        return rareSizes(traffic.size(k), flows(k), "class_sojourn." + k);
      }
    }
    return null;
  }

  /** The padding is what a flow gains on the wire, on average. */
  private boolean tooRare(Distribution law, double padding, double flows, double idle) {
    Distribution.Truncation common =
        law.truncatedAt(Support.exceededBy(law, ENOUGH_FLOWS / flows, 0));
    if (runs == 1) {
      return common.excess() / (law.mean() + padding) > MOST_ERROR * idle;
    }
    double whole = secondMoment(law.truncatedAt(Double.POSITIVE_INFINITY), padding);
    return secondMoment(common, padding) < (1 - MOST_RARE_SPREAD) * whole;
  }

  private String rareSizes(Distribution law, double flows, String outputs) {
    if (runs > 1 && law.tailExponent() <= 2) {
      return "the sizes have infinite variance, so no duration is long enough for the largest"
          + " flows, and the intervals of "
          + outputs
          + " are too narrow (give size a largest value)";
    }
    double rare = Support.exceededBy(law, ENOUGH_FLOWS / flows, 0);
    return "duration is too short for the largest flows: it meets too few"
        + (rare < 1 ? "" : " over " + Decimals.rounded(rare, 2) + " B")
        + " to measure "
        + outputs
        + " (raise duration)";
  }

  /**
   * From an empty start, a link lacks the work of the flows that are too large to have been served
   * yet. It does so for as long as a large flow takes, and the backlog for 1 / (1 - ρ) times that:
   * for M/G/1 both sum over time to the known bias (Abate and Whitt 1994).
   */
  private List<String> biasedByTheStart(TcpLinkResult result, IntToDoubleFunction pace) {
    double idle = 1 - load.highest();
    double workBias = 0;
    double queueBias = 0;
    for (int k = 0; k < traffic.classes(); k++) {
      double speed = Math.min(pace.applyAsDouble(k), traffic.capacity() * idle);
      double share = load.of(k) / load.total();
      workBias += share * missingWork(traffic.size(k), speed);
      queueBias += share * missingWork(traffic.size(k), speed * idle);
    }
    List<String> biased = new ArrayList<>();
    if (exceedsInterval(load.highest() * queueBias, result.meanSojourn())) {
      biased.add("the sojourns");
    }
    if (!persistent() && exceedsInterval(workBias, result.utilization())) {
      biased.add("utilization");
    }
    if (!persistent() && exceedsInterval(queueBias, result.meanQueue())) {
      biased.add("the queue");
    }
    return biased;
  }

  /** Returns the share of the work that lies beyond what a speed serves from 0, over the window. */
  private double missingWork(Distribution law, double speed) {
    double from = speed * config.window().start();
    double to = speed * config.window().end();
    return (excessUpTo(law, to) - excessUpTo(law, from)) / (to - from) / law.mean();
  }

  /** Returns the integral of E[max(X - y, 0)] over y from 0 to x. */
  private static double excessUpTo(Distribution law, double x) {
    Distribution.Truncation cut = law.truncatedAt(x);
    return cut.secondMoment() / 2 + x * cut.excess();
  }

  private static boolean exceedsInterval(double relativeBias, @Nullable Estimate estimate) {
    if (estimate == null) {
      return false;
    }
    Double halfWidth = estimate.halfWidth();
    return halfWidth == null
        ? relativeBias > MOST_ERROR
        : relativeBias * estimate.value() > MOST_BIAS * halfWidth;
  }

  private static double secondMoment(Distribution.Truncation cut, double padding) {
    return cut.secondMoment() + padding * (2 * cut.mean() + padding);
  }

  private double flows(int trafficClass) {
    return traffic.arrivalRate(trafficClass) * measured();
  }

  private double measured() {
    return runs * config.window().length();
  }

  private boolean persistent() {
    return !config.flows().forward().isEmpty();
  }
}
