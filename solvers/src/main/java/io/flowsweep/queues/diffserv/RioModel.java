package io.flowsweep.queues.diffserv;

import io.flowsweep.model.Estimate;
import io.flowsweep.model.Inline;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.Require;
import io.flowsweep.queues.markov.ExponentialService;
import io.flowsweep.results.Unit;
import io.flowsweep.simulation.RunLength;
import io.flowsweep.simulation.Simulated;
import io.flowsweep.simulation.SimulatedModel;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.arrivals.ArrivalProcess;
import org.jspecify.annotations.Nullable;

@About(
    name = "rio",
    summary =
        "RED with In and Out: the loss and the delay of each class under given drop profiles.",
    assumptions = {
      "Service times are exponential, and both classes share one FIFO buffer.",
      "Drops follow the packets present at that instant, not an average, and no source slows"
          + " down.",
      "One draw decides a whole batch; what then does not fit is lost.",
      "arrival_rate counts packets, but jobs, counted_jobs and warmup_jobs count a batch as one.",
      "The formula takes Poisson arrivals."
    },
    example =
        """
        params:
          buffer: 100
          in_drop: {min: 60, max: 100, max_probability: 0.5}
          out_drop: {min: 30, max: 100, max_probability: 0.95}
        sweep:
          load: {from: 0.8, to: 2, step: 0.05}
          in_fraction: [0.5, 0.9]
        """)
public final class RioModel implements SimulatedModel<RioModel.Parameters, RioModel.Result> {
  static final String IN_FRACTION = "The In class's share of the packets offered, from 0 to 1.";
  static final String IN_LOSS = "The share of In packets that are lost.";
  static final String IN_THROUGHPUT = "In packets served per unit time.";
  static final String IN_SOJOURN =
      "The mean time from arrival to departure of an accepted In packet.";
  static final String OUT_SOJOURN =
      "The mean time from arrival to departure of an accepted Out packet.";

  record Parameters(
      @Inline ExponentialService traffic,
      @Param("The most packets present, the one in service included.") long buffer,
      @Param(value = IN_FRACTION, unit = Unit.RATIO) double inFraction,
      @Param("When In packets are dropped early; tail drop if absent.")
          @Nullable DropProfile inDrop,
      @Param("When Out packets are dropped early; tail drop if absent.")
          @Nullable DropProfile outDrop,
      @Param(value = "How many In packets arrive together.", orElse = "1") long inBatch,
      @Param(value = "How many Out packets arrive together.", orElse = "1") long outBatch,
      @Inline SimulationParameters simulation)
      implements Simulated {}

  record Result(
      @Output(value = IN_LOSS, unit = Unit.RATIO, headline = true) @Nullable Estimate inLoss,
      @Output(value = "The share of Out packets that are lost.", unit = Unit.RATIO, headline = true)
          @Nullable Estimate outLoss,
      @Output(value = "The share of all packets that are lost.", unit = Unit.RATIO)
          @Nullable Estimate lossProbability,
      @Output(value = IN_THROUGHPUT, unit = Unit.PER_SECOND) @Nullable Estimate inThroughput,
      @Output(value = "Out packets served per unit time.", unit = Unit.PER_SECOND)
          @Nullable Estimate outThroughput,
      @Output("The number of packets present, averaged over time.") @Nullable Estimate meanNumber,
      @Output(value = IN_SOJOURN, unit = Unit.SECONDS) @Nullable Estimate inSojourn,
      @Output(value = OUT_SOJOURN, unit = Unit.SECONDS) @Nullable Estimate outSojourn,
      @Output(value = "The same over all accepted packets.", unit = Unit.SECONDS, headline = true)
          @Nullable Estimate meanSojourn,
      @Output(
              value =
                  "In's share of the throughput as the load grows without bound; null with"
                      + " batches.",
              unit = Unit.RATIO)
          @Nullable Double inShareLimit,
      @Inline @Nullable RunLength length) {}

  @Override
  public Outcome<Result> evaluate(Parameters given, Workspace workspace) {
    int buffer = Require.count("buffer", given.buffer, 1);
    double inShare = Require.fraction("in_fraction", given.inFraction);
    PacketClass in =
        new PacketClass(inShare, Require.count("in_batch", given.inBatch, 1), given.inDrop, buffer);
    PacketClass out =
        new PacketClass(
            1 - inShare, Require.count("out_batch", given.outBatch, 1), given.outDrop, buffer);
    ArrivalProcess pattern = given.simulation.arrivalProcess();
    double load = given.traffic.loadOn(1, pattern.ownRate());
    if (!given.simulation.simulates()) {
      given.simulation.requireClassical();
      return Outcome.ok(new RioChain(in, out, load, given.traffic.serviceRate()).result());
    }
    if (!(pattern instanceof ArrivalProcess.Poisson) && (in.batch() > 1 || out.batch() > 1)) {
      throw NoResultException.invalid(
          (in.batch() > 1 ? "in_batch" : "out_batch") + " must be 1 unless arrivals are poisson");
    }
    return RioSimulation.run(in, out, load, given.traffic.serviceRate(), given.simulation);
  }
}
