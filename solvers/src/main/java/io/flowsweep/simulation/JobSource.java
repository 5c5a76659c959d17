package io.flowsweep.simulation;

import io.flowsweep.model.Cancellation;
import io.flowsweep.simulation.arrivals.ArrivalProcess;
import io.flowsweep.simulation.arrivals.Batch;
import io.flowsweep.simulation.arrivals.RandomStreams;
import io.flowsweep.simulation.arrivals.SampleBuffer;
import io.flowsweep.simulation.events.EventHeap;
import io.flowsweep.traffic.Traffic;
import java.util.random.RandomGenerator;

/** The endless arrivals of all classes, drawn from their laws. */
public final class JobSource implements Arrivals {
  private final ArrivalProcess.Gaps[] gaps;
  private final SampleBuffer[] sizes;
  private final RandomGenerator[] repeats;
  private final double[] lastSizes;
  private final double correlation;
  private final Batch batch;
  private final RandomGenerator batches;

  /** The time of each class's next arrival. */
  private EventHeap upcoming = new EventHeap();

  private double clock;
  private int drawn;
  private long leftInBatch;
  private int jobClass;
  private double size;

  /** Takes traffic with a positive load, whose rates count jobs and not batches. */
  public JobSource(
      Traffic traffic, SimulationParameters settings, Batch batch, RandomStreams streams) {
    int classes = traffic.classes();
    this.gaps = new ArrivalProcess.Gaps[classes];
    this.sizes = new SampleBuffer[classes];
    this.repeats = new RandomGenerator[classes];
    this.lastSizes = new double[classes];
    this.correlation = settings.sizeCorrelation();
    this.batch = batch;
    this.batches = streams.of(RandomStreams.Purpose.BATCHES, 0);
    for (int k = 0; k < classes; k++) {
      gaps[k] =
          settings
              .arrivalProcess()
              .gaps(
                  batch.mean() / traffic.ratePerSize(k),
                  streams.of(RandomStreams.Purpose.ARRIVALS, k));
      sizes[k] =
          new SampleBuffer(traffic.size(k).sampler(streams.of(RandomStreams.Purpose.SIZES, k)));
      repeats[k] = streams.of(RandomStreams.Purpose.REPEATS, k);
      lastSizes[k] = sizes[k].next();
      if (traffic.load(k) > 0) {
        upcoming.add(gaps[k].first(), k);
      }
    }
  }

  @Override
  public double next() {
    if (++drawn % 4096 == 0) {
      Cancellation.check();
    }
    double gap = 0;
    if (leftInBatch > 0) {
      leftInBatch--;
    } else {
      gap = gaps.length == 1 ? gaps[0].next() : nextOfSeveral();
      leftInBatch = batch.mean() == 1 ? 0 : batch.sample(batches) - 1;
    }
    size = sizes[jobClass].next();
    if (correlation > 0) {
      // Repeating the last size with probability c keeps the law, and gives lag n the correlation
      // c^n.
      size = repeats[jobClass].nextDouble() < correlation ? lastSizes[jobClass] : size;
      lastSizes[jobClass] = size;
    }
    return gap;
  }

  private double nextOfSeveral() {
    double time = upcoming.firstKey();
    double gap = time - clock;
    jobClass = (int) upcoming.removeFirst();
    upcoming.add(time + gaps[jobClass].next(), jobClass);
    clock = time;
    return gap;
  }

  @Override
  public int jobClass() {
    return jobClass;
  }

  @Override
  public double size() {
    return size;
  }

  /** Takes over another source's state, and goes on from there with its own streams. */
  public void resumeFrom(JobSource other) {
    upcoming = other.upcoming.copy();
    clock = other.clock;
    leftInBatch = other.leftInBatch;
    jobClass = other.jobClass;
    for (int k = 0; k < gaps.length; k++) {
      gaps[k].phase = other.gaps[k].phase;
    }
  }
}
