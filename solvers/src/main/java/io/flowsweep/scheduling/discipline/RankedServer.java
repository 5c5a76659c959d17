package io.flowsweep.scheduling.discipline;

import io.flowsweep.simulation.events.EventHeap;
import io.flowsweep.simulation.events.JobTable;
import io.flowsweep.simulation.events.Server;
import java.util.Arrays;

/** Serves one job at a time: the one with the lowest key, preempting, with ties by arrival. */
public final class RankedServer implements Server {
  /** What a job's key is. */
  public enum Order {
    ARRIVAL,
    CLASS,
    REMAINING_SIZE
  }

  private final JobTable jobs;
  private final Order order;
  private EventHeap waiting = new EventHeap();

  /** What is left of each waiting job, by slot. */
  private double[] remainders = new double[0];

  /** The ticket of the job in service, or {@link #NOBODY}; and what is left of it. */
  private long running = NOBODY;

  private double remainder = Double.POSITIVE_INFINITY;

  public RankedServer(JobTable jobs, Order order) {
    this.jobs = jobs;
    this.order = order;
  }

  private double key(int job, double left) {
    return order == Order.REMAINING_SIZE ? left : order == Order.CLASS ? jobs.jobClass(job) : 0;
  }

  @Override
  public void admit(int job) {
    double size = jobs.size(job);
    if (running != NOBODY && key(job, size) >= key(JobTable.slotOf(running), remainder)) {
      park(jobs.ticket(job), size);
      return;
    }
    if (running != NOBODY) {
      park(running, remainder);
    }
    running = jobs.ticket(job);
    remainder = size;
  }

  private void park(long ticket, double left) {
    int job = JobTable.slotOf(ticket);
    if (job >= remainders.length) {
      remainders = Arrays.copyOf(remainders, jobs.capacity());
    }
    remainders[job] = left;
    waiting.add(key(job, left), ticket);
  }

  @Override
  public double untilEvent() {
    return remainder;
  }

  @Override
  public int fire() {
    int job = JobTable.slotOf(running);
    running = waiting.size() == 0 ? NOBODY : waiting.removeFirst();
    remainder = running == NOBODY ? Double.POSITIVE_INFINITY : remainders[JobTable.slotOf(running)];
    return job;
  }

  @Override
  public void serve(double duration) {
    remainder -= duration;
  }

  @Override
  public Server copy(JobTable copiedJobs) {
    RankedServer copy = new RankedServer(copiedJobs, order);
    copy.waiting = waiting.copy();
    copy.remainders = Arrays.copyOf(remainders, copiedJobs.capacity());
    copy.running = running;
    copy.remainder = remainder;
    return copy;
  }
}
