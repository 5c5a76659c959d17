package io.flowsweep.scheduling.simulator;

import static io.flowsweep.simulation.statistics.BatchMeans.UNCOUNTED;
import static java.util.Objects.requireNonNull;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.integrals.Support;
import io.flowsweep.model.Estimate;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.Require;
import io.flowsweep.simulation.Crowding;
import io.flowsweep.simulation.Drain;
import io.flowsweep.simulation.IntervalWarnings;
import io.flowsweep.simulation.JobSource;
import io.flowsweep.simulation.RunNeeds;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.WarmUp;
import io.flowsweep.simulation.arrivals.Batch;
import io.flowsweep.simulation.arrivals.RandomStreams;
import io.flowsweep.simulation.events.JobTable;
import io.flowsweep.simulation.events.Server;
import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.simulation.statistics.Estimates;
import io.flowsweep.traffic.Traffic;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Simulates one server in steady state and measures its sojourns. A job counts by when it arrived,
 * and the run goes on until every counted job has left, so long jobs are not missed.
 */
public final class SojournSimulation {

  /** As a share of the mean size, about the least service time that a sojourn can show. */
  private static final double CLOCK_RESOLUTION = 1e-12;

  /**
   * Whom the smallest jobs can wait behind, which decides how heavy the tails of the outputs are.
   */
  public enum Waiting {
    NONE,
    BEHIND_SOME,
    BEHIND_ANY
  }

  /**
   * What to simulate.
   *
   * @param servers makes the discipline
   * @param sizeRanges the upper ends of the ranges of size but the last; null for a default
   * @param taggedClasses for each class, or with one entry for all, whether to measure a job of
   *     {@code jobSize}
   */
  public record Setup(
      Traffic traffic,
      Batch batch,
      Function<JobTable, Server> servers,
      Waiting waiting,
      @Nullable List<Double> sizeRanges,
      @Nullable Double jobSize,
      List<Boolean> taggedClasses) {}

  /** The measured times. An entry is null where there was no job to measure. */
  public record Result(
      Estimate meanSojourn,
      List<@Nullable Estimate> classSojourn,
      @Nullable List<@Nullable Estimate> conditionalSojourn,
      SojournSpread spread) {

    /** Returns the conditional sojourn where the classes were tagged together. */
    public @Nullable Estimate soleConditionalSojourn() {
      return conditionalSojourn == null ? null : conditionalSojourn.get(0);
    }
  }

  private final Setup setup;
  private final SimulationParameters settings;
  private final long counted;
  private final JobSource source;
  private final JobTable jobs = new JobTable();
  private final Server server;
  private final SojournTally tally;
  private final @Nullable TaggedJobs taggedJobs;

  /** The time since the busy period began, which keeps the digits of short sojourns. */
  private double now;

  private long departed;

  private SojournSimulation(
      Setup setup, SimulationParameters settings, double[] sizeLimits, long counted) {
    this.setup = setup;
    this.settings = settings;
    this.counted = counted;
    this.source = source(settings.streams());
    this.server = setup.servers.apply(jobs);
    this.tally = new SojournTally(setup.traffic.classes(), sizeLimits);
    this.taggedJobs =
        setup.jobSize == null
            ? null
            : new TaggedJobs(
                source(settings.streams().derive(RandomStreams.Purpose.BRANCHES, 0)),
                setup.traffic,
                setup.jobSize,
                setup.taggedClasses,
                counted);
  }

  private JobSource source(RandomStreams streams) {
    return new JobSource(setup.traffic, settings, setup.batch, streams);
  }

  /**
   * Runs for the jobs or the precision that the settings ask for; the message says what is in
   * doubt.
   */
  public static Outcome<Result> run(
      Setup setup, SimulationParameters settings, Workspace workspace) {
    setup.traffic.requireStable();
    if (setup.jobSize != null && settings.sizeCorrelation() > 0) {
      throw NoResultException.invalid(
          "job_size cannot be measured with size_correlation, where a job's size tells of its"
              + " neighbours'");
    }
    Distribution size = setup.traffic.mixedSize(workspace);
    double[] sizeLimits = sizeLimits(setup.sizeRanges, size);
    return settings.run(
        setup.traffic,
        (counted, warnings) ->
            new SojournSimulation(setup, settings, sizeLimits, counted).measure(size, warnings),
        result -> Estimates.spread(result.meanSojourn));
  }

  /** By default the ranges end at the median size and the 90th and 99th percentiles. */
  private static double[] sizeLimits(@Nullable List<Double> given, Distribution size) {
    if (given == null) {
      return DoubleStream.of(0.5, 0.1, 0.01)
          .map(tail -> Support.exceededBy(size, tail, 0))
          // Rounding up keeps an atom inside the range that ends at it.
          .map(
              limit ->
                  new BigDecimal(limit * (1 - 1e-12), new MathContext(6, RoundingMode.UP))
                      .doubleValue())
          .distinct()
          .toArray();
    }
    double[] limits = Vectors.array(given);
    for (int i = 0; i < limits.length; i++) {
      if (Require.positive("size_ranges", limits[i]) <= (i == 0 ? 0 : limits[i - 1])) {
        throw NoResultException.invalid(
            "size_ranges must rise, but " + limits[i] + " follows " + limits[i - 1]);
      }
    }
    return limits;
  }

  private Result measure(Distribution size, IntervalWarnings warnings) {
    WarmUp warmUp = new WarmUp(source(settings.streams()), counted);
    arrive(warmUp.arrivals(), UNCOUNTED);
    for (int cell = 0; cell < BatchMeans.CELLS; cell++) {
      arrive(BatchMeans.arrivalsIn(cell, counted), cell);
    }
    Drain.run(
        counted,
        () -> departed < counted,
        arrivals -> arrive(arrivals, UNCOUNTED),
        "a counted job had not left after %s further arrivals");
    double capacity = setup.traffic.capacity();
    Function<BatchMeans, @Nullable Estimate> time =
        part -> Estimates.scaled(part.estimate(), 1 / capacity);
    BatchMeans all = BatchMeans.pooled(tally.means());
    boolean tinyJobs = size.tail(1e-6 * size.mean()) < size.tail(0);
    addWarnings(warnings, size, all, warmUp);
    return new Result(
        requireNonNull(all.estimate()).transformed(1 / capacity, 0),
        Estimates.each(tally.means(), time),
        taggedJobs == null ? null : Estimates.each(taggedJobs.sojourns(), time),
        tally.spread(
            capacity, setup.waiting != Waiting.NONE && tinyJobs, counted, warmUp.arrivals()));
  }

  private void addWarnings(
      IntervalWarnings warnings, Distribution size, BatchMeans all, WarmUp warmUp) {
    Traffic traffic = setup.traffic;
    RunNeeds needs =
        RunNeeds.of(traffic, size, Crowding.open(traffic.load()), setup.batch, settings);
    warnings.aboutInput(traffic, settings, setup.batch, counted);
    warnings.aboutLength(
        "mean_sojourn",
        setup.waiting == Waiting.BEHIND_ANY ? needs.queuedBehindAny() : needs,
        counted);
    warnings.aboutWarmUp(warmUp);
    // Under Poisson arrivals the needs are known, and this test could only be a false alarm.
    if (!settings.classical()) {
      warnings.aboutBatches(all);
    }
    warnings.aboutClasses("class_sojourn", traffic, needs, counted);
    warnings.addIf(
        size.tail(0) - size.tail(CLOCK_RESOLUTION * size.mean()) > 1e-3,
        "the slowdowns",
        "some jobs are too small for the clock");
    tally.addWarnings(warnings);
    warnings.remarkIf(
        taggedJobs != null && !taggedJobs.affordable(),
        "job_size is too large to simulate, so its sojourn is null");
  }

  private void arrive(long arrivals, int cell) {
    TaggedJobs due = cell == UNCOUNTED ? null : taggedJobs;
    for (long i = 0; i < arrivals; i++) {
      serve(source.next());
      if (due != null) {
        due.onArrival(cell, source, jobs, server);
      }
      server.admit(jobs.add(now, source.jobClass(), source.size(), cell));
    }
  }

  private void serve(double duration) {
    double rest = duration;
    for (double step; (step = server.untilEvent()) <= rest; ) {
      rest -= step;
      now += step;
      int done = server.fire();
      if (done != Server.NOBODY) {
        int cell = jobs.mark(done);
        if (cell != UNCOUNTED) {
          tally.add(cell, jobs.jobClass(done), jobs.size(done), now - jobs.arrivalTime(done));
          departed++;
        }
        jobs.remove(done);
      }
    }
    if (jobs.present() == 0) {
      now = 0;
      jobs.restart();
    } else {
      server.serve(rest);
      now += rest;
    }
  }
}
