package io.flowsweep.queues.fifo;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.model.Outcome;
import io.flowsweep.simulation.ArrivalRun;
import io.flowsweep.simulation.Crowding;
import io.flowsweep.simulation.IntervalWarnings;
import io.flowsweep.simulation.JobSource;
import io.flowsweep.simulation.RunNeeds;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.arrivals.Batch;
import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.simulation.statistics.Estimates;
import io.flowsweep.traffic.Traffic;

/** Lindley's recursion, with time in the units of size that the server does in it. */
final class LindleySimulation {
  /** As a share of the mean size, a wait that is only the rounding of regular arrivals. */
  private static final double ROUNDING = 1e-9;

  private final Traffic traffic;
  private final ArrivalRun run;
  private final JobSource source;
  private final double slack;
  private final double limit;
  private final BatchMeans waits = new BatchMeans();
  private final BatchMeans sojourns = new BatchMeans();
  private final BatchMeans waiting = new BatchMeans();
  private final BatchMeans late = new BatchMeans();
  private final BatchMeans jitter = new BatchMeans();
  private final BatchMeans number = new BatchMeans();
  private final BatchMeans workload = new BatchMeans();
  private double lastSojourn;

  private LindleySimulation(
      Traffic traffic,
      SimulationParameters settings,
      double limit,
      long counted,
      IntervalWarnings warnings) {
    this.traffic = traffic;
    this.run = new ArrivalRun(traffic, settings, counted, warnings);
    this.source = run.source();
    this.slack = ROUNDING * traffic.meanSize();
    this.limit = limit;
  }

  static Outcome<FifoQueueModel.Result> run(
      Traffic traffic, Distribution size, SimulationParameters settings, double limit) {
    RunNeeds needs =
        RunNeeds.of(traffic, size, Crowding.open(traffic.load()), Batch.SINGLE, settings)
            .queuedBehindAny();
    return settings.run(
        traffic,
        (counted, warnings) ->
            new LindleySimulation(traffic, settings, limit, counted, warnings)
                .measure(needs, warnings),
        result -> Estimates.spread(result.meanSojourn()));
  }

  private void arrive(int cell) {
    double gap = source.next();
    double wait = Math.max(0, lastSojourn - gap);
    double size = source.size();
    double sojourn = wait + size;
    if (cell != BatchMeans.UNCOUNTED) {
      waits.add(cell, wait, 1);
      sojourns.add(cell, sojourn, 1);
      waiting.add(cell, wait > slack ? 1 : 0, 1);
      late.add(cell, wait > limit + slack ? 1 : 0, 1);
      jitter.add(cell, Math.abs(sojourn - lastSojourn), 1);
      // The areas that this packet adds under the number present and under the work.
      number.add(cell, sojourn, gap);
      workload.add(cell, size * (wait + size / 2), gap);
    }
    lastSojourn = sojourn;
  }

  private FifoQueueModel.Result measure(RunNeeds needs, IntervalWarnings warnings) {
    run.unlimited(this::arrive);
    warnings.aboutLength("mean_wait", needs, run.length().countedJobs());
    warnings.aboutBatches(sojourns);
    warnings.aboutEvents("mean_wait", waits);
    warnings.aboutShare("wait_probability", waiting);
    warnings.aboutShare("wait_tail", late);
    double time = 1 / traffic.capacity();
    return new FifoQueueModel.Result(
        traffic.load(),
        Estimates.scaled(waits.estimate(), time),
        Estimates.scaled(sojourns.estimate(), time),
        waiting.share(),
        late.share(),
        number.estimate(),
        Estimates.scaled(workload.estimate(), time),
        Estimates.scaled(jitter.estimate(), time),
        /* decayRate= */ null,
        /* tailBound= */ null,
        /* equivalentRate= */ null,
        run.length());
  }
}
