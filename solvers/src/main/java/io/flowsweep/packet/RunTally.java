package io.flowsweep.packet;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Outcome;
import io.flowsweep.simulation.Doubts;
import io.flowsweep.simulation.Replications;
import io.flowsweep.traffic.Traffic;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers runs into the outputs of {@code tcp-link}, in memory that does not grow with them. */
final class RunTally {
  /** With more flows left open than this share of those ended, the sojourns get a warning. */
  private static final double MOST_LEFT_OPEN = 0.05;

  private final Scenario scenario;
  private final boolean marking;
  private final Replications utilization = new Replications();
  private final Replications queuedBytes = new Replications();
  private final Replications lossRate = new Replications();
  private final Replications marks = new Replications();
  private final Replications jain = new Replications();
  private final Replications meanSojourn = new Replications();
  private final Column goodput = new Column(this::goodput);
  private final Column reverseGoodput = new Column(this::goodput);
  private final Column transferTime = new Column(FlowMeter::meanSojourn);
  private final Column classSojourn = new Column(FlowMeter::meanSojourn);
  private final Column classCompleted = new Column(meter -> (double) meter.completed());
  private final Column classThroughput = new Column(this::throughput);
  private final Column classOpen = new Column(meter -> (double) meter.open());
  private long packets;
  private long drops;

  /** One quantity for each of a list of meters. */
  private static final class Column {
    private final Function<FlowMeter, @Nullable Double> quantity;
    private final List<Replications> entries = new ArrayList<>();

    Column(Function<FlowMeter, @Nullable Double> quantity) {
      this.quantity = quantity;
    }

    void add(List<FlowMeter> meters) {
      for (int i = 0; i < meters.size(); i++) {
        if (i == entries.size()) {
          entries.add(new Replications());
        }
        entries.get(i).add(quantity.apply(meters.get(i)));
      }
    }

    @Nullable List<@Nullable Estimate> estimates() {
      List<@Nullable Estimate> estimates = new ArrayList<>();
      entries.forEach(entry -> estimates.add(entry.estimate()));
      return entries.isEmpty() ? null : estimates;
    }

    double mean(int index) {
      return requireNonNull(entries.get(index).estimate()).value();
    }
  }

  /** Takes whether the forward queue can mark packets. */
  RunTally(Scenario scenario, boolean marking) {
    this.scenario = scenario;
    this.marking = marking;
  }

  void add(Dumbbell.Run run) {
    utilization.add(run.link().utilization());
    queuedBytes.add(run.link().meanQueue());
    lossRate.add(run.link().lossRate());
    marks.add((double) run.link().marks());
    jain.add(fairness(run.persistent()));
    meanSojourn.add(pooledSojourn(run.classes()));
    goodput.add(run.persistent());
    reverseGoodput.add(run.reverse());
    transferTime.add(run.transfers());
    Stream.of(classSojourn, classCompleted, classThroughput, classOpen)
        .forEach(column -> column.add(run.classes()));
    packets += run.packets();
    drops += run.link().drops();
  }

  private double goodput(FlowMeter meter) {
    return meter.delivered() * scenario.links().packetSize() / scenario.window().length();
  }

  private double throughput(FlowMeter meter) {
    return meter.completed() / scenario.window().length();
  }

  private static @Nullable Double fairness(List<FlowMeter> flows) {
    double sum = flows.stream().mapToDouble(FlowMeter::delivered).sum();
    double squares = flows.stream().mapToDouble(FlowMeter::delivered).map(g -> g * g).sum();
    return sum == 0 ? null : sum * sum / (flows.size() * squares);
  }

  private static @Nullable Double pooledSojourn(List<FlowMeter> classes) {
    long completed = classes.stream().mapToLong(FlowMeter::completed).sum();
    return completed == 0
        ? null
        : classes.stream().mapToDouble(FlowMeter::totalSojourn).sum() / completed;
  }

  /** Needs at least one run. */
  Outcome<TcpLinkResult> outcome(@Nullable List<@Nullable String> classNames) {
    Estimate queue = requireNonNull(queuedBytes.estimate());
    return Outcome.ok(
        new TcpLinkResult(
            meanSojourn.estimate(),
            jain.estimate(),
            requireNonNull(utilization.estimate()),
            goodput.estimates(),
            reverseGoodput.estimates(),
            queue.transformed(1 / scenario.links().packetSize(), 0),
            queue.transformed(1 / scenario.links().capacity(), 0),
            lossRate.estimate(),
            requireNonNull(marks.estimate()),
            classCompleted.estimates(),
            classThroughput.estimates(),
            classSojourn.estimates(),
            classNames,
            transferTime.estimates(),
            packets),
        caveat());
  }

  /** A mean over what ended leaves out the slowest flows, and nothing else would show it. */
  private @Nullable String caveat() {
    List<String> doubts = new ArrayList<>();
    for (int k = 0; k < classOpen.entries.size(); k++) {
      double open = classOpen.mean(k);
      double ended = classCompleted.mean(k);
      if (open > MOST_LEFT_OPEN * ended) {
        doubts.add(
            "the sojourns count only flows that ended, and "
                + Math.round(100 * open / (open + ended))
                + "% of class "
                + k
                + " were still open");
        break;
      }
    }
    if (transferTime.entries.stream().anyMatch(entry -> entry.count() < utilization.count())) {
      doubts.add("a transfer did not end within duration; transfer_time leaves out such runs");
    }
    String rare = rareEvents().message();
    if (rare != null) {
      doubts.add(rare);
    }
    return doubts.isEmpty() ? null : String.join("; ", doubts);
  }

  /** One run gives no interval, and runs that chance has no part in give exact values. */
  private Doubts rareEvents() {
    Doubts doubts = new Doubts();
    Traffic classes = scenario.flows().classes();
    boolean random =
        utilization.varies() || queuedBytes.varies() || (classes != null && classes.load() > 0);
    if (utilization.count() < 2 || !random) {
      return doubts;
    }
    if (lossRate.count() > 0) {
      doubts.aboutEvents("loss_rate", drops);
    }
    if (marking) {
      doubts.aboutEvents("marks", marks.total());
    }
    for (int k = 0; classes != null && k < classes.classes(); k++) {
      if (classes.load(k) > 0) {
        doubts.aboutEvents("class_completed." + k, classCompleted.entries.get(k).total());
      }
    }
    return doubts;
  }
}
