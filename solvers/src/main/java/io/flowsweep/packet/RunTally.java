package io.flowsweep.packet;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.Estimate;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.packet.network.ClassTraffic;
import io.flowsweep.packet.network.Dumbbell;
import io.flowsweep.packet.network.DumbbellConfig;
import io.flowsweep.packet.network.FlowLog;
import io.flowsweep.packet.network.FlowMeter;
import io.flowsweep.packet.network.FlowMeter.Sojourns;
import io.flowsweep.simulation.IntervalWarnings;
import io.flowsweep.simulation.statistics.Replications;
import io.flowsweep.traffic.Traffic;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers runs into the outputs of {@code tcp-link}, in memory that does not grow with them.
 *
 * <p>A run with nothing to measure is left out of that output's mean. Intervals are Student's,
 * widened for skewness for the sojourns and the queue of drawn flows. A count of losses, marks or
 * completed flows is doubted under 30; with classes and no persistent flows, the drops of one round
 * trip count as one.
 */
final class RunTally {
  private final DumbbellConfig config;
  private final Dumbbell.Awaited awaited;
  private final @Nullable RangeRuns ranges;
  private final Replications utilization = new Replications();
  private final Replications queuedBytes;
  private final Replications lossRate = new Replications();
  private final Replications marks = new Replications();
  private final Replications jain = new Replications();
  private final Replications meanSojourn;
  private final ListTally goodput = new ListTally();
  private final ListTally reverseGoodput = new ListTally();
  private final ListTally transferTime = new ListTally();
  private final ListTally classSojourn;
  private final ListTally classCompleted = new ListTally();
  private final ListTally classThroughput = new ListTally();
  private final ListTally classArrived = new ListTally();
  private final ListTally classPace = new ListTally();
  private final DriftCheck totalDrift = new DriftCheck();
  private final DriftCheck shareDrift = new DriftCheck();

  /** The outputs in which a flow counts with less than its whole time. */
  private final Set<String> cutShort = new LinkedHashSet<>();

  private long packets;
  private long losses;

  RunTally(DumbbellConfig config, Dumbbell.Awaited awaited, @Nullable RangeRuns ranges) {
    this.config = config;
    this.awaited = awaited;
    this.ranges = ranges;
    boolean busyPeriods = awaited.classes() && config.flows().drawn() != null;
    this.queuedBytes = new Replications(busyPeriods);
    this.meanSojourn = new Replications(busyPeriods);
    this.classSojourn = new ListTally(busyPeriods);
  }

  /** Returns the log for the flows of the next run. */
  FlowLog nextRun() {
    return ranges == null ? FlowLog.NONE : ranges.nextRun();
  }

  void add(Dumbbell.Run run) {
    utilization.add(run.link().utilization());
    queuedBytes.add(run.link().meanQueue());
    lossRate.add(run.link().lossRate());
    marks.add((double) run.link().marks());
    packets += run.packets();
    // Arrivals bring rare bursts of any length, where persistent flows lose at a steady pace.
    losses +=
        run.persistent().isEmpty() && !run.classes().isEmpty()
            ? run.link().lossBursts()
            : run.link().drops();
    addPersistent(run);
    addClasses(run);
    List<Sojourns> transfers = new ArrayList<>();
    for (FlowMeter meter : run.transfers()) {
      boolean waited = awaited.transfers().contains(transfers.size());
      transfers.add(sojourns(meter, waited, run, "transfer_time"));
    }
    transferTime.add(transfers, each -> mean(List.of(each)));
  }

  private void addPersistent(Dumbbell.Run run) {
    goodput.add(run.persistent(), meter -> goodput(meter, run));
    reverseGoodput.add(run.reverse(), meter -> goodput(meter, run));
    jain.add(
        fairness(run.persistent(), meter -> (double) meter.delivered() * meter.payloadShare()));
    ToDoubleFunction<FlowMeter> early = FlowMeter::deliveredEarly;
    ToDoubleFunction<FlowMeter> late = meter -> meter.delivered() - meter.deliveredEarly();
    totalDrift.add(sum(run.persistent(), early), sum(run.persistent(), late));
    shareDrift.add(fairness(run.persistent(), early), fairness(run.persistent(), late));
  }

  private void addClasses(Dumbbell.Run run) {
    List<Sojourns> counted =
        run.classes().stream()
            .map(meter -> sojourns(meter, awaited.classes(), run, "the sojourns"))
            .toList();
    meanSojourn.add(mean(counted));
    classSojourn.add(counted, each -> mean(List.of(each)));
    classCompleted.add(run.classes(), meter -> (double) meter.completed().flows());
    classThroughput.add(run.classes(), meter -> meter.completed().flows() / run.length());
    classArrived.add(run.classes(), meter -> (double) meter.arrived(run.stop()).flows());
    classPace.add(run.classes(), meter -> Double.isNaN(meter.pace()) ? null : 1 / meter.pace());
  }

  private Sojourns sojourns(FlowMeter meter, boolean waited, Dumbbell.Run run, String output) {
    if (waited && meter.pending() > 0) {
      cutShort.add(output);
    }
    return waited ? meter.arrived(run.stop()) : meter.completed();
  }

  private double goodput(FlowMeter meter, Dumbbell.Run run) {
    return (double) meter.delivered()
        * meter.payloadShare()
        * config.links().packetSize()
        / run.length();
  }

  private static @Nullable Double fairness(
      List<FlowMeter> flows, ToDoubleFunction<FlowMeter> share) {
    double[] shares = flows.stream().mapToDouble(share).toArray();
    return Vectors.sum(shares) == 0 ? null : Vectors.jainIndex(shares);
  }

  private static @Nullable Double mean(List<Sojourns> groups) {
    double flows = sum(groups, Sojourns::flows);
    return flows == 0 ? null : sum(groups, Sojourns::total) / flows;
  }

  private static <T> double sum(List<T> items, ToDoubleFunction<T> quantity) {
    return items.stream().mapToDouble(quantity).sum();
  }

  /** Returns the transfers whose mean would be over the fastest runs only. */
  Set<Integer> transfersEndedInSomeRuns() {
    return IntStream.range(0, transferTime.entries().size())
        .filter(i -> transferTime.entries().get(i).count() % utilization.count() != 0)
        .boxed()
        .collect(Collectors.toSet());
  }

  /** Returns the bytes a second at which a class's large flows went; infinity if none ended. */
  double pace(int trafficClass) {
    Estimate perPacket = classPace.entries().get(trafficClass).estimate();
    return config.links().packetSize() / (perPacket == null ? 0 : perPacket.value());
  }

  /** Needs at least one run. */
  TcpLinkResult result(@Nullable List<@Nullable String> classNames) {
    Estimate queue = requireNonNull(queuedBytes.estimate());
    return new TcpLinkResult(
        meanSojourn.estimate(),
        jain.estimate(),
        requireNonNull(utilization.estimate()),
        goodput.estimates(),
        reverseGoodput.estimates(),
        queue.transformed(1 / config.links().packetSize(), 0),
        queue.transformed(1 / config.links().capacity(), 0),
        lossRate.estimate(),
        requireNonNull(marks.estimate()),
        classCompleted.estimates(),
        classThroughput.estimates(),
        classSojourn.estimates(),
        classNames,
        transferTime.estimates(),
        packets,
        ranges == null ? null : ranges.outputs());
  }

  /** Returns what the runs themselves show to be unsound. Takes whether the queue can mark. */
  List<String> warnings(boolean marking) {
    List<String> warnings = new ArrayList<>();
    if (!cutShort.isEmpty()) {
      warnings.add(
          "some flows had not ended long after "
              + (config.window().isOpenEnded() ? "the last start" : "duration")
              + " and count with their time so far, which"
              + " makes "
              + String.join(" and ", cutShort)
              + " too low (raise duration, or lower the load)");
    }
    if (transferTime.entries().stream().anyMatch(entry -> entry.count() < utilization.count())) {
      warnings.add(
          config.window().isOpenEnded()
              ? "a transfer had not ended long after the last start; transfer_time leaves out such"
                  + " runs, and the link is measured over all that wait (give duration)"
              : "a transfer did not end within duration; transfer_time leaves out such runs");
    }
    boolean replayed = config.flows().recorded() != null;
    IntStream.range(0, awaited.classes() && !replayed ? classArrived.entries().size() : 0)
        .filter(this::piledUp)
        .findFirst()
        .ifPresent(
            k ->
                warnings.add(
                    "flows of class "
                        + k
                        + " arrived faster than they ended, so its class_throughput and"
                        + " class_sojourn are not steady (raise warmup and duration: if this"
                        + " stays, TCP cannot carry this load)"));
    if (hasIntervals() && !replayed) {
      if (totalDrift.found() || shareDrift.found()) {
        warnings.add(
            "the persistent flows differ between the halves of the window, so goodput and jain"
                + " are not steady (raise warmup and duration)");
      }
      Optional.ofNullable(rareEvents(marking).message()).ifPresent(warnings::add);
    }
    return warnings;
  }

  /**
   * In a steady state as many flows end as arrive, but for far less than the arrivals' standard
   * deviation. This finds the overload that the offered load hides, as from resent packets.
   */
  private boolean piledUp(int trafficClass) {
    double arrived = (double) classArrived.total(trafficClass);
    double deviations = utilization.count() > 1 ? 1 : 3;
    return arrived - (double) classCompleted.total(trafficClass) > deviations * Math.sqrt(arrived);
  }

  /** One run gives no interval, and runs that chance has no part in give exact values. */
  private boolean hasIntervals() {
    return utilization.count() > 1
        && (utilization.varies() || queuedBytes.varies() || config.flows().drawn() != null);
  }

  private IntervalWarnings rareEvents(boolean marking) {
    IntervalWarnings warnings = new IntervalWarnings("duration");
    ClassTraffic.Drawn drawn = config.flows().drawn();
    Traffic classes = drawn == null ? null : drawn.traffic();
    if (ranges != null) {
      ranges.addWarnings(warnings);
    }
    if (lossRate.count() > 0) {
      warnings.aboutEvents("loss_rate", losses);
    }
    if (marking) {
      warnings.aboutEvents("marks", marks.total());
    }
    for (int k = 0; classes != null && k < classes.classes(); k++) {
      if (classes.load(k) > 0) {
        warnings.aboutEvents("class_completed." + k, classCompleted.total(k));
      }
    }
    return warnings;
  }
}
