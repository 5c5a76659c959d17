package io.flowsweep.scheduling.discipline;

import io.flowsweep.model.NoResultException;
import io.flowsweep.simulation.events.EventHeap;
import io.flowsweep.simulation.events.JobTable;
import io.flowsweep.simulation.events.Server;
import java.util.stream.DoubleStream;

/**
 * Processor sharing, with a weight for each class. Virtual time runs at 1 over the total weight
 * present, so a job's virtual end is known when it arrives.
 */
public final class SharingServer implements Server {
  /** Beyond this a heavy job's service would be lost in the rounding of virtual time. */
  private static final double LARGEST_RATIO = 1e9;

  private final JobTable jobs;
  private final double[] weights;
  private final double[] inverseWeights;
  private final boolean alike;
  private final EventHeap ends;
  private double virtualTime;
  private double totalWeight;

  /** The rounding errors of the running total, kept so that heavy jobs leave no trace in it. */
  private double weightError;

  /** Takes weights of which the smallest is 1. */
  public SharingServer(JobTable jobs, double[] weights) {
    this(jobs, weights, new EventHeap());
    if (DoubleStream.of(weights).anyMatch(weight -> weight > LARGEST_RATIO)) {
      throw NoResultException.invalid(
          "weights must be within a factor of 1e9 of each other to simulate");
    }
  }

  /** Returns plain processor sharing, for any number of classes. */
  public static SharingServer equal(JobTable jobs) {
    return new SharingServer(jobs, new double[] {1});
  }

  private SharingServer(JobTable jobs, double[] weights, EventHeap ends) {
    this.jobs = jobs;
    this.weights = weights;
    this.inverseWeights = DoubleStream.of(weights).map(weight -> 1 / weight).toArray();
    this.alike = DoubleStream.of(weights).allMatch(weight -> weight == 1);
    this.ends = ends;
  }

  @Override
  public void admit(int job) {
    if (alike) {
      ends.add(virtualTime + jobs.size(job), jobs.ticket(job));
    } else {
      int jobClass = jobs.jobClass(job);
      addWeight(weights[jobClass]);
      ends.add(virtualTime + jobs.size(job) * inverseWeights[jobClass], jobs.ticket(job));
    }
  }

  @Override
  public double untilEvent() {
    // With no job the first key is infinite, and so is this.
    return (ends.firstKey() - virtualTime) * weightPresent();
  }

  @Override
  public int fire() {
    virtualTime = ends.firstKey();
    int job = JobTable.slotOf(ends.removeFirst());
    if (ends.size() == 0) {
      virtualTime = 0;
      totalWeight = 0;
      weightError = 0;
    } else if (!alike) {
      addWeight(-weights[jobs.jobClass(job)]);
    }
    return job;
  }

  @Override
  public void serve(double duration) {
    if (ends.size() > 0) {
      virtualTime += duration / weightPresent();
    }
  }

  /**
   * A trace of weight, far below the rounding of any job's, keeps an empty server's from being 0.
   */
  private double weightPresent() {
    return (alike ? ends.size() : totalWeight + weightError) + 1e-30;
  }

  /** Knuth's two-sum. */
  private void addWeight(double weight) {
    double sum = totalWeight + weight;
    double added = sum - totalWeight;
    weightError += (totalWeight - (sum - added)) + (weight - added);
    totalWeight = sum;
  }

  @Override
  public Server copy(JobTable copiedJobs) {
    SharingServer copy = new SharingServer(copiedJobs, weights, ends.copy());
    copy.virtualTime = virtualTime;
    copy.totalWeight = totalWeight;
    copy.weightError = weightError;
    return copy;
  }
}
