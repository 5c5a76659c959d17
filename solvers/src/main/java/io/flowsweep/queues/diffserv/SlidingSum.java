package io.flowsweep.queues.diffserv;

import io.flowsweep.numerics.WideNumber;
import java.util.Arrays;

/**
 * The sum of the last few terms of a series, in constant time a term. Taking the oldest term away
 * would lose a sum that falls steeply, so a window is the end of one block plus the start of the
 * next.
 */
final class SlidingSum {
  /** Before {@code filled}, the present block's terms; from it on, sums to the last block's end. */
  private final WideNumber[] block;

  private WideNumber start = WideNumber.ZERO;
  private int filled;

  SlidingSum(int length) {
    block = new WideNumber[length];
    Arrays.fill(block, WideNumber.ZERO);
  }

  /** Adds a term, and returns the sum of the window that ends with it. */
  WideNumber add(WideNumber term) {
    if (block.length == 1) {
      return term;
    }
    block[filled++] = term;
    start = start.plus(term);
    if (filled < block.length) {
      return start.plus(block[filled]);
    }
    for (int i = block.length - 2; i >= 0; i--) {
      block[i] = block[i].plus(block[i + 1]);
    }
    filled = 0;
    start = WideNumber.ZERO;
    return block[0];
  }
}
