package io.flowsweep.queues.fifo;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.model.Estimate;
import io.flowsweep.model.Inline;
import io.flowsweep.model.OneOf;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import io.flowsweep.simulation.RunLength;
import io.flowsweep.simulation.Simulated;
import io.flowsweep.simulation.SimulatedModel;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.arrivals.ArrivalProcess;
import io.flowsweep.traffic.Saturation;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficClass;
import io.flowsweep.traffic.TrafficParameters;
import java.util.List;
import org.jspecify.annotations.Nullable;

@About(
    name = "fifo-queue",
    summary =
        "One FIFO queue with smooth or bursty arrivals: how long packets wait, and how often too"
            + " long.",
    assumptions = {
      "The buffer is unlimited, and the load is below 1; otherwise the point is unstable.",
      "For renewal arrivals the formula gives the waits only if sizes are exponential, and"
          + " otherwise Kingman's bound.",
      "For on_off arrivals the formula needs exponential periods and poisson spacing."
    },
    example =
        """
        params:
          capacity: 100Mbps
          size: {type: deterministic, mean: 1500B}
          arrivals: {type: mmpp, generator: [[-0.2, 0.2], [0.1, -0.1]], rates: [1.4, 0.2]}
        sweep:
          wait_limit: {from: 0ms, to: 10ms, count: 21}
          load: [0.5, 0.7, 0.9]
        """)
public final class FifoQueueModel
    implements SimulatedModel<FifoQueueModel.Parameters, FifoQueueModel.WithClasses> {

  @OneOf({"size", "classes"})
  @OneOf(
      value = {"load", "arrival_rate"},
      required = false)
  @OneOf(
      value = {"classes", "arrival_rate"},
      required = false)
  record Parameters(
      @Param(value = "The law of packet sizes.", unit = Unit.BYTES) @Nullable Distribution size,
      @Param("Several classes, which count as their mixture in one stream.")
          @Nullable List<TrafficParameters.ClassParameters> classes,
      @Param(
              value = "The offered load. Without it or arrival_rate, arrivals keep their own rate.",
              unit = Unit.RATIO)
          @Nullable Double load,
      @Param(value = "Packets per unit time.", unit = Unit.PER_SECOND) @Nullable Double arrivalRate,
      @Param(value = "The server's speed.", unit = Unit.BYTES_PER_SECOND, orElse = "1")
          double capacity,
      @Param(
              value = "The wait that wait_tail and tail_bound are about.",
              unit = Unit.SECONDS,
              orElse = "0")
          double waitLimit,
      @Inline SimulationParameters simulation)
      implements Simulated {}

  record Result(
      @Output(
              value = "The offered load: the share of time for which the server is busy.",
              unit = Unit.RATIO)
          double utilization,
      @Output(
              value = "The mean time before a packet's service starts.",
              unit = Unit.SECONDS,
              headline = true)
          @Nullable Estimate meanWait,
      @Output(value = "The mean time from arrival to departure.", unit = Unit.SECONDS)
          @Nullable Estimate meanSojourn,
      @Output(value = "The share of packets that wait.", unit = Unit.RATIO)
          @Nullable Estimate waitProbability,
      @Output(
              value = "The share of packets that wait longer than wait_limit.",
              unit = Unit.RATIO,
              headline = true)
          @Nullable Estimate waitTail,
      @Output("The number of packets present, averaged over time.") @Nullable Estimate meanNumber,
      @Output(
              value = "The time that the work present would take, averaged over time.",
              unit = Unit.SECONDS)
          @Nullable Estimate meanWorkload,
      @Output(
              value = "The mean absolute difference between successive sojourns; null if solved.",
              unit = Unit.SECONDS)
          @Nullable Estimate meanJitter,
      @Output(
              value =
                  "How fast the logarithm of wait_tail falls with a large wait_limit; null if"
                      + " simulated.",
              unit = Unit.PER_SECOND)
          @Nullable Double decayRate,
      @Output(
              value = "Kingman's bound on wait_tail; solved for Poisson and renewal arrivals only.",
              unit = Unit.RATIO)
          @Nullable Double tailBound,
      @Output(
              value = "The Poisson rate that gives the same waits; solved for GI/M/1 only.",
              unit = Unit.PER_SECOND)
          @Nullable Double equivalentRate,
      @Inline @Nullable RunLength length) {

    /**
     * Returns the row of a queue for which the formula knows nothing of the waits but their decay.
     */
    static Result ofBounds(double load, double decay, @Nullable Double bound) {
      return new Result(load, null, null, null, null, null, null, null, decay, bound, null, null);
    }
  }

  record WithClasses(
      @Inline Result all,
      @Output(
              value =
                  "The mean sojourn of each class; null without classes, or with size_correlation.",
              unit = Unit.SECONDS,
              perClass = true)
          @Nullable List<Estimate> classSojourn,
      @Output(value = TrafficParameters.CLASS_NAME_DOC, perClass = true)
          @Nullable List<@Nullable String> className) {}

  @Override
  public Outcome<WithClasses> evaluate(Parameters given, Workspace workspace) {
    return ofStream(given, workspace).map(all -> withClasses(given, all));
  }

  /** Where sizes are independent, a packet's wait does not depend on its own class. */
  private static WithClasses withClasses(Parameters given, Result all) {
    if (given.classes == null) {
      return new WithClasses(all, /* classSojourn= */ null, /* className= */ null);
    }
    Estimate wait = all.meanWait;
    return new WithClasses(
        all,
        wait == null || given.simulation.sizeCorrelation() > 0
            ? null
            : given.classes.stream()
                .map(k -> wait.transformed(1, k.size().mean() / given.capacity))
                .toList(),
        TrafficParameters.names(given.classes, TrafficParameters.ClassParameters::name));
  }

  private static Outcome<Result> ofStream(Parameters given, Workspace workspace) {
    ArrivalProcess pattern = given.simulation.arrivalProcess();
    Magnitude.E100.positive("capacity", given.capacity);
    double limit = Require.atLeast("wait_limit", given.waitLimit, 0) * given.capacity;
    Double rate =
        given.classes == null && given.load == null
            ? (Double) pattern.rateOrOwn(given.arrivalRate)
            : null;
    Traffic traffic =
        new TrafficParameters(given.size, given.classes, given.load, rate, given.capacity)
            .resolve();
    if (given.simulation.simulates()) {
      Saturation.requireStable(traffic.load());
      Distribution size = traffic.mixedSize(workspace);
      Traffic stream =
          Traffic.of(List.of(TrafficClass.withLoad(size, traffic.load())), given.capacity);
      return LindleySimulation.run(stream, size, given.simulation, limit);
    }
    Require.simulationIf(given.simulation.sizeCorrelation() > 0, "size_correlation");
    PacketSizes sizes = new PacketSizes(traffic, workspace);
    return FifoQueue.solve(pattern, sizes, traffic.load(), limit)
        .map(waits -> result(waits, traffic, sizes, limit));
  }

  private static Result result(Waits waits, Traffic traffic, PacketSizes sizes, double limit) {
    double load = traffic.load();
    double capacity = traffic.capacity();
    double mean = sizes.law.mean();
    double decay = waits.decay() * capacity;
    Double bound =
        waits.bounded()
            ? (Double) (limit == 0 || decay == 0 ? 1 : Math.exp(-waits.decay() * limit))
            : null;
    Waits.Law law = waits.law();
    if (law == null) {
      return Result.ofBounds(load, decay, bound);
    }
    Double equivalentLoad = waits.equivalentLoad();
    return new Result(
        load,
        Estimate.exact(law.mean() / capacity),
        Estimate.exact((law.mean() + mean) / capacity),
        Estimate.exact(law.probability()),
        Estimate.exact(law.tail()),
        Estimate.exact(load * (law.mean() / mean + 1)),
        Estimate.exact(
            load == 0 ? 0 : load * (law.mean() + sizes.halfSecondMoment() / mean) / capacity),
        /* meanJitter= */ null,
        decay,
        bound,
        equivalentLoad == null ? null : equivalentLoad * capacity / mean,
        /* length= */ null);
  }
}
