package io.flowsweep.queues.markov;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.OneOf;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.DenseMatrices;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.numerics.chains.ChainParameters;
import io.flowsweep.numerics.chains.MarkovChain;
import io.flowsweep.numerics.chains.TransientLaw;
import io.flowsweep.parameters.AnnotatedModel;
import io.flowsweep.parameters.AnnotatedModel.About;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import java.util.List;
import org.jspecify.annotations.Nullable;

@About(
    name = "markov-chain",
    summary = "A finite Markov chain: its stationary law, and its law at a given time.",
    assumptions = {"Time is discrete with transitions alone, and otherwise continuous."},
    example =
        """
        params:
          generator: [[-0.3, 0.3, 0], [0.5, -1, 0.5], [0.2, 0.4, -0.6]]
          initial: [1, 0, 0]
        sweep:
          time: {from: 0, to: 10, step: 0.5}
        """)
public final class MarkovChainModel
    implements AnnotatedModel<MarkovChainModel.Parameters, MarkovChainModel.Result> {

  @OneOf({"transitions", "generator"})
  @OneOf(
      value = {"generator", "holding_rates"},
      required = false)
  record Parameters(
      @Param("The probability of each move, by rows that sum to 1.")
          @Nullable List<List<Double>> transitions,
      @Param(
              value = "The rate of each move in continuous time, by rows that sum to 0.",
              unit = Unit.PER_SECOND)
          @Nullable List<List<Double>> generator,
      @Param(
              value = "The rate at which each state makes its transitions, in continuous time.",
              unit = Unit.PER_SECOND)
          @Nullable List<Double> holdingRates,
      @Param("The probability of each state at time 0.") @Nullable List<Double> initial,
      @Param(
              value = "When to take the transient law: whole steps in discrete time.",
              unit = Unit.SECONDS)
          @Nullable Double time) {}

  /** The second component has a capital because its name is a keyword of Java. */
  record Result(
      @Output(
              value = "The long-run share of time in each state; null if it depends on the start.",
              headline = true)
          @Nullable List<Double> stationary,
      @Output(
              value = "The probability of each state at time; null without initial and time.",
              headline = true)
          @Nullable List<Double> Transient) {}

  @Override
  public Outcome<Result> evaluate(Parameters parameters, Workspace workspace) {
    boolean discrete = parameters.generator == null && parameters.holdingRates == null;
    double[][] moves = moves(parameters);
    Double time = parameters.time;
    if (time != null) {
      Require.atLeast("time", time, 0);
      boolean countable = time == Math.rint(time) && time <= 1e18;
      Require.that(!discrete || countable, "time", "be a whole number of steps up to 1e18", time);
    }
    List<Double> later = null;
    if (parameters.initial != null) {
      Require.onePer("state", "initial", parameters.initial.size(), moves.length);
      double[] initial =
          ChainParameters.probabilities("initial", Vectors.array(parameters.initial));
      if (time != null) {
        later =
            Vectors.list(
                discrete
                    ? TransientLaw.afterSteps(initial, moves, time.longValue())
                    : TransientLaw.afterTime(initial, moves, time));
      }
    }
    List<int[]> closed = MarkovChain.closedClasses(moves);
    if (closed.size() > 1) {
      return Outcome.ok(new Result(null, later));
    }
    String name = parameters.generator == null ? "transitions" : "generator";
    return Outcome.ok(
        new Result(Vectors.list(MarkovChain.stationaryOn(name, moves, closed.get(0))), later));
  }

  /** Returns the probabilities in discrete time; else the rates, with zeros on the diagonal. */
  private static double[][] moves(Parameters parameters) {
    if (parameters.generator != null) {
      return ChainParameters.generator("generator", parameters.generator);
    }
    double[][] given =
        ChainParameters.square(
            "transitions", requireNonNull(parameters.transitions), /* signedDiagonal= */ false);
    ChainParameters.requireRowSums("transitions", 1, given);
    double[][] jumps = DenseMatrices.stochastic(given);
    if (parameters.holdingRates == null) {
      return jumps;
    }
    double[] holding =
        ChainParameters.rates("holding_rates", parameters.holdingRates, jumps.length);
    return DenseMatrices.offDiagonal(DenseMatrices.product(DenseMatrices.diagonal(holding), jumps));
  }
}
