package io.flowsweep.planning.fec;

import io.flowsweep.model.SharedWork;
import org.jspecify.annotations.Nullable;

/**
 * A source that codes blocks of {@code block} packets, and shares a buffer with cross traffic.
 *
 * @param taggedLoad its load before coding
 */
record CodedSource(int buffer, double taggedLoad, double crossLoad, int block) {

  TaggedQueue queue(int redundancy) {
    return new TaggedQueue(buffer, taggedLoad * (1 + (double) redundancy / block), crossLoad);
  }

  /**
   * The best redundancy.
   *
   * @param caveat why a better one may have gone unseen
   */
  record Best(int redundancy, double blockLoss, @Nullable String caveat) {}

  /**
   * Tries every redundancy up to {@code most}, as the block loss may have several minima. It
   * compares the logarithms of the odds, which tell losses apart both near 0 and near 1.
   */
  record Search(CodedSource source, int most) implements SharedWork<Best> {
    /** Odds within this share are a tie, so that rounding does not choose. */
    private static final double TIE = 1e-12;

    private static final double LEAST_RANKED = 1e-250;
    private static final String ALL_RECOVERED =
        "best_block_loss is under 1e-250, where the search ends; more redundancy may lose less"
            + " still";
    private static final String ALL_LOST =
        "every redundancy rebuilds under 1e-250 of the blocks, too few to rank them";
    private static final String AT_END = "best_redundancy is at max_redundancy, and may lie beyond";

    @Override
    public Best compute() {
      Best best = new Best(0, 1, ALL_LOST);
      double leastOdds = -Math.log(LEAST_RANKED);
      for (int redundancy = 0; redundancy <= most; redundancy++) {
        TaggedQueue queue = source.queue(redundancy);
        double ratio = BlockLosses.failureOverPacketLoss(queue, source.block, redundancy);
        double loss = Math.min(1, Math.exp(queue.logFull()) * ratio);
        double recovery =
            loss < 0.9 ? 1 - loss : BlockLosses.recovery(queue, source.block, redundancy);
        double odds =
            queue.logFull() + Math.log(Math.max(LEAST_RANKED, ratio)) - Math.log(recovery);
        if (odds < leastOdds - TIE) {
          best = new Best(redundancy, loss, null);
          leastOdds = odds;
        }
        if (ratio < LEAST_RANKED) {
          return new Best(best.redundancy, best.blockLoss, ALL_RECOVERED);
        }
      }
      return best.redundancy == most && most > 0 ? new Best(most, best.blockLoss, AT_END) : best;
    }
  }
}
