package io.flowsweep.links.markmax;

import io.flowsweep.model.Inline;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.AnnotatedModel;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.parameters.Require;
import io.flowsweep.parameters.SolveOnly;
import io.flowsweep.results.Unit;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

@About(
    name = "markmax-fluid",
    summary =
        "AIMD flows at a buffer that cuts the largest flow at a threshold: how fair they are,"
            + " and how full they keep the link.",
    assumptions = {
      "Round trips are constant, and a cut takes effect at once. Cuts repeat until the total rate"
          + " is under the capacity.",
      "The FIFO buffer starts empty, and the outputs cover the time from 0 to the horizon.",
      "Under backlog the repeats all hit one flow; if the others alone fill the capacity, the"
          + " point is unstable."
    },
    example =
        """
        params:
          capacity: 70Mbps
          rtts: [12ms, 120ms]
        sweep:
          threshold: {from: 10kB, to: 1MB, count: 21, scale: log}
          variant: [backlog, rate]
        """)
public final class MarkMaxFluidModel
    implements AnnotatedModel<MarkMaxFluidModel.Parameters, MarkMaxFluidModel.Result> {

  private static final int MOST_FLOWS = 100_000;

  record Parameters(
      @Param(value = "The speed of the link.", unit = Unit.BYTES_PER_SECOND, orElse = "1")
          double capacity,
      @Param(value = "The round-trip time of each flow.", unit = Unit.SECONDS, perClass = true)
          List<Double> rtts,
      @Param(
              value = "The backlog at which a flow is cut; above 0.",
              unit = Unit.BYTES,
              decision = true)
          double threshold,
      @Param(
              value = "A flow's rate rises with the slope mss / rtt^2.",
              unit = Unit.BYTES,
              orElse = "540")
          double mss,
      @Param(
              value = "What a cut multiplies a rate by; between 0 and 1.",
              unit = Unit.RATIO,
              orElse = "0.5")
          double beta,
      @Param(
              value =
                  "Whether to cut the flow with the largest backlog (MarkMax-B) or rate"
                      + " (MarkMax-T).",
              orElse = "backlog")
          MarkMaxFluid.Variant variant,
      @Param(value = "The time to follow the flows for.", unit = Unit.SECONDS, orElse = "10000")
          double horizon,
      @Param(
              value =
                  "The rates at time 0, which sum to at most capacity; equal parts of it if"
                      + " absent.",
              unit = Unit.BYTES_PER_SECOND,
              perClass = true)
          @Nullable List<Double> initialRates,
      @Inline SolveOnly method) {}

  record Result(
      @Output(
              value = "Jain's index of the throughputs: 1 if they are equal.",
              headline = true,
              goal = Output.Goal.MAXIMIZE)
          double jain,
      @Output(value = "The total throughput over capacity.", unit = Unit.RATIO, headline = true)
          double utilization,
      @Output(
              value = "Each flow's bytes out of the buffer, over the horizon.",
              unit = Unit.BYTES_PER_SECOND,
              perClass = true)
          List<Double> throughput,
      @Output(value = "The time average of the backlog.", unit = Unit.BYTES) double meanBacklog,
      @Output(value = "Each flow's backlog at the horizon.", unit = Unit.BYTES, perClass = true)
          List<Double> finalBacklog,
      @Output("How often a rate was multiplied by beta.") long cuts,
      @Inline FluidBounds bounds) {}

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    double capacity = Magnitude.E40.positive("capacity", parameters.capacity);
    double mss = Magnitude.E40.positive("mss", parameters.mss);
    List<Double> rtts =
        Require.each(
            "rtts", parameters.rtts, MOST_FLOWS, rtt -> Magnitude.E40.positive("the time", rtt));
    double beta = parameters.beta;
    Require.that(beta > 0 && beta < 1, "beta", "be above 0 and under 1", beta);
    MarkMaxFluid.Setup setup =
        new MarkMaxFluid.Setup(
            capacity,
            rtts.stream().map(rtt -> mss / (rtt * rtt)).toList(),
            Magnitude.E40.positive("threshold", parameters.threshold),
            beta,
            parameters.variant,
            initialRates(parameters.initialRates, rtts.size(), capacity));
    MarkMaxFluid.Trajectory run =
        MarkMaxFluid.follow(setup, Magnitude.E40.positive("horizon", parameters.horizon));
    double[] throughput = Vectors.array(run.throughput());

    return Outcome.ok(
        new Result(
            Math.min(1, Vectors.jainIndex(Vectors.normalized(throughput))),
            Math.min(1, Vectors.sum(throughput) / capacity),
            run.throughput(),
            run.meanBacklog(),
            run.finalBacklog(),
            run.cuts(),
            FluidBounds.of(setup, Collections.max(rtts))));
  }

  private static List<Double> initialRates(
      @Nullable List<Double> given, int flows, double capacity) {
    if (given == null) {
      return Collections.nCopies(flows, capacity / flows);
    }
    Require.onePer("flow", "initial_rates", given.size(), flows);
    double total =
        given.stream().mapToDouble(rate -> Magnitude.E40.orZero("initial_rates", rate)).sum();
    Require.that(
        total <= capacity * (1 + 1e-14), "initial_rates", "sum to at most capacity", total);
    return given;
  }
}
