package io.flowsweep.queues.diffserv;

import static java.util.Objects.requireNonNull;

import io.flowsweep.distribution.Distributions;
import io.flowsweep.model.Outcome;
import io.flowsweep.simulation.ArrivalRun;
import io.flowsweep.simulation.Crowding;
import io.flowsweep.simulation.IntervalWarnings;
import io.flowsweep.simulation.JobSource;
import io.flowsweep.simulation.RunNeeds;
import io.flowsweep.simulation.SimulationParameters;
import io.flowsweep.simulation.arrivals.Batch;
import io.flowsweep.simulation.arrivals.RandomStreams;
import io.flowsweep.simulation.statistics.BatchMeans;
import io.flowsweep.simulation.statistics.Estimates;
import io.flowsweep.traffic.Traffic;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A RIO buffer, packet by packet, with time in mean service times.
 *
 * <p>The warm-up is a tenth of the run.
 */
final class RioSimulation {
  private final Tally in;
  private final Tally out;
  private final double inBatches;
  private final ArrivalRun run;
  private final JobSource source;
  private final RandomGenerator marks;
  private final RandomGenerator drops;
  private final BatchMeans number = new BatchMeans();

  /**
   * A ring of the departure times of the packets present, counted from the start of the busy
   * period.
   */
  private final double[] departures;

  private int head;
  private int present;
  private double now;
  private double lastDeparture;

  private record Tally(
      PacketClass packets, BatchMeans lost, BatchMeans carried, BatchMeans sojourns) {
    Tally(PacketClass packets) {
      this(packets, new BatchMeans(), new BatchMeans(), new BatchMeans());
    }
  }

  private RioSimulation(PacketClass in, PacketClass out, ArrivalRun run, RandomStreams streams) {
    this.in = new Tally(in);
    this.out = new Tally(out);
    this.inBatches = in.batchShare() / (in.batchShare() + out.batchShare());
    this.run = run;
    this.source = run.source();
    this.marks = streams.of(RandomStreams.Purpose.BATCHES, 1);
    this.drops = streams.of(RandomStreams.Purpose.BATCHES, 2);
    this.departures = new double[in.buffer()];
  }

  static Outcome<RioModel.Result> run(
      PacketClass in,
      PacketClass out,
      double load,
      double serviceRate,
      SimulationParameters settings) {
    Traffic batches =
        Traffic.of(Distributions.exponential(1), load * (in.batchShare() + out.batchShare()));
    // Early drops keep the queue far under the buffer, as the formula's mean tells. In overload it
    // is the free places that swing.
    double usual =
        requireNonNull(new RioChain(in, out, load, serviceRate).result().meanNumber()).value();
    Crowding crowding =
        new Crowding(Math.min(load, 1 / load), 1, Math.min(in.buffer(), 1 + 5 * usual));
    RunNeeds needs = RunNeeds.of(batches, batches.size(0), crowding, Batch.SINGLE, settings);
    return settings.run(
        batches,
        (counted, warnings) ->
            new RioSimulation(
                    in,
                    out,
                    new ArrivalRun(batches, settings, counted, warnings),
                    settings.streams())
                .measure(serviceRate, needs, warnings),
        result -> Estimates.spread(result.meanSojourn()));
  }

  private void arrive(int cell) {
    double gap = source.next();
    double area = serve(gap);
    boolean marked = marks.nextDouble() < inBatches;
    Tally tally = marked ? in : out;
    PacketClass packets = tally.packets;
    int accepted = drops.nextDouble() < packets.drop(present) ? 0 : packets.fitting(present);
    double sojourns = 0;
    for (int i = 0; i < accepted; i++) {
      if (i > 0) {
        source.next(); // For its size alone: batches come with Poisson gaps, which may be skipped.
      }
      lastDeparture += source.size();
      int tail = head + present++;
      departures[tail < departures.length ? tail : tail - departures.length] = lastDeparture;
      sojourns += lastDeparture - now;
    }
    if (cell != BatchMeans.UNCOUNTED) {
      number.add(cell, area, gap);
      tally.lost.add(cell, packets.batch() - accepted, packets.batch());
      tally.sojourns.add(cell, sojourns, accepted);
      in.carried.add(cell, marked ? accepted : 0, gap);
      out.carried.add(cell, marked ? 0 : accepted, gap);
    }
  }

  /** Moves the clock on, and returns the area under the number present. */
  private double serve(double duration) {
    double area = 0;
    for (; present > 0 && departures[head] - now <= duration; present--) {
      area += departures[head] - now;
      head = head + 1 == departures.length ? 0 : head + 1;
    }
    now += duration;
    if (present == 0) {
      now = 0;
      lastDeparture = 0;
    }
    return area + present * duration;
  }

  private RioModel.Result measure(double serviceRate, RunNeeds needs, IntervalWarnings warnings) {
    run.limited(this::arrive);
    BatchMeans lost = BatchMeans.pooled(List.of(in.lost, out.lost));
    BatchMeans sojourns = BatchMeans.pooled(List.of(in.sojourns, out.sojourns));
    warnings.aboutLength("mean_sojourn", needs, run.length().countedJobs());
    warnings.aboutBatches(number);
    warnings.aboutEvents("in_loss", in.lost);
    warnings.aboutEvents("out_loss", out.lost);
    warnings.aboutEvents("loss_probability", lost);
    if (in.packets.share() > 0) {
      warnings.aboutEvents("in_throughput", in.carried);
    }
    if (out.packets.share() > 0) {
      warnings.aboutEvents("out_throughput", out.carried);
    }
    return new RioModel.Result(
        in.lost.share(),
        out.lost.share(),
        lost.share(),
        Estimates.scaled(in.carried.estimate(), serviceRate),
        Estimates.scaled(out.carried.estimate(), serviceRate),
        number.estimate(),
        Estimates.scaled(in.sojourns.estimate(), 1 / serviceRate),
        Estimates.scaled(out.sojourns.estimate(), 1 / serviceRate),
        Estimates.scaled(sojourns.estimate(), 1 / serviceRate),
        RioChain.shareLimit(in.packets, out.packets),
        run.length());
  }
}
