package io.flowsweep.simulation;

import io.flowsweep.model.NoResultException;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;

/** The end of a run: arrivals go on, uncounted, until every counted job has left. */
public final class Drain {
  /** How long that may take, in arrivals: a multiple of those counted, and a least number. */
  private static final long FACTOR = 20;

  private static final long LEAST = 100_000_000;
  private static final int STEP = 16;

  private Drain() {}

  /** Gives up with {@code failure}, in which {@code %s} stands for the arrivals so far. */
  public static void run(
      long counted, BooleanSupplier pending, LongConsumer arrive, String failure) {
    for (long drained = 0; pending.getAsBoolean(); drained += STEP) {
      if (drained > Math.max(LEAST, FACTOR * counted)) {
        throw NoResultException.notConverged(failure.formatted(drained));
      }
      arrive.accept(STEP);
    }
  }
}
