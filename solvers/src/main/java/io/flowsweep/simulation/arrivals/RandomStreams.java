package io.flowsweep.simulation.arrivals;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/**
 * Independent random streams that follow from a seed alone. Each class and purpose has its own, so
 * two policies, or two loads, see the same jobs.
 */
public record RandomStreams(long seed) {

  /** What a stream is drawn on for. A code must never change, or old seeds change their results. */
  public enum Purpose {
    ARRIVALS(1),
    SIZES(2),
    BATCHES(3),
    REPEATS(4),
    BRANCHES(5),
    VISITS(6),
    CAPACITY_LEVELS(20),
    PAUSES(21),
    PAGES(22),
    STATES(23),
    RUNS(30),
    JITTER(31),
    EARLY_DETECTION(32);

    private final int code;

    Purpose(int code) {
      this.code = code;
    }
  }

  public RandomGenerator of(Purpose purpose, int index) {
    SplitMix64 seeder = new SplitMix64(derive(purpose, index).seed);
    return new XoRoShiRo128PlusPlus(seeder.nextLong(), seeder.nextLong())::nextLong;
  }

  /** Returns a whole further family of streams. */
  public RandomStreams derive(Purpose purpose, int index) {
    return new RandomStreams(
        new SplitMix64(new SplitMix64(seed).nextLong() + ((long) purpose.code << 32) + index)
            .nextLong());
  }
}
