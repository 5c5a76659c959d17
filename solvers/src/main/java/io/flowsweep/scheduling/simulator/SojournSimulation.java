package io.flowsweep.scheduling.simulator;

import static io.flowsweep.simulation.statistics.BatchMeans.UNCOUNTED;
import static java.util.Objects.requireNonNull;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.model.Estimate;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Workspace;
import io.flowsweep.simulation.Crowding;
import io.flowsweep.simulation.Drain;
import io.flowsweep.simulation.IntervalWarnings;
import io.flowsweep.simulation.JobSource;
import io.flowsweep.simulation.RunLength;
import io.flowsweep.simulation.RunNeeds;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.WarmUp;
import io.flowsweep.simulation.arrivals.Batch;
import io.flowsweep.simulation.arrivals.RandomStreams;
import io.flowsweep.simulation.events.JobTable;
import io.flowsweep.simulation.events.Server;
import io.flowsweep.simulation.ranges.SizeRanges;
import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.simulation.statistics.Estimates;
import io.flowsweep.simulation.statistics.Sampled;
import io.flowsweep.traffic.Traffic;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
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
   * @param blockingClasses those behind whose large jobs another class piles up, even if it is
   *     served
   * @param sizeRanges the upper ends of the ranges of size but the last; null for a default
   * @param taggedClasses for each class, or with one entry for all, whether to measure a job of
   *     {@code jobSize}
   */
  public record Setup(
      Traffic traffic,
      Batch batch,
      Function<JobTable, Server> servers,
      Waiting waiting,
      List<Integer> blockingClasses,
      @Nullable List<Double> sizeRanges,
      @Nullable Double jobSize,
      List<Boolean> taggedClasses) {}

  private final Setup setup;
  private final SimulationParameters settings;
  private final long counted;
  private final JobSource source;
  private final SingleServer server;
  private final SojournTally tally;
  private final @Nullable TaggedJobs taggedJobs;

  private SojournSimulation(
      Setup setup, SimulationParameters settings, SizeRanges ranges, long counted) {
    this.setup = setup;
    this.settings = settings;
    this.counted = counted;
    this.source = source(settings.streams());
    this.tally = new SojournTally(setup.traffic.classes(), ranges);
    this.server = new SingleServer(setup.servers, tally);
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
  public static Outcome<Sojourns> run(
      Setup setup, SimulationParameters settings, Workspace workspace) {
    setup.traffic.requireStable();
    if (setup.jobSize != null && settings.sizeCorrelation() > 0) {
      throw NoResultException.invalid(
          "job_size cannot be measured with size_correlation, where a job's size tells of its"
              + " neighbours'");
    }
    Distribution size = setup.traffic.mixedSize(workspace);
    SizeRanges ranges = SizeRanges.of(setup.sizeRanges, () -> size);
    return settings.run(
        setup.traffic,
        (counted, warnings) ->
            new SojournSimulation(setup, settings, ranges, counted).measure(size, warnings),
        result -> Estimates.spread(result.meanSojourn()));
  }

  private Sojourns measure(Distribution size, IntervalWarnings warnings) {
    WarmUp warmUp = new WarmUp(source(settings.streams()), counted);
    arrive(warmUp.arrivals(), UNCOUNTED);
    for (int cell = 0; cell < BatchMeans.CELLS; cell++) {
      arrive(BatchMeans.arrivalsIn(cell, counted), cell);
    }
    Drain.run(
        counted,
        () -> server.tallied() < counted,
        arrivals -> arrive(arrivals, UNCOUNTED),
        "a counted job had not left after %s further arrivals");
    Traffic traffic = setup.traffic;
    double timeUnit = 1 / traffic.capacity();
    BatchMeans all = BatchMeans.pooled(tally.means());
    boolean tinyJobs = size.tail(1e-6 * size.mean()) < size.tail(0);
    addWarnings(warnings, size, all, warmUp);
    Estimate mean = requireNonNull(all.estimate()).transformed(timeUnit, 0);
    return new Sojourns(
        mean,
        traffic.sharedSojourn(),
        meanJobs(traffic, mean),
        tally.classSojourns(timeUnit, Sampled.AT_RANDOM),
        IntStream.range(0, traffic.classes())
            .mapToObj(k -> traffic.capacity() / traffic.size(k).mean())
            .toList(),
        taggedJobs == null
            ? null
            : Estimates.each(
                taggedJobs.sojourns(), part -> Estimates.scaled(part.estimate(), timeUnit)),
        tally.spread(
            timeUnit,
            Sampled.AT_RANDOM,
            setup.waiting != Waiting.NONE && tinyJobs,
            new RunLength(counted, warmUp.arrivals())));
  }

  /** By Little's law. */
  public static Estimate meanJobs(Traffic traffic, Estimate meanSojourn) {
    return meanSojourn.transformed(traffic.load() * traffic.capacity() / traffic.meanSize(), 0);
  }

  private void addWarnings(
      IntervalWarnings warnings, Distribution size, BatchMeans all, WarmUp warmUp) {
    Traffic traffic = setup.traffic;
    RunNeeds needs =
        RunNeeds.of(traffic, size, Crowding.open(traffic.load()), setup.batch, settings);
    warnings.aboutInput(traffic, settings, setup.batch, counted);
    List<RunNeeds> ofMean = new ArrayList<>();
    ofMean.add(setup.waiting == Waiting.BEHIND_ANY ? needs.queuedBehindAny() : needs);
    setup.blockingClasses.forEach(k -> ofMean.add(needs.ofClass(traffic, k).queuedBehindAny()));
    warnings.aboutLength("mean_sojourn", ofMean, counted);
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
      server.serve(source.next());
      if (due != null) {
        due.onArrival(cell, source, server.jobs(), server.discipline());
      }
      server.admit(source.jobClass(), source.size(), cell);
    }
  }
}
