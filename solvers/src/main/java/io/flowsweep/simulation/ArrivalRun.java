package io.flowsweep.simulation;

import static io.flowsweep.simulation.statistics.BatchMeans.UNCOUNTED;

import io.flowsweep.simulation.arrivals.Batch;
import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.traffic.Traffic;
import java.util.function.IntConsumer;

/**
 * One run of a queue whose state is all known at each arrival, so that it needs no event list. It
 * deals the arrivals into the cells of {@link BatchMeans}, and gathers the warnings about the
 * result.
 */
public final class ArrivalRun {

  private static final long SHORTEST_WARM_UP = 1_000;

  private final Traffic traffic;
  private final SimulationParameters settings;
  private final long counted;
  private final IntervalWarnings warnings;
  private long discarded;

  public ArrivalRun(
      Traffic traffic, SimulationParameters settings, long counted, IntervalWarnings warnings) {
    this.traffic = traffic;
    this.settings = settings;
    this.counted = counted;
    this.warnings = warnings;
    warnings.aboutInput(traffic, settings, Batch.SINGLE, counted);
  }

  /** Returns the arrivals from their start. */
  public JobSource source() {
    return new JobSource(traffic, settings, Batch.SINGLE, settings.streams());
  }

  /** Runs a stable queue that loses nothing, after a warm-up that the work it holds decides. */
  public void unlimited(IntConsumer arrival) {
    WarmUp warmUp = new WarmUp(source(), counted);
    warnings.aboutWarmUp(warmUp);
    run(warmUp.arrivals(), arrival);
  }

  /** Runs a queue with a finite buffer, after a tenth as many arrivals as are counted. */
  public void limited(IntConsumer arrival) {
    run(Math.max(SHORTEST_WARM_UP, counted / 10), arrival);
  }

  private void run(long warmUp, IntConsumer arrival) {
    discarded = warmUp;
    for (long i = 0; i < warmUp; i++) {
      arrival.accept(UNCOUNTED);
    }
    for (int cell = 0; cell < BatchMeans.CELLS; cell++) {
      for (long left = BatchMeans.arrivalsIn(cell, counted); left > 0; left--) {
        arrival.accept(cell);
      }
    }
  }

  public RunLength length() {
    return new RunLength(counted, discarded);
  }
}
