package io.flowsweep.queues.markov;

import static io.flowsweep.numerics.DenseMatrices.product;
import static io.flowsweep.numerics.DenseMatrices.sum;

import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.DenseMatrices;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.numerics.chains.MarkovChain;
import io.flowsweep.numerics.chains.PerronRoot;

/**
 * The matrix-geometric law of a quasi-birth-death process: level k has the first level's times R^k.
 */
final class UnlimitedQbd {
  private static final int MOST_SQUARINGS = 64;

  private UnlimitedQbd() {}

  static QbdModel.Result solve(QbdBlocks blocks, double[][] first, long level) {
    if (!blocks.driftsDown()) {
      throw NoResultException.unstable("the level does not drift down, so it grows without bound");
    }
    double[][] excursions = product(blocks.up, blocks.firstDescent());
    double[][] ratio =
        product(
            blocks.up,
            DenseMatrices.occupation(
                sum(blocks.local, excursions), DenseMatrices.rowSums(blocks.down)));
    double[][] censored = sum(first, excursions);
    String name = "local_first, with the other blocks,";
    double[] empty = MarkovChain.longRun(name, censored);

    // The sum of all powers of R is (I + R)(I + R^2)(I + R^4)..., which subtracts nothing.
    double[][] series = DenseMatrices.identity(empty.length);
    double[][] power = ratio;
    double[] atLevel = empty;
    long left = level;
    for (int k = 0; DenseMatrices.norm(power) != 0; k++, left /= 2) {
      if (k == MOST_SQUARINGS) {
        throw NoResultException.notConverged("the drift is too close to 0 to sum over the levels");
      }
      atLevel = left % 2 == 1 ? product(atLevel, power) : atLevel;
      series = sum(series, product(series, power));
      power = product(power, power);
    }
    double[] phases = product(empty, series);
    double total = Vectors.sum(phases);
    return new QbdModel.Result(
        Vectors.sum(product(product(phases, ratio), series)) / total,
        1 / total,
        left > 0 ? 0 : Vectors.sum(product(atLevel, series)) / total,
        Vectors.list(Vectors.normalized(phases)),
        /* fullProbability= */ null,
        PerronRoot.radius(ratio));
  }
}
