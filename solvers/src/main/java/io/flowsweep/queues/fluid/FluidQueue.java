package io.flowsweep.queues.fluid;

import io.flowsweep.model.SharedWork;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.traffic.OnOffSources;
import io.flowsweep.traffic.Saturation;
import java.util.List;
import java.util.stream.Stream;

/** A solved Markov fluid queue: all that does not depend on the buffer. */
record FluidQueue(MarkovFluid input, BacklogLaw backlog, double mean, double decay) {

  static FluidQueue of(double[][] moves, double[] rates, double capacity, Workspace workspace) {
    return workspace.shared(
        new Solving(Stream.of(moves).map(Vectors::list).toList(), Vectors.list(rates), capacity));
  }

  /**
   * Returns what the overflow probability tends to behind a heavy-tailed source. A large backlog
   * comes from one long on period, while the rest sends at its mean (Jelenkovic and Lazar, 1999).
   *
   * @param reduced the capacity that the rest leaves, between the source's mean and peak rates
   */
  static double overflowAsymptote(OnOffSources source, double reduced, double buffer) {
    double longEnough =
        source.on().truncatedAt(buffer / (source.peakRate() - reduced)).excess()
            / source.on().mean();
    return Math.min(
        1, (1 - source.onShare()) * source.meanRate() / (reduced - source.meanRate()) * longEnough);
  }

  private record Solving(List<List<Double>> moves, List<Double> rates, double capacity)
      implements SharedWork<FluidQueue> {
    @Override
    public FluidQueue compute() {
      MarkovFluid input =
          new MarkovFluid(
              moves.stream().map(Vectors::array).toArray(double[][]::new), Vectors.array(rates));
      Saturation.requireStable(input.meanRate() / capacity);
      BacklogLaw backlog = BacklogLaw.of(input, capacity);
      return new FluidQueue(input, backlog, backlog.mean(), input.decayRate(capacity));
    }

    @Override
    public int keep() {
      return 1;
    }
  }
}
