package io.flowsweep.scheduling.simulator;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.traffic.Traffic;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Whose jobs hold others up under weighted fair queueing. A class whose share does not carry its
 * load piles up for as long as a large job of another class stays. That job then adds the square of
 * its size to the sojourns, as it would in order of arrival, and a run needs more of its kind.
 */
public final class QueueShares {
  /**
   * From this part of its share on, a class takes so long to settle that it as good as piles up.
   */
  private static final double NEARLY_FULL = 0.9;

  /** The mean size by bytes, in mean sizes of the class held up, from which a pile is notable. */
  private static final double LARGE = 4;

  private QueueShares() {}

  /** Returns the classes behind whose large jobs another class piles up. */
  public static List<Integer> blockingClasses(Traffic traffic, double[] weights) {
    int[] loaded = IntStream.range(0, weights.length).filter(k -> traffic.load(k) > 0).toArray();
    double total = IntStream.of(loaded).mapToDouble(k -> weights[k]).sum();
    int[] exposed =
        IntStream.of(loaded)
            .filter(k -> traffic.load(k) > NEARLY_FULL * weights[k] / total)
            .toArray();
    return IntStream.of(loaded)
        .filter(
            j ->
                IntStream.of(exposed)
                    .anyMatch(k -> k != j && outlasts(traffic.size(j), traffic.size(k))))
        .boxed()
        .toList();
  }

  private static boolean outlasts(Distribution size, Distribution heldUp) {
    return size.tailExponent() <= 4
        || size.truncatedAt(Double.POSITIVE_INFINITY).secondMoment() / size.mean()
            > LARGE * heldUp.mean();
  }
}
