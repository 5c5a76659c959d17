package io.flowsweep.queues.markov;

import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.DenseMatrices;
import io.flowsweep.numerics.chains.ChainParameters;
import io.flowsweep.parameters.AnnotatedModel;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import java.util.List;
import org.jspecify.annotations.Nullable;

@About(
    name = "qbd",
    summary =
        "A quasi-birth-death process: the law of a queue whose rates depend on a Markov phase.",
    assumptions = {
      "The level moves by at most one at a time, and the same blocks hold at all inner levels.",
      "With no max_level, the point is unstable unless the level drifts down."
    },
    example =
        """
        params:
          up: [[1.5, 0], [0, 0.25]]
          local: [[-2.75, 0.25], [0.125, -1.375]]
          down: [[1, 0], [0, 1]]
        sweep:
          max_level: {from: 10, to: 100, step: 10}
        """)
public final class QbdModel implements AnnotatedModel<QbdModel.Parameters, QbdModel.Result> {

  enum Clock {
    CONTINUOUS,
    DISCRETE
  }

  record Parameters(
      @Param("The moves between phases that raise the level by one.") List<List<Double>> up,
      @Param("The moves between phases within a level.") List<List<Double>> local,
      @Param("The moves between phases that lower the level by one.") List<List<Double>> down,
      @Param("The moves within level 0; local + down if absent.")
          @Nullable List<List<Double>> localFirst,
      @Param("The highest level, at least 1; unlimited if absent.") @Nullable Long maxLevel,
      @Param("The moves within max_level; local + up if absent.")
          @Nullable List<List<Double>> localLast,
      @Param(
              value = "Whether the blocks hold rates, whose rows sum to 0, or probabilities.",
              orElse = "continuous")
          Clock clock,
      @Param(value = "The level that level_tail is about.", orElse = "1") long level) {}

  record Result(
      @Output(value = "The mean level.", headline = true) double meanLevel,
      @Output(value = "The probability of level 0.", unit = Unit.RATIO) double emptyProbability,
      @Output(
              value = "The probability of the given level or a higher one.",
              unit = Unit.RATIO,
              headline = true)
          double levelTail,
      @Output("The probability of each phase.") List<Double> phaseProbabilities,
      @Output(
              value = "The probability of max_level; null without it.",
              unit = Unit.RATIO,
              headline = true)
          @Nullable Double fullProbability,
      @Output("The factor by which high levels' probabilities fall per level; null with max_level.")
          @Nullable Double decayRatio) {}

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    boolean rates = parameters.clock == Clock.CONTINUOUS;
    int total = rates ? 0 : 1;
    double[][] up = ChainParameters.square("up", parameters.up, /* signedDiagonal= */ false);
    double[][] local = block("local", parameters.local, rates, up.length);
    double[][] down = block("down", parameters.down, /* signedDiagonal= */ false, up.length);
    ChainParameters.requireRowSums("up + local + down", total, up, local, down);
    double[][] first = DenseMatrices.sum(local, down);
    if (parameters.localFirst != null) {
      first = block("local_first", parameters.localFirst, rates, up.length);
      ChainParameters.requireRowSums("local_first + up", total, first, up);
    }
    double[][] last = DenseMatrices.sum(local, up);
    if (parameters.localLast != null) {
      last = block("local_last", parameters.localLast, rates, up.length);
      ChainParameters.requireRowSums("local_last + down", total, last, down);
    }
    Require.that(parameters.level >= 0, "level", "be at least 0", parameters.level);
    QbdBlocks blocks = new QbdBlocks(up, local, down);
    return Outcome.ok(
        parameters.maxLevel == null
            ? UnlimitedQbd.solve(blocks, first, parameters.level)
            : FiniteQbd.solve(
                blocks,
                first,
                last,
                Require.count("max_level", parameters.maxLevel, 1),
                parameters.level));
  }

  private static double[][] block(
      String name, List<List<Double>> rows, boolean signedDiagonal, int phases) {
    Require.that(rows.size() == phases, name, "have as many rows as up, " + phases, rows.size());
    return ChainParameters.square(name, rows, signedDiagonal);
  }
}
