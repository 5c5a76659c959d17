package io.flowsweep.scheduling.discipline;

import io.flowsweep.simulation.events.JobTable;
import io.flowsweep.simulation.events.Server;
import java.util.Arrays;

/**
 * Least attained service. Jobs of equal age form a group, and the groups a stack with the youngest
 * on top. The top group is served until its smallest job ends or it catches up with the next.
 */
public final class LasServer implements Server {
  private final JobTable jobs;
  private SkewHeaps bySize = new SkewHeaps();

  /** Entry 0 is a floor of infinite age that no group reaches. */
  private double[] ages = {Double.POSITIVE_INFINITY};

  private int[] roots = new int[1];
  private int[] counts = new int[1];
  private int top;

  public LasServer(JobTable jobs) {
    this.jobs = jobs;
  }

  @Override
  public void admit(int job) {
    if (++top == ages.length) {
      resize(this, 2 * top);
    }
    bySize.plant(job, jobs.size(job), jobs.capacity());
    ages[top] = 0;
    roots[top] = job;
    counts[top] = 1;
  }

  @Override
  public double untilEvent() {
    return top == 0
        ? Double.POSITIVE_INFINITY
        : (Math.min(bySize.key(roots[top]), ages[top - 1]) - ages[top]) * counts[top];
  }

  @Override
  public int fire() {
    int smallest = roots[top];
    if (bySize.key(smallest) > ages[top - 1]) {
      top--;
      roots[top] = bySize.merge(roots[top], smallest);
      counts[top] += counts[top + 1];
      return NOBODY;
    }
    ages[top] = bySize.key(smallest);
    roots[top] = bySize.withoutRoot(smallest);
    if (--counts[top] == 0) {
      top--;
    }
    return smallest;
  }

  @Override
  public void serve(double duration) {
    if (top > 0) {
      ages[top] += duration / counts[top];
    }
  }

  @Override
  public Server copy(JobTable copiedJobs) {
    LasServer copy = new LasServer(copiedJobs);
    copy.bySize = bySize.copy(copiedJobs.capacity());
    copy.resize(this, top + 16);
    copy.top = top;
    return copy;
  }

  private void resize(LasServer source, int capacity) {
    ages = Arrays.copyOf(source.ages, capacity);
    roots = Arrays.copyOf(source.roots, capacity);
    counts = Arrays.copyOf(source.counts, capacity);
  }
}
