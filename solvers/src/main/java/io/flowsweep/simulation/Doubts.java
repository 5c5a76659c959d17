package io.flowsweep.simulation;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.numerics.Univariate;
import io.flowsweep.text.Decimals;
import io.flowsweep.traffic.Traffic;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The reasons for which a run's intervals may be too short. */
public final class Doubts {
  /** Something must happen about this often before a run knows what it does. */
  static final int ENOUGH_EVENTS = 30;

  /** Keeps the message short for a row with a thousand classes. */
  private static final int MOST_RARE_OUTPUTS = 8;

  /** Work in sizes that are too rare matters once it is this share of the idle time. */
  private static final double MATERIAL_SHARE = 0.05;

  /** As a share of the mean size, about the least service time that a sojourn can show. */
  private static final double CLOCK_RESOLUTION = 1e-12;

  private final List<String> reasons = new ArrayList<>();
  private int rareOutputs;

  public void addIf(boolean holds, String reason) {
    if (holds) {
      add(reason);
    }
  }

  private void add(String reason) {
    if (!reasons.contains(reason)) {
      reasons.add(reason);
    }
  }

  /**
   * A sojourn has the size's tail, or one heavier by a power where jobs queue behind large ones.
   */
  void aboutLaws(
      SojournSimulation.Setup setup,
      SimulationParameters settings,
      Distribution size,
      long counted) {
    double load = setup.traffic().load();
    if (setup.waiting() == SojournSimulation.Waiting.BEHIND_ANY) {
      aboutQueuedSizes(size, counted, load);
    } else {
      aboutSizes(size, counted, 1 - load);
    }
    addIf(
        size.tail(0) - size.tail(CLOCK_RESOLUTION * size.mean()) > 1e-3,
        "some jobs are too small for the clock, which biases the slowdowns");
    aboutInput(setup.traffic(), settings, setup.batch(), counted);
  }

  /** For a link that is shared evenly, from which about {@code drawn} sizes of a law are drawn. */
  public void aboutSizes(Distribution size, long drawn) {
    aboutSizes(size, drawn, 1);
  }

  private void aboutSizes(Distribution size, long drawn, double idle) {
    if (size.tailExponent() <= 2) {
      add("the sizes have infinite variance");
    } else {
      aboutRareSizes(size, drawn, idle);
    }
  }

  /** Behind jobs of any size, the wait is in proportion to the sizes' second moment. */
  public void aboutQueuedSizes(Distribution size, long counted, double load) {
    if (size.tailExponent() <= 2) {
      add("the sizes have infinite variance, so a mean sojourn may be infinite");
    } else if (size.tailExponent() <= 4) {
      add(
          "the sizes have an infinite fourth moment, so the mean wait's estimate has infinite"
              + " variance");
    } else {
      double seen = aboutRareSizes(size, counted, 1 - load).secondMoment();
      double wait = 1 - seen / size.truncatedAt(Double.POSITIVE_INFINITY).secondMoment();
      addIf(
          wait > MATERIAL_SHARE,
          "jobs too rare for this run cause " + Decimals.rounded(100 * wait, 2) + "% of the wait");
    }
  }

  /** Returns the cut at the size beyond which the run sees too few jobs. */
  private Distribution.Truncation aboutRareSizes(Distribution size, long counted, double idle) {
    double rare =
        Univariate.crossing(
            x -> ENOUGH_EVENTS / (double) counted - size.tail(x),
            0,
            Double.POSITIVE_INFINITY,
            size.mean());
    Distribution.Truncation cut = size.truncatedAt(rare);
    double work = cut.excess() / size.mean();
    addIf(
        work > MATERIAL_SHARE * idle,
        "jobs too rare for this run carry " + Decimals.rounded(100 * work, 2) + "% of the work");
    return cut;
  }

  /** What the parameters alone tell: a run may look steady only because it has seen too little. */
  public void aboutInput(
      Traffic traffic, SimulationParameters settings, Batch batch, long counted) {
    double fewest =
        IntStream.range(0, traffic.classes())
            .filter(k -> traffic.load(k) > 0)
            .mapToDouble(k -> traffic.jobShare(k) * (double) counted)
            .min()
            .orElseThrow();
    double memory =
        Math.max(
            1 / (1 - settings.sizeCorrelation()),
            batch.mean() * settings.arrivalProcess().memory());
    addIf(fewest < ENOUGH_EVENTS * BatchMeans.BATCHES, "a class has too few jobs (raise jobs)");
    addIf(
        memory > 1 && memory * BatchMeans.CELLS > fewest,
        "the traffic stays alike for longer than this run can average over (raise jobs)");
    if (settings.arrivals() instanceof ArrivalProcess.Renewal renewal) {
      Distribution gap = renewal.interarrival();
      addIf(gap.tailExponent() <= 2, "the gaps between arrivals have infinite variance");
      addIf(
          traffic.classes() > 1 && gap.atom(gap.mean()) == 1,
          "strictly regular classes keep the offset that the seed gave them");
    }
  }

  public void aboutWarmUp(WarmUp warmUp) {
    addIf(!warmUp.settled(), "the queue had not settled by the end of the warm-up");
  }

  public void aboutBatches(List<BatchMeans> means) {
    addIf(
        means.stream().anyMatch(BatchMeans::correlated),
        "the batches are still correlated (raise jobs)");
  }

  /** Doubts a rate or share of an event that can happen: none at all gives an interval of 0. */
  public void aboutEvents(String output, BatchMeans events) {
    unmeasuredIf(events.rare(), output + " is too small");
  }

  /** The same for a number of events in all. */
  public void aboutEvents(String output, long events) {
    unmeasuredIf(events < ENOUGH_EVENTS, output + " is too small");
  }

  /** Doubts a share of jobs or of time that is neither 0 nor 1 for certain. */
  public void aboutShare(String output, BatchMeans share) {
    aboutEvents(output, share);
    unmeasuredIf(share.nearlyCertain(), output + " is too near 1");
  }

  /** Doubts the shares of time at the counts from 0 to {@code upTo} that can be reached. */
  public void aboutOccupancy(String output, CountHistory history, CountRange reach, int upTo) {
    CountRange listed = new CountRange(reach.least(), Math.min(reach.most(), upTo));
    if (reach.least() == reach.most() || listed.isEmpty()) {
      return;
    }
    CountRange seen = history.wellSeen(listed);
    List<String> sides = new ArrayList<>();
    if (!seen.isEmpty() && seen.least() > listed.least()) {
      sides.add(" below " + seen.least());
    }
    if (!seen.isEmpty() && seen.most() < listed.most()) {
      sides.add(" above " + seen.most());
    }
    unmeasuredIf(!seen.equals(listed), output + String.join(" and", sides) + " is too small");
  }

  private void unmeasuredIf(boolean holds, String finding) {
    if (holds) {
      add(
          ++rareOutputs > MOST_RARE_OUTPUTS
              ? "further outputs also rest on too few events"
              : finding + " for this run to measure");
    }
  }

  /** Takes the number of jobs that finished in the class with the fewest. */
  public void aboutDepartures(double fewest) {
    addIf(fewest < ENOUGH_EVENTS, "hardly any job of a class finished (raise jobs)");
  }

  /** Returns the message for the row; null if there is no doubt. */
  public @Nullable String message() {
    return reasons.isEmpty()
        ? null
        : "the intervals cannot be trusted: " + String.join("; ", reasons);
  }
}
