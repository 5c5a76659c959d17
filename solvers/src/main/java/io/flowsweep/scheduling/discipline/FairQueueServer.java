package io.flowsweep.scheduling.discipline;

import io.flowsweep.simulation.events.EventHeap;
import io.flowsweep.simulation.events.JobTable;
import io.flowsweep.simulation.events.Server;
import java.util.stream.Stream;

/**
 * Weighted fair queueing: the occupied classes share the server by weight, and the jobs of a class
 * share its part equally. Each class has its own virtual time, so an event costs a step for each
 * occupied class, and weights of any ratio keep their digits.
 */
public final class FairQueueServer implements Server {
  private final JobTable jobs;
  private final double[] weights;
  private final EventHeap[] ends;

  /** The service that a job would have had since its class was last empty. */
  private final double[] virtualTimes;

  /** The classes with a job, in the first {@link #occupiedCount} places. */
  private final int[] occupied;

  private int occupiedCount;
  private double occupiedWeight;

  /** The place in {@link #occupied} of the class whose job ends next. */
  private int next;

  private double untilNext = Double.POSITIVE_INFINITY;

  public FairQueueServer(JobTable jobs, double[] weights) {
    this.jobs = jobs;
    this.weights = weights;
    this.ends = Stream.generate(EventHeap::new).limit(weights.length).toArray(EventHeap[]::new);
    this.virtualTimes = new double[weights.length];
    this.occupied = new int[weights.length];
  }

  private FairQueueServer(JobTable jobs, FairQueueServer original) {
    this.jobs = jobs;
    this.weights = original.weights;
    this.ends = Stream.of(original.ends).map(EventHeap::copy).toArray(EventHeap[]::new);
    this.virtualTimes = original.virtualTimes.clone();
    this.occupied = original.occupied.clone();
    this.occupiedCount = original.occupiedCount;
    this.occupiedWeight = original.occupiedWeight;
    this.next = original.next;
    this.untilNext = original.untilNext;
  }

  @Override
  public void admit(int job) {
    int k = jobs.jobClass(job);
    if (ends[k].size() == 0) {
      occupied[occupiedCount++] = k;
      virtualTimes[k] = 0;
    }
    ends[k].add(virtualTimes[k] + jobs.size(job), jobs.ticket(job));
    findNext();
  }

  @Override
  public double untilEvent() {
    return untilNext;
  }

  @Override
  public int fire() {
    serve(untilNext);
    int k = occupied[next];
    virtualTimes[k] = ends[k].firstKey();
    int job = JobTable.slotOf(ends[k].removeFirst());
    if (ends[k].size() == 0) {
      occupied[next] = occupied[--occupiedCount];
    }
    findNext();
    return job;
  }

  @Override
  public void serve(double duration) {
    for (int i = 0; i < occupiedCount; i++) {
      int k = occupied[i];
      virtualTimes[k] += duration * (weights[k] / (occupiedWeight * ends[k].size()));
    }
    untilNext -= duration;
  }

  private void findNext() {
    double least = Double.POSITIVE_INFINITY;
    occupiedWeight = 0;
    for (int i = 0; i < occupiedCount; i++) {
      int k = occupied[i];
      occupiedWeight += weights[k];
      double perWeight = (ends[k].firstKey() - virtualTimes[k]) * ends[k].size() / weights[k];
      if (perWeight < least) {
        least = perWeight;
        next = i;
      }
    }
    // Where two classes end a job together, rounding may have carried the second past its end.
    untilNext = occupiedCount == 0 ? least : Math.max(0, least) * occupiedWeight;
  }

  @Override
  public Server copy(JobTable copiedJobs) {
    return new FairQueueServer(copiedJobs, this);
  }
}
