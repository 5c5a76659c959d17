package io.flowsweep.planning.fec;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.Inline;
import io.flowsweep.model.OneOf;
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
import io.flowsweep.results.Verdict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The model {@code fec}, after Jean-Marie (2000, part VIII). */
@About(
    name = "fec",
    summary =
        "Forward error correction through a tail-drop buffer: does redundancy repay its load?",
    assumptions = {
      "The coded source and the cross traffic are Poisson, and service is exponential.",
      "Coding multiplies the source's rate by (block + redundancy) / block.",
      "Any block packets of a coded block rebuild it. A load above 1 is allowed."
    },
    example =
        """
        params:
          buffer: 20
          block: 16
          load: 0.8
        sweep:
          tagged_fraction: [0.05, 0.2, 1]
          redundancy: {from: 0, to: 12, step: 1}
        """)
public final class FecModel implements AnnotatedModel<FecModel.Parameters, FecModel.Result> {
  private static final int LARGEST_BUFFER = 1_000_000;
  private static final int MOST_PACKETS = 5_000;

  @OneOf({"load", "arrival_rate"})
  record Parameters(
      @Param(value = "arrival_rate over service_rate.", unit = Unit.RATIO) @Nullable Double load,
      @Param(value = "All packets per unit time, before coding.", unit = Unit.PER_SECOND)
          @Nullable Double arrivalRate,
      @Param(value = "The packets served per unit time.", unit = Unit.PER_SECOND, orElse = "1")
          double serviceRate,
      @Param("The packets that fit, the one in service included.") int buffer,
      @Param(
              value = "The coded source's share of the packets before coding; above 0.",
              unit = Unit.RATIO,
              orElse = "1")
          double taggedFraction,
      @Param("The data packets in a block.") int block,
      @Param(
              value = "The packets added to a block, and so the losses that it survives.",
              orElse = "0",
              decision = true,
              cheap = true)
          int redundancy,
      @Param("Searches from 0 to this for best_redundancy.") @Nullable Integer maxRedundancy,
      @Inline SolveOnly method) {}

  record Result(
      @Output(
              value = "The probability that a block cannot be rebuilt.",
              unit = Unit.RATIO,
              headline = true,
              goal = Output.Goal.MINIMIZE)
          double blockLoss,
      @Output(
              value = "The share of packets that are lost and not rebuilt.",
              unit = Unit.RATIO,
              headline = true)
          double residualLoss,
      @Output(value = "The share of packets that find the buffer full.", unit = Unit.RATIO)
          double packetLoss,
      @Output(value = "The load with the redundancy.", unit = Unit.RATIO) double offeredLoad,
      @Output(
              value = "The probability that 0, 1, 2, ... of a coded block's packets are lost.",
              unit = Unit.RATIO)
          List<Double> lossDistribution,
      @Output(
              value =
                  "The least redundancy with the least block loss; null without max_redundancy.",
              decision = true)
          @Nullable Integer bestRedundancy,
      @Output(value = "The block loss at best_redundancy.", unit = Unit.RATIO)
          @Nullable Double bestBlockLoss) {}

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    CodedSource source = source(parameters);
    int redundancy = Require.whole("redundancy", parameters.redundancy, 0, MOST_PACKETS);
    Integer most =
        parameters.maxRedundancy == null
            ? null
            : Require.whole("max_redundancy", parameters.maxRedundancy, 0, MOST_PACKETS);
    int packets = source.block() + redundancy;
    if (source.taggedLoad() == 0) {
      return Outcome.ok(
          withoutTraffic(packets, most != null),
          most == null || most == 0 ? null : Verdict.FLAT.text("block_loss", "redundancy"));
    }
    CodedSource.Best best =
        most == null ? null : workspace.shared(new CodedSource.Search(source, most));
    TaggedQueue queue = source.queue(redundancy);
    BlockLosses.Law law = BlockLosses.law(queue, packets);
    double blockLoss = 0;
    double unrepaired = 0;
    for (int lost = packets; lost > redundancy; lost--) {
      blockLoss += law.byCount().get(lost);
      unrepaired += lost * law.byCount().get(lost);
    }
    return Outcome.ok(
        new Result(
            Math.min(1, blockLoss),
            Math.min(1, unrepaired / packets),
            law.packetLoss(),
            queue.load(),
            law.byCount(),
            best == null ? null : best.redundancy(),
            best == null ? null : best.blockLoss()),
        best == null ? null : best.caveat());
  }

  private static Result withoutTraffic(int packets, boolean searched) {
    double[] law = new double[packets + 1];
    law[0] = 1;
    return new Result(0, 0, 0, 0, Vectors.list(law), searched ? 0 : null, searched ? 0.0 : null);
  }

  private static CodedSource source(Parameters parameters) {
    double serviceRate = Magnitude.E50.positive("service_rate", parameters.serviceRate);
    double load =
        parameters.load != null
            ? Magnitude.E50.orZero("load", parameters.load)
            : Magnitude.E50.orZero(
                "arrival_rate over service_rate",
                requireNonNull(parameters.arrivalRate) / serviceRate);
    double share = Magnitude.E50.positive("tagged_fraction", parameters.taggedFraction);
    Require.that(share <= 1, "tagged_fraction", "be at most 1", share);
    return new CodedSource(
        Require.whole("buffer", parameters.buffer, 1, LARGEST_BUFFER),
        load * share,
        load * (1 - share),
        Require.whole("block", parameters.block, 1, MOST_PACKETS));
  }
}
