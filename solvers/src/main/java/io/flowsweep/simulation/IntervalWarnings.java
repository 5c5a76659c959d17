package io.flowsweep.simulation;

import io.flowsweep.simulation.arrivals.ArrivalProcess;
import io.flowsweep.simulation.arrivals.Batch;
import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.simulation.statistics.CountHistory;
import io.flowsweep.simulation.statistics.CountRange;
import io.flowsweep.traffic.Traffic;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The outputs of one run whose intervals may be too short, each with the reason. What is said of
 * the run as a whole is not said again of one output.
 */
public final class IntervalWarnings {

  private static final String WHOLE_RUN = "the intervals";

  /** Keeps the message short for a row with a thousand classes. */
  private static final int MOST_NAMED = 8;

  /** The reasons, under the outputs that they concern. */
  private final Map<String, Set<String>> untrusted = new LinkedHashMap<>();

  private final Set<String> unmeasured = new LinkedHashSet<>();
  private final List<String> thinPercentiles = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private final String length;
  private boolean meansUntrusted;
  private long enoughJobs;

  public IntervalWarnings() {
    this("jobs");
  }

  /** Takes the parameter that makes a run longer. */
  public IntervalWarnings(String length) {
    this.length = length;
  }

  /** Warns of every output. */
  public void addIf(boolean holds, String reason) {
    addIf(holds, WHOLE_RUN, reason);
    meansUntrusted |= holds;
  }

  /** Warns of the outputs that a phrase names. */
  public void addIf(boolean holds, String outputs, String reason) {
    if (holds) {
      untrusted.computeIfAbsent(outputs, key -> new LinkedHashSet<>()).add(reason);
    }
  }

  /** Says something that is no doubt about an interval. */
  public void remarkIf(boolean holds, String remark) {
    if (holds) {
      remarks.add(remark);
    }
  }

  /** Returns what was said that holds for a run without intervals too. */
  List<String> remarks() {
    return remarks;
  }

  /**
   * Warns of the main output, and those that move with it, if the run is too short for the queue.
   */
  public void aboutLength(String mainOutput, RunNeeds needs, long counted) {
    aboutLength(mainOutput, List.of(needs), counted);
  }

  /** The same for several needs, with one length that meets them all. */
  public void aboutLength(String mainOutput, List<RunNeeds> needs, long counted) {
    meansUntrusted |=
        warnOfLength(
            mainOutput + " and the other outputs that large jobs or long queues affect",
            needs,
            counted);
  }

  private boolean warnOfLength(String outputs, List<RunNeeds> needs, long counted) {
    String reason = first(needs, RunNeeds::hopeless);
    String lack = reason == null ? lack(needs, counted) : null;
    if (lack != null) {
      long enough = roundAbove(counted);
      while (enough <= SimulationParameters.MOST_JOBS && lack(needs, enough) != null) {
        enough = roundAbove(enough);
      }
      boolean reachable = enough <= SimulationParameters.MOST_JOBS;
      enoughJobs = Math.max(enoughJobs, reachable ? enough : 0);
      reason = lack + (reachable ? " (raise jobs to " + enough + ")" : ", in a run of any length");
    }
    if (reason != null) {
      addIf(true, outputs, reason);
    }
    return reason != null;
  }

  private static @Nullable String lack(List<RunNeeds> needs, long counted) {
    return first(needs, need -> need.lack(counted));
  }

  private static @Nullable String first(
      List<RunNeeds> needs, Function<RunNeeds, @Nullable String> reason) {
    return needs.stream().map(reason).filter(Objects::nonNull).findFirst().orElse(null);
  }

  /** Returns the next number that is written as one digit and zeros. */
  private static long roundAbove(long count) {
    long step = 1;
    while (count / step >= 10) {
      step *= 10;
    }
    return (count / step + 1) * step;
  }

  /** Returns the jobs that would mend what {@link #aboutLength} found; 0 if none would. */
  long enoughJobs() {
    return enoughJobs;
  }

  /** Warns of the entries of a list by class whose class is too rare, or whose large jobs are. */
  public void aboutClasses(String output, Traffic traffic, @Nullable RunNeeds needs, long counted) {
    for (int k = 0; !meansUntrusted && traffic.classes() > 1 && k < traffic.classes(); k++) {
      String outputs = output + "." + k + " and the other outputs of that class";
      boolean few =
          traffic.jobShare(k) * (double) counted < BatchMeans.ENOUGH_EVENTS * BatchMeans.BATCHES;
      if (traffic.load(k) > 0) {
        addIf(few, outputs, "the class has too few jobs (raise jobs)");
        if (!few && needs != null) {
          warnOfLength(outputs, List.of(needs.ofClass(traffic, k)), counted);
        }
      }
    }
  }

  /**
   * What the pattern of the traffic tells: a run may look steady because it has seen too little.
   */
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
    addIf(
        counted < BatchMeans.ENOUGH_EVENTS * BatchMeans.BATCHES,
        "the run has too few jobs (raise jobs)");
    if (memory == Double.POSITIVE_INFINITY) {
      addIf(true, "the periods have infinite variance, so no run is long enough");
    } else {
      addIf(
          memory > 1 && memory * BatchMeans.CELLS > fewest,
          "the traffic stays alike for longer than this run can average over (raise jobs)");
    }
    if (settings.arrivals() instanceof ArrivalProcess.Renewal renewal) {
      addIf(
          renewal.interarrival().tailExponent() <= 2,
          "the gaps between arrivals have infinite variance");
      addIf(
          traffic.classes() > 1 && renewal.regular(),
          "strictly regular classes keep the offset that the seed gave them");
    }
  }

  public void aboutWarmUp(WarmUp warmUp) {
    addIf(!warmUp.settled(), "the queue had not settled by the end of the warm-up (raise jobs)");
  }

  /** Warns of the whole run if its main quantity drifts too slowly. */
  public void aboutBatches(BatchMeans main) {
    addIf(!meansUntrusted && main.correlated(), "the batches are still correlated (raise jobs)");
  }

  /** Warns of one output that drifts too slowly. */
  public void aboutBatches(String output, BatchMeans means) {
    addIf(
        !meansUntrusted && means.correlated(),
        output,
        "its batches are still correlated (raise jobs)");
  }

  /** Warns of a rate or share of an event that can happen: none at all gives an interval of 0. */
  public void aboutEvents(String output, BatchMeans events) {
    unmeasuredIf(events.rare(), output + " is too small");
    if (!events.rare()) {
      aboutBatches(output, events);
    }
  }

  /** The same for a number of events in all. */
  public void aboutEvents(String output, long events) {
    unmeasuredIf(events < BatchMeans.ENOUGH_EVENTS, output + " is too small");
  }

  /** Warns of a share of jobs or of time that is neither 0 nor 1 for certain. */
  public void aboutShare(String output, BatchMeans share) {
    if (share.nearlyCertain()) {
      unmeasuredIf(true, output + " is too near 1");
    } else {
      aboutEvents(output, share);
    }
  }

  /** Warns of the shares of time at the counts from 0 to {@code upTo} that can be reached. */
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

  /** Warns of a mean over some of the jobs, if the run has met too few of those. */
  public void aboutSubset(String output, BatchMeans means) {
    unmeasuredIf(means.rare(), output + " has too few jobs");
  }

  /** Warns of a percentile, given the number of jobs beyond it, and returns whether it did. */
  public boolean aboutPercentile(String output, double beyond) {
    // The count is a share of a whole number, which must not round to just under the limit.
    boolean thin = beyond > 0 && Math.round(beyond) < BatchMeans.ENOUGH_EVENTS;
    if (thin) {
      thinPercentiles.add(output);
    }
    return thin;
  }

  private void unmeasuredIf(boolean holds, String finding) {
    if (holds) {
      unmeasured.add(finding + " for this run to measure");
    }
  }

  /** Returns the message for the row; null if there is nothing to say. */
  public @Nullable String message() {
    List<String> distrust = new ArrayList<>();
    untrusted.forEach(
        (outputs, reasons) ->
            distrust.add(outputs + " cannot be trusted: " + String.join(", and ", reasons)));
    List<String> clauses = new ArrayList<>(remarks);
    clauses.addAll(shortened(distrust, "further outputs cannot be trusted either"));
    clauses.addAll(
        shortened(List.copyOf(unmeasured), "further outputs also rest on too few events"));
    if (!thinPercentiles.isEmpty()) {
      clauses.add(
          "under "
              + BatchMeans.ENOUGH_EVENTS
              + " jobs lie beyond "
              + String.join(", ", shortened(thinPercentiles, "and further percentiles"))
              + ", too few to measure that (raise "
              + length
              + ")");
    }
    return clauses.isEmpty() ? null : String.join("; ", clauses);
  }

  private static List<String> shortened(List<String> all, String rest) {
    List<String> shown = new ArrayList<>(all.subList(0, Math.min(all.size(), MOST_NAMED)));
    if (all.size() > MOST_NAMED) {
      shown.add(rest);
    }
    return shown;
  }
}
