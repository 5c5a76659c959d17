package io.flowsweep.scheduling.simulator;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.model.Estimate;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Outcome;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.scheduling.DpsNetwork;
import io.flowsweep.scheduling.discipline.SharingServer;
import io.flowsweep.simulation.IntervalWarnings;
import io.flowsweep.simulation.JobSource;
import io.flowsweep.simulation.RunLength;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.arrivals.Batch;
import io.flowsweep.simulation.arrivals.RandomStreams;
import io.flowsweep.simulation.events.JobTable;
import io.flowsweep.simulation.events.Server;
import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.simulation.statistics.Estimates;
import io.flowsweep.traffic.Traffic;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Simulates a {@link DpsNetwork} at any load, and counts what enters and leaves each node. An
 * overloaded node grows in proportion to time from an empty start, so there is no steady state to
 * wait for; the first tenth of the run is discarded for the sake of the other nodes.
 */
public final class NetworkSimulation {
  private static final int NO_NODE = -1;

  private final DpsNetwork network;
  private final int classes;
  private final long counted;
  private final JobSource source;
  private final JobTable jobs = new JobTable();
  private final Server[] servers;

  /** Each node's speed, relative to the capacity in which the source keeps time. */
  private final double[] speeds;

  /** By class and visit: the node, and the sizes of the services that the source does not draw. */
  private final int[][] stations;

  private final int[][] services;
  private final DoubleSupplier[][] sizes;
  private final double[] meanSizes;

  /**
   * By cell: its length, the work that reached each node, and by node and class the jobs in and
   * out.
   */
  private final double[] durations = new double[BatchMeans.CELLS + 1];

  private final double[][] work;
  private final long[][] entered;
  private final long[][] finished;

  /** The cell under way; the one past the last stands for the warm-up. */
  private int cell = BatchMeans.CELLS;

  /**
   * What was measured.
   *
   * @param weightedGrowth the sum over classes of weight times growth at the first node
   */
  public record Result(DpsNetwork.Rates rates, Estimate weightedGrowth, RunLength length) {}

  private NetworkSimulation(DpsNetwork network, SimulationParameters settings, long counted) {
    Traffic traffic = network.traffic();
    int nodes = network.stations().size();
    this.network = network;
    this.classes = traffic.classes();
    this.counted = counted;
    this.source = new JobSource(traffic, settings, Batch.SINGLE, settings.streams());
    this.servers =
        network.stations().stream()
            .map(node -> new SharingServer(jobs, Vectors.array(node.weights())))
            .toArray(Server[]::new);
    this.speeds =
        network.stations().stream()
            .mapToDouble(node -> node.capacity() / traffic.capacity())
            .toArray();
    this.stations = new int[classes][];
    this.services = new int[classes][];
    this.sizes = new DoubleSupplier[classes][];
    this.meanSizes = IntStream.range(0, classes).mapToDouble(k -> traffic.size(k).mean()).toArray();
    for (int k = 0; k < classes; k++) {
      Distribution law = traffic.size(k);
      RandomStreams streams = settings.streams().derive(RandomStreams.Purpose.VISITS, k);
      stations[k] = network.route(k).stream().mapToInt(DpsNetwork.Visit::station).toArray();
      services[k] = network.route(k).stream().mapToInt(DpsNetwork.Visit::services).toArray();
      sizes[k] =
          IntStream.range(0, stations[k].length)
              .mapToObj(visit -> law.sampler(streams.of(RandomStreams.Purpose.SIZES, visit)))
              .toArray(DoubleSupplier[]::new);
    }
    this.work = new double[durations.length][nodes];
    this.entered = new long[durations.length][nodes * classes];
    this.finished = new long[durations.length][nodes * classes];
  }

  /** Runs for the jobs asked for, or until every class's throughput has the precision. */
  public static Outcome<Result> run(DpsNetwork network, SimulationParameters settings) {
    return settings.run(
        network.traffic(),
        (counted, warnings) ->
            new NetworkSimulation(network, settings, counted).measure(settings, warnings),
        result ->
            IntStream.range(0, network.traffic().classes())
                .filter(k -> network.traffic().load(k) > 0)
                .mapToObj(result.rates.throughput()::get)
                .mapToDouble(
                    rate -> rate.value() == 0 ? Double.POSITIVE_INFINITY : Estimates.spread(rate))
                .max()
                .orElseThrow());
  }

  private Result measure(SimulationParameters settings, IntervalWarnings warnings) {
    long discarded = counted / 10;
    arrive(discarded);
    for (cell = 0; cell < BatchMeans.CELLS; cell++) {
      arrive(BatchMeans.arrivalsIn(cell, counted));
    }
    List<BatchMeans> throughputs = each(classes, k -> perTime(c -> departures(c, k)));
    int nodes = servers.length;
    DpsNetwork.Rates rates =
        new DpsNetwork.Rates(
            throughputs.stream().map(this::rate).toList(),
            each(classes, k -> rate(perTime(c -> sum(nodes, node -> growth(c, node, k))))),
            each(nodes, node -> each(classes, k -> rate(perTime(c -> growth(c, node, k))))),
            each(nodes, this::load));
    List<Double> weights = network.stations().get(0).weights();
    Estimate weighted = rate(perTime(c -> sum(classes, k -> weights.get(k) * growth(c, 0, k))));
    warnings.aboutInput(network.traffic(), settings, Batch.SINGLE, counted);
    for (int k = 0; k < classes; k++) {
      if (network.traffic().load(k) > 0) {
        warnings.aboutEvents("throughput." + k, throughputs.get(k));
      }
    }
    return new Result(rates, weighted, new RunLength(counted, discarded));
  }

  private static <T> List<T> each(int count, IntFunction<T> entry) {
    return IntStream.range(0, count).mapToObj(entry).toList();
  }

  private static double sum(int count, IntToDoubleFunction term) {
    return IntStream.range(0, count).mapToDouble(term).sum();
  }

  private Estimate load(int node) {
    return rate(perTime(c -> work[c][node]))
        .transformed(1 / network.stations().get(node).capacity(), 0);
  }

  /** Returns the jobs of a class that left the last node of its route. */
  private double departures(int inCell, int k) {
    return (double) finished[inCell][stations[k][stations[k].length - 1] * classes + k];
  }

  private double growth(int inCell, int node, int k) {
    return (double) (entered[inCell][node * classes + k] - finished[inCell][node * classes + k]);
  }

  private BatchMeans perTime(IntToDoubleFunction amountInCell) {
    BatchMeans means = new BatchMeans();
    IntStream.range(0, BatchMeans.CELLS)
        .forEach(c -> means.add(c, amountInCell.applyAsDouble(c), durations[c]));
    return means;
  }

  private Estimate rate(BatchMeans perTime) {
    Estimate estimate = perTime.estimate();
    if (estimate == null) {
      throw NoResultException.notConverged("no time passed in the run; raise jobs");
    }
    return estimate.transformed(network.traffic().capacity(), 0);
  }

  private void arrive(long arrivals) {
    for (long i = 0; i < arrivals; i++) {
      double gap = source.next();
      durations[cell] += gap;
      serve(gap);
      int k = source.jobClass();
      enter(k, 0, source.size(), services[k][0] - 1);
    }
  }

  private void enter(int k, int visit, double drawn, int undrawn) {
    double size = drawn;
    for (int i = 0; i < undrawn; i++) {
      size += sizes[k][visit].getAsDouble();
    }
    int node = stations[k][visit];
    // The mean, not the size drawn: that has the same expectation and a finite variance.
    work[cell][node] += meanSizes[k] * services[k][visit];
    entered[cell][node * classes + k]++;
    servers[node].admit(jobs.add(0, k, size, visit));
  }

  private void serve(double duration) {
    double rest = duration;
    while (true) {
      int first = NO_NODE;
      double step = rest;
      for (int node = 0; node < servers.length; node++) {
        double until = servers[node].untilEvent() / speeds[node];
        if (until <= step) {
          first = node;
          step = until;
        }
      }
      for (int node = 0; node < servers.length; node++) {
        if (node != first) {
          servers[node].serve(step * speeds[node]);
        }
      }
      if (first == NO_NODE) {
        return;
      }
      rest -= step;
      int job = servers[first].fire();
      int k = jobs.jobClass(job);
      int next = jobs.mark(job) + 1;
      jobs.remove(job);
      finished[cell][first * classes + k]++;
      if (next < stations[k].length) {
        enter(k, next, 0, services[k][next]);
      }
    }
  }
}
