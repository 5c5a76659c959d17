package io.flowsweep.scheduling.discipline;

import io.flowsweep.scheduling.gittins.RankScale;
import io.flowsweep.simulation.events.EventHeap;
import io.flowsweep.simulation.events.JobTable;
import io.flowsweep.simulation.events.Server;
import java.util.Arrays;

/**
 * The Gittins policy on a {@link RankScale}. A job whose rank falls is served alone. Jobs whose
 * ranks rise form groups that move up the scale together, as those of {@link LasServer} move in
 * age.
 *
 * <p>A lone job or a group is a party. It is known by one of its jobs: for a group, the next to
 * leave it.
 */
public final class GittinsServer implements Server {
  /** A job that ends at the very rank of a waiting one must not yield to it through rounding. */
  private static final double JUST_SHORT = 1 - 1e-10;

  private final JobTable jobs;
  private final RankScale scale;
  private final int classes;

  /** The waiting parties by position, under the ticket of their job. */
  private EventHeap waiting = new EventHeap();

  /** The members of each group, by the position at which they leave it. */
  private SkewHeaps members = new SkewHeaps();

  private long[] tickets = new long[0];
  private int[] stretches = new int[0];

  /** The age of each lone job. */
  private double[] ages = new double[0];

  /** For the job that a waiting group is known by, the group's number of jobs of each class. */
  private int[] parkedCounts = new int[0];

  /** The party in service, and if it is a group, its position and its jobs of each class. */
  private int running = NOBODY;

  private boolean grouped;
  private double position;
  private int[] counts;

  public GittinsServer(JobTable jobs, RankScale scale) {
    this.jobs = jobs;
    this.scale = scale;
    this.classes = scale.classes();
    this.counts = new int[classes];
  }

  @Override
  public void admit(int job) {
    if (job >= tickets.length) {
      resize(this, jobs.capacity());
    }
    tickets[job] = jobs.ticket(job);
    parkRunning();
    begin(job, 0, 0);
    resume();
  }

  /** Puts a job among the waiting, as a party of its own at the start of a stretch. */
  private void begin(int job, int stretch, double age) {
    int k = jobs.jobClass(job);
    stretches[job] = stretch;
    ages[job] = age;
    if (scale.rises(k, stretch)) {
      members.plant(job, scale.position(k, stretch, goal(job) * JUST_SHORT), jobs.capacity());
      Arrays.fill(parkedCounts, job * classes, (job + 1) * classes, 0);
      parkedCounts[job * classes + k] = 1;
    }
    // A job of no size needs no service, and so no turn.
    waiting.add(
        jobs.size(job) == 0 ? -Double.MAX_VALUE : scale.position(k, stretch, age), tickets[job]);
  }

  /** Returns the age at which a job ends or leaves its stretch. */
  private double goal(int job) {
    return Math.min(jobs.size(job), scale.endOf(jobs.jobClass(job), stretches[job]));
  }

  private boolean inGroup(int job) {
    return scale.rises(jobs.jobClass(job), stretches[job]) && jobs.size(job) > 0;
  }

  private void parkRunning() {
    if (running != NOBODY) {
      if (grouped) {
        System.arraycopy(counts, 0, parkedCounts, running * classes, classes);
      }
      waiting.add(
          grouped
              ? position
              : scale.position(jobs.jobClass(running), stretches[running], ages[running]),
          tickets[running]);
      running = NOBODY;
    }
  }

  private void resume() {
    if (waiting.size() > 0) {
      double key = waiting.firstKey();
      take(JobTable.slotOf(waiting.removeFirst()), key);
    }
  }

  private void take(int party, double key) {
    running = party;
    grouped = inGroup(party);
    if (grouped) {
      position = key;
      System.arraycopy(parkedCounts, party * classes, counts, 0, classes);
    }
  }

  /** Returns how far the running group gets before a member leaves it or it meets another party. */
  private double nextStop() {
    double leaving = members.key(running);
    return Math.max(
        position, waiting.size() == 0 ? leaving : Math.min(leaving, waiting.firstKey()));
  }

  private double workUpTo(double target) {
    double work = 0;
    for (int k = 0; k < classes; k++) {
      work += counts[k] == 0 ? 0 : counts[k] * (scale.age(k, target) - scale.age(k, position));
    }
    return work;
  }

  @Override
  public double untilEvent() {
    if (running == NOBODY) {
      return Double.POSITIVE_INFINITY;
    }
    return grouped ? workUpTo(nextStop()) : goal(running) - ages[running];
  }

  @Override
  public int fire() {
    int job = running;
    if (grouped) {
      position = nextStop();
      if (members.key(job) > position) {
        meet();
        return NOBODY;
      }
      counts[jobs.jobClass(job)]--;
      int rest = members.withoutRoot(job);
      running = rest == SkewHeaps.EMPTY ? NOBODY : rest;
    } else {
      running = NOBODY;
    }
    double age = goal(job);
    boolean ends = age == jobs.size(job);
    if (!ends) {
      parkRunning();
      begin(job, stretches[job] + 1, age);
    }
    if (running == NOBODY) {
      resume();
    }
    return ends ? job : NOBODY;
  }

  /** The running group joins a group that it has reached, and gives way to a lone job. */
  private void meet() {
    int other = JobTable.slotOf(waiting.removeFirst());
    if (inGroup(other)) {
      for (int k = 0; k < classes; k++) {
        counts[k] += parkedCounts[other * classes + k];
      }
      running = members.merge(running, other);
    } else {
      parkRunning();
      take(other, position);
    }
  }

  @Override
  public void serve(double duration) {
    if (running != NOBODY && !grouped) {
      ages[running] += duration;
    } else if (running != NOBODY && duration > 0) {
      // Bisect for the cell in which the work runs out; inside it the work is linear.
      double low = position;
      double high = nextStop();
      while (Math.floor(low) + 1 < high) {
        double middle = Math.max(Math.floor(low) + 1, Math.floor((low + high) / 2));
        if (workUpTo(middle) <= duration) {
          low = middle;
        } else {
          high = middle;
        }
      }
      double done = workUpTo(low);
      position = low + (high - low) * Math.min(1, (duration - done) / (workUpTo(high) - done));
    }
  }

  @Override
  public Server copy(JobTable copiedJobs) {
    GittinsServer copy = new GittinsServer(copiedJobs, scale);
    copy.resize(this, copiedJobs.capacity());
    copy.waiting = waiting.copy();
    copy.members = members.copy(copiedJobs.capacity());
    copy.running = running;
    copy.grouped = grouped;
    copy.position = position;
    copy.counts = counts.clone();
    return copy;
  }

  private void resize(GittinsServer source, int capacity) {
    tickets = Arrays.copyOf(source.tickets, capacity);
    stretches = Arrays.copyOf(source.stretches, capacity);
    ages = Arrays.copyOf(source.ages, capacity);
    parkedCounts = Arrays.copyOf(source.parkedCounts, Math.multiplyExact(capacity, classes));
  }
}
