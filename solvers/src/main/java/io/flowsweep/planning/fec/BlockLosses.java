package io.flowsweep.planning.fec;

import io.flowsweep.model.Cancellation;
import io.flowsweep.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/**
 * The losses among consecutive tagged packets. A loss leaves the queue exactly full, so the runs of
 * accepted packets between losses are independent, and the queue is needed only for one run's law.
 *
 * <p>Let G(z) and S(z) have as coefficients the probabilities that such a run is exactly, and at
 * least, so long. The run before a block's first loss has the law πS(z), π being the probability of
 * a full queue. So j ≥ 1 of N packets are lost with the coefficient of z^(N-j) in πS²G^(j-1). All
 * terms are positive, which keeps the relative accuracy of tiny probabilities. That holds down to
 * 1e-200.
 */
final class BlockLosses {
  private BlockLosses() {}

  /** The probability that a packet is lost, and that 0, 1, 2, ... of a block are. */
  record Law(double packetLoss, List<Double> byCount) {}

  /**
   * Returns the law in O(KN + N^2.5) for a buffer K: each power of G is a product of one of √N
   * small powers and one of √N large ones, and only one coefficient of that product is needed.
   */
  static Law law(TaggedQueue queue, int packets) {
    double[] stationary = queue.stationary();
    double full = stationary[stationary.length - 1];
    double[] byCount = new double[packets + 1];
    byCount[0] = Math.min(1, queue.run(stationary, packets).atLeast[packets]);

    TaggedQueue.Run run = queue.run(queue.afterLoss(), packets - 1);
    int stride = (int) Math.ceil(Math.sqrt(packets));
    double[][] small = new double[stride][];
    small[0] = run.atLeast;
    for (int i = 1; i < stride; i++) {
      small[i] = product(small[i - 1], run.exactly, packets);
    }
    double[] leap = timesPower(new double[] {1}, run.exactly, stride, packets);
    double[] large = run.atLeast;
    for (int lost = 1; lost <= packets; lost++) {
      int accepted = packets - lost;
      int step = (lost - 1) % stride;
      if (step == 0 && lost > 1) {
        large = product(large, leap, accepted + 1);
      }
      double sum = 0;
      for (int i = 0; i <= accepted; i++) {
        sum += large[i] * small[step][accepted - i];
      }
      byCount[lost] = Math.min(1, full * sum);
    }
    return new Law(full, Vectors.list(byCount));
  }

  /**
   * Returns the probability that over {@code redundancy} of {@code block + redundancy} packets are
   * lost, divided by π. That happens if fewer than {@code block} packets are accepted before loss
   * number {@code redundancy + 1}, so it is the sum of so many coefficients of SG^redundancy.
   */
  static double failureOverPacketLoss(TaggedQueue queue, int block, int redundancy) {
    TaggedQueue.Run run = queue.run(queue.afterLoss(), block - 1);
    return Vectors.sum(timesPower(run.atLeast, run.exactly, redundancy, block));
  }

  /**
   * Returns the probability that at most {@code redundancy} are lost, which keeps its digits where
   * its complement rounds to 1. The last packet needed then ends a part of the first run, or of one
   * of the {@code redundancy} runs that follow.
   */
  static double recovery(TaggedQueue queue, int block, int redundancy) {
    TaggedQueue.Run first = queue.run(queue.stationary(), block);
    TaggedQueue.Run later = queue.run(queue.afterLoss(), block);
    double[] last = later.atLeast.clone();
    last[0] = 0;
    double[] ends = product(first.exactly, last, block + 1);
    return first.atLeast[block] + timesSumOfPowers(ends, later.exactly, redundancy)[block];
  }

  /** Returns factor × (1 + base + base² + ...), with {@code count} powers, by doubling. */
  private static double[] timesSumOfPowers(double[] factor, double[] base, int count) {
    int terms = factor.length;
    double[] result = new double[terms];
    double[] stretch = factor;
    double[] square = base;
    for (int left = count; left > 0; left /= 2) {
      if (left % 2 == 1) {
        result = MathArrays.ebeAdd(stretch, product(result, square, terms));
      }
      if (left > 1) {
        stretch = MathArrays.ebeAdd(stretch, product(stretch, square, terms));
        square = product(square, square, terms);
      }
    }
    return result;
  }

  private static double[] timesPower(double[] factor, double[] base, int exponent, int terms) {
    double[] result = Arrays.copyOf(factor, terms);
    double[] square = base;
    for (int left = exponent; left > 0; left /= 2) {
      if (left % 2 == 1) {
        result = product(result, square, terms);
      }
      if (left > 1) {
        square = product(square, square, terms);
      }
    }
    return result;
  }

  /** Multiplies two power series, each of at least {@code terms} terms. */
  private static double[] product(double[] a, double[] b, int terms) {
    Cancellation.check();
    double[] product = new double[terms];
    for (int i = 0; i < terms; i++) {
      double factor = a[i];
      if (factor >= TaggedQueue.NEGLIGIBLE) {
        for (int j = i; j < terms; j++) {
          product[j] += factor * b[j - i];
        }
      }
    }
    return product;
  }
}
