package io.flowsweep.queues.markov;

import static io.flowsweep.numerics.DenseMatrices.product;
import static io.flowsweep.numerics.DenseMatrices.sum;

import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.DenseMatrices;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.numerics.WideNumber;
import io.flowsweep.numerics.chains.MarkovChain;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A quasi-birth-death process on the levels 0 to K, solved by censoring one level after another.
 * Each output is a sum over the levels, gathered by Horner's rule on the way, so the time is linear
 * in K and the memory does not depend on it.
 */
final class FiniteQbd {
  /** The sums that are gathered, after those of the phases. */
  private static final int LEVEL = 0;

  private static final int TAIL = 1;
  private static final int EMPTY = 2;
  private static final int FULL = 3;

  private final int phases;
  private final int maxLevel;
  private final long tailFrom;

  /** Each sum over the levels so far, for a unit of time in each phase of the present level. */
  private double[][] sums;

  /** The power of two that each column of the sums is to be multiplied by. */
  private final long[] exponents;

  private FiniteQbd(int phases, int maxLevel, long tailFrom) {
    this.phases = phases;
    this.maxLevel = maxLevel;
    this.tailFrom = tailFrom;
    this.sums = new double[phases][phases + FULL + 1];
    this.exponents = new long[phases + FULL + 1];
  }

  static QbdModel.Result solve(
      QbdBlocks blocks, double[][] first, double[][] last, int maxLevel, long level) {
    int phases = first.length;
    QbdModel.Result result =
        new FiniteQbd(phases, maxLevel, level).censor(blocks, last, first, maxLevel, -1);
    if (result == null) {
      result = new FiniteQbd(phases, maxLevel, level).censor(blocks.mirrored(), first, last, 0, 1);
    }
    if (result == null) {
      throw NoResultException.invalid(
          "up, local and down must lead from every state to level 0, or from every state to"
              + " max_level");
    }
    return result;
  }

  /** Works from one end to the other; returns null if some state never leads there. */
  private QbdModel.@Nullable Result censor(
      QbdBlocks blocks, double[][] atStart, double[][] atEnd, int start, int step) {
    double[][] censored = atStart;
    gather(start);
    for (int done = 1; done <= maxLevel; done++) {
      double[][] stay = DenseMatrices.occupation(censored, DenseMatrices.rowSums(blocks.down));
      if (!Double.isFinite(Vectors.sum(DenseMatrices.rowSums(stay)))) {
        return null;
      }
      double[][] ratio = product(blocks.up, stay);
      censored = sum(done == maxLevel ? atEnd : blocks.local, product(ratio, blocks.down));
      sums = product(ratio, sums);
      gather(start + step * done);
    }
    String name = (step < 0 ? "local_first" : "local_last") + ", with the other blocks,";
    return result(MarkovChain.longRun(name, censored));
  }

  /** Adds a level's own share to each sum, and brings each column back to the scale of 1. */
  private void gather(int level) {
    for (int column = 0; column < exponents.length; column++) {
      double own =
          switch (column - phases) {
            case LEVEL -> level;
            case TAIL -> level >= tailFrom ? 1 : 0;
            case EMPTY -> level == 0 ? 1 : 0;
            case FULL -> level == maxLevel ? 1 : 0;
            default -> 1;
          };
      double largest = 0;
      for (double[] row : sums) {
        largest = Math.max(largest, row[column]);
      }
      long exponent = largest == 0 ? 0 : exponents[column] + Math.getExponent(largest);
      exponent = own > 0 ? Math.max(0, exponent) : exponent;
      for (int i = 0; i < phases; i++) {
        sums[i][column] = WideNumber.shifted(sums[i][column], exponents[column] - exponent);
        if (column >= phases || column == i) {
          sums[i][column] += WideNumber.shifted(own, -exponent);
        }
      }
      exponents[column] = exponent;
    }
  }

  private QbdModel.Result result(double[] endLaw) {
    double[] mantissas = product(endLaw, sums);
    List<WideNumber> weights =
        IntStream.range(0, exponents.length)
            .mapToObj(j -> WideNumber.of(mantissas[j], exponents[j]))
            .toList();
    WideNumber total = weights.stream().limit(phases).reduce(WideNumber.ZERO, WideNumber::plus);
    if (total.mantissa() == 0) {
      throw NoResultException.notConverged(
          "the phases differ in scale by more than a double holds");
    }
    List<Double> shares = weights.stream().map(weight -> weight.over(total)).toList();
    return new QbdModel.Result(
        shares.get(phases + LEVEL),
        shares.get(phases + EMPTY),
        Math.min(1, shares.get(phases + TAIL)),
        shares.subList(0, phases),
        shares.get(phases + FULL),
        /* decayRatio= */ null);
  }
}
