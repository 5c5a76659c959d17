package io.flowsweep.queues.markov;

import static io.flowsweep.numerics.DenseMatrices.occupation;
import static io.flowsweep.numerics.DenseMatrices.product;
import static io.flowsweep.numerics.DenseMatrices.rowSums;
import static io.flowsweep.numerics.DenseMatrices.sum;

import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.DenseMatrices;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.numerics.chains.MarkovChain;
import io.flowsweep.traffic.Saturation;

/**
 * The moves of a quasi-birth-death process away from its boundaries. The diagonal of {@code local}
 * is never read, so rates and one-step probabilities serve alike.
 */
public final class QbdBlocks {
  /** Step n reaches 2^n levels up, and the ratio of two doubles is under 2^2100. */
  private static final int MOST_DOUBLINGS = 2_100;

  private static final double NEGLIGIBLE = 1e-200;

  final double[][] up;
  final double[][] local;
  final double[][] down;

  public QbdBlocks(double[][] up, double[][] local, double[][] down) {
    this.up = up;
    this.local = local;
    this.down = down;
  }

  /** Returns the process with its levels counted from the other end. */
  QbdBlocks mirrored() {
    return new QbdBlocks(down, local, up);
  }

  /** Returns whether the level falls in the long run, from whichever phase. */
  boolean driftsDown() {
    double[][] phases = sum(sum(up, local), down);
    return MarkovChain.closedClasses(phases).stream()
        .map(closed -> MarkovChain.stationaryOn("up + local + down", phases, closed))
        .noneMatch(
            law ->
                Saturation.reached(Vectors.dot(law, rowSums(up)), Vectors.dot(law, rowSums(down))));
  }

  /**
   * Returns G, the law of the phase in which the level first falls by one, for a process that
   * drifts down. This is the logarithmic reduction of Latouche and Ramaswami (1993), with each
   * inverse taken from row sums so that nothing is subtracted.
   */
  public double[][] firstDescent() {
    double[][] stay = occupation(local, rowSums(sum(up, down)));
    double[][] rise = product(stay, up);
    double[][] fall = product(stay, down);
    double[][] descent = fall;
    double[][] escaped = rise;
    for (int step = 0; step < MOST_DOUBLINGS; step++) {
      if (DenseMatrices.norm(escaped) < NEGLIGIBLE) {
        return descent;
      }
      double[][] twiceUp = product(rise, rise);
      double[][] twiceDown = product(fall, fall);
      stay =
          occupation(
              sum(product(rise, fall), product(fall, rise)), rowSums(sum(twiceUp, twiceDown)));
      rise = product(stay, twiceUp);
      fall = product(stay, twiceDown);
      descent = sum(descent, product(escaped, fall));
      escaped = product(escaped, rise);
    }
    throw NoResultException.notConverged("the logarithmic reduction did not settle");
  }
}
