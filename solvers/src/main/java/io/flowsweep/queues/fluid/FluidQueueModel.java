package io.flowsweep.queues.fluid;

import static java.util.Objects.requireNonNull;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.OneOf;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.chains.ChainParameters;
import io.flowsweep.parameters.AnnotatedModel;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import io.flowsweep.traffic.OnOffSources;
import io.flowsweep.traffic.Saturation;
import java.util.List;
import org.jspecify.annotations.Nullable;

@About(
    name = "fluid-queue",
    summary =
        "A buffer fed by bursty fluid: how often it overflows, and what capacity meets a"
            + " target.",
    assumptions = {
      "The backlog is unlimited, and overflow is the time that it spends above buffer.",
      "Periods are exponential; or there is one source with pareto or lomax on periods, for which"
          + " only the asymptote is known.",
      "The mean input is below the capacity; otherwise the point is unstable."
    },
    example =
        """
        params:
          sources: 30
          peak_rate: 2Mbps
          on_period: {type: exponential, mean: 100ms}
          off_period: {type: exponential, mean: 250ms}
          overflow_target: 1e-6
        sweep:
          buffer: {from: 10kB, to: 500kB, count: 50}
          capacity: [22Mbps, 26Mbps, 30Mbps]
        """)
public final class FluidQueueModel
    implements AnnotatedModel<FluidQueueModel.Parameters, FluidQueueModel.Result> {
  private static final int MOST_SOURCES = 1_000;

  @OneOf({"generator", "peak_rate"})
  @OneOf({"rates", "on_period"})
  @OneOf({"generator", "off_period"})
  @OneOf({"rates", "peak_rate"})
  @OneOf(
      value = {"generator", "sources"},
      required = false)
  record Parameters(
      @Param(
              value = "The rate at which the buffer drains.",
              unit = Unit.BYTES_PER_SECOND,
              orElse = "1")
          double capacity,
      @Param(
              value = "The level of the unlimited backlog that counts as overflow.",
              unit = Unit.BYTES,
              cheap = true)
          double buffer,
      @Param(
              value =
                  "The overflow probability that equivalent_bandwidth aims at, between 0 and 1.",
              unit = Unit.RATIO,
              cheap = true)
          @Nullable Double overflowTarget,
      @Param(value = "The generator of the chain that sets the input rate.", unit = Unit.PER_SECOND)
          @Nullable List<List<Double>> generator,
      @Param(value = "The input rate in each state.", unit = Unit.BYTES_PER_SECOND)
          @Nullable List<Double> rates,
      @Param("The number of independent on/off sources, up to 1000; 1 if absent.")
          @Nullable Long sources,
      @Param(value = "The rate of a source that is on.", unit = Unit.BYTES_PER_SECOND)
          @Nullable Double peakRate,
      @Param(value = "The law of a source's on periods.", unit = Unit.SECONDS)
          @Nullable Distribution onPeriod,
      @Param(value = "The law of its off periods.", unit = Unit.SECONDS)
          @Nullable Distribution offPeriod,
      @Param(
              value = "The mean rate of lighter-tailed traffic beside one heavy-tailed source.",
              unit = Unit.BYTES_PER_SECOND,
              orElse = "0")
          double backgroundRate) {}

  record Result(
      @Output(value = "The mean input rate over the capacity.", unit = Unit.RATIO)
          double utilization,
      @Output(
              value =
                  "The share of time with a backlog above buffer; null for a heavy-tailed source.",
              unit = Unit.RATIO,
              headline = true)
          @Nullable Double overflowProbability,
      @Output(value = "The mean backlog; null for a heavy-tailed source.", unit = Unit.BYTES)
          @Nullable Double meanBacklog,
      @Output("How fast the logarithm of overflow_probability falls, per unit of a large buffer.")
          @Nullable Double decayRate,
      @Output(
              value =
                  "The capacity at which exp(-decay_rate buffer) is overflow_target; null without"
                      + " it.",
              unit = Unit.BYTES_PER_SECOND,
              headline = true)
          @Nullable Double equivalentBandwidth,
      @Output(
              value =
                  "What the overflow probability tends to in large buffers; only for a heavy-tailed"
                      + " source whose peak exceeds capacity - background_rate.",
              unit = Unit.RATIO,
              headline = true)
          @Nullable Double overflowAsymptote) {

    static Result ofHeavyTail(double utilization, @Nullable Double asymptote) {
      Double decay = asymptote == null ? null : 0.0;
      return new Result(
          utilization,
          /* overflowProbability= */ null,
          /* meanBacklog= */ null,
          decay,
          /* equivalentBandwidth= */ null,
          asymptote);
    }
  }

  @Override
  public Outcome<Result> evaluate(Parameters given, Workspace workspace) {
    Magnitude.E100.positive("capacity", given.capacity);
    Require.atLeast("buffer", given.buffer, 0);
    Require.atLeast("background_rate", given.backgroundRate, 0);
    Double target = given.overflowTarget;
    if (target != null) {
      Require.that(target > 0 && target < 1, "overflow_target", "be between 0 and 1", target);
    }
    if (given.generator != null) {
      double[][] moves = ChainParameters.generator("generator", given.generator);
      return markovian(
          given,
          moves,
          ChainParameters.rates("rates", requireNonNull(given.rates), moves.length),
          workspace);
    }
    int sources =
        Require.whole("sources", given.sources == null ? 1 : given.sources, 1, MOST_SOURCES);
    OnOffSources input =
        new OnOffSources(
            sources,
            Magnitude.E100.positive("peak_rate", requireNonNull(given.peakRate)),
            requireNonNull(given.onPeriod),
            requireNonNull(given.offPeriod));
    if (input.exponential()) {
      return markovian(given, input.moves(), input.rates(), workspace);
    }
    if (sources > 1 || input.on().tailExponent() == Double.POSITIVE_INFINITY) {
      throw NoResultException.invalid(
          "on_period and off_period must be exponential, unless sources is 1 and on_period is"
              + " pareto or lomax");
    }
    return Outcome.ok(reducedLoad(given, input));
  }

  private static Outcome<Result> markovian(
      Parameters given, double[][] moves, double[] rates, Workspace workspace) {
    if (given.backgroundRate > 0) {
      throw NoResultException.invalid(
          "background_rate needs a pareto or lomax on_period; for a constant rate, lower the"
              + " capacity");
    }
    FluidQueue solved = FluidQueue.of(moves, rates, given.capacity, workspace);
    return Outcome.ok(
        new Result(
            solved.input().meanRate() / given.capacity,
            solved.backlog().tail(given.buffer),
            solved.mean(),
            solved.decay(),
            given.overflowTarget == null
                ? null
                : solved
                    .input()
                    .equivalentBandwidth(-Math.log(given.overflowTarget) / Math.abs(given.buffer)),
            /* overflowAsymptote= */ null));
  }

  private static Result reducedLoad(Parameters given, OnOffSources source) {
    double utilization = (source.meanRate() + given.backgroundRate) / given.capacity;
    Saturation.requireStable(utilization);
    double reduced = given.capacity - given.backgroundRate;
    boolean fits = Saturation.reached(reduced, source.peakRate());
    return Result.ofHeavyTail(
        utilization, fits ? null : FluidQueue.overflowAsymptote(source, reduced, given.buffer));
  }
}
