package io.flowsweep.queues.fifo;

import org.jspecify.annotations.Nullable;

/**
 * What a formula tells of the wait W of an arrival; null where it tells nothing. Time is in the
 * units of size that the server does in it.
 *
 * @param decay minus the limit of ln P(W &gt; x) / x
 * @param bounded whether Kingman's bound holds
 * @param equivalentLoad the load of the M/M/1 queue with the same waits
 */
record Waits(@Nullable Law law, double decay, boolean bounded, @Nullable Double equivalentLoad) {

  /** The mean of W, and the probabilities that it exceeds 0 and the limit. */
  record Law(double mean, double probability, double tail) {}

  /** Returns the waits of a queue with renewal arrivals and exponential sizes. */
  static Waits exponential(double probability, double decay, double limit) {
    return new Waits(
        new Law(probability / decay, probability, probability * Math.exp(-decay * limit)),
        decay,
        /* bounded= */ true,
        probability);
  }
}
