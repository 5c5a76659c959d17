package io.flowsweep.links.admission;

import static io.flowsweep.simulation.statistics.BatchMeans.UNCOUNTED;

import io.flowsweep.distribution.Samplers;
import io.flowsweep.simulation.arrivals.RandomStreams;
import io.flowsweep.simulation.events.EventHeap;
import io.flowsweep.simulation.events.JobTable;
import io.flowsweep.simulation.statistics.CountHistory;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;

/**
 * The jobs on a link, from event to event. Time is in the units of size that all servers together
 * do in it at their nominal speed.
 *
 * <p>A job has its end in one heap, in virtual time, and its deadline in another. In a long queue
 * the entry that does not fire stays behind, and is passed over when its turn comes.
 */
final class LinkQueue {

  /** Some ninety roundings of the clocks. A deadline is so much later, so that a tie completes. */
  private static final double ROUNDING = 2e-14;

  /** A patience under this many such margins is too short for the clocks to decide. */
  private static final double SHORTEST_PATIENCE = 100;

  /** The clocks restart after about so many admissions, which keeps that margin small. */
  private static final int EPOCH = 4096;

  private static final long GONE = -1;
  private static final double UNTIL_EMPTY = Double.MAX_VALUE;

  private final JobTable jobs = new JobTable();
  private final CountHistory history = new CountHistory();
  private final LinkTally tally;
  private final double servers;
  private final long room;
  private final boolean impatient;
  private final double patiencePerSize;
  private final double patienceOffset;
  private final double patienceExponent;
  private final double meanSize;

  /** Weights are scaled so that the least is 1. */
  private final double[] weights;

  private final double permanentWeight;
  private final List<CapacityLevel> levels;
  private final boolean fluctuates;
  private final double capacity;
  private final DoubleSupplier levelDurations;

  private EventHeap ends = new EventHeap();
  private EventHeap deadlines = new EventHeap();

  /** The ticket of the job in each slot, which tells live entries from those left behind. */
  private long[] tickets = new long[0];

  private double now;
  private double virtualTime;
  private double totalWeight;
  private int untilEpoch = EPOCH;
  private int level;
  private double levelEnd = Double.POSITIVE_INFINITY;
  private double levelSlowness = 1;

  /** The service per unit of weight since the last cell ended. */
  private double service;

  /** Takes whether a job that never ends holds one of the places. */
  LinkQueue(Link link, boolean permanent, LinkTally tally, RandomStreams streams) {
    this.tally = tally;
    this.servers = link.places().servers();
    this.room = link.places().most() - (permanent ? 1 : 0);
    this.capacity = link.traffic().capacity();
    this.impatient = link.mayRenege();
    this.patiencePerSize = link.patience().factor() * servers;
    this.patienceOffset = link.patience().offset() * capacity;
    this.patienceExponent = link.patience().exponent();
    this.meanSize = link.traffic().meanSize();
    double least = Math.min(1, Collections.min(link.weights()));
    this.weights = link.weights().stream().mapToDouble(weight -> weight / least).toArray();
    this.permanentWeight = permanent ? 1 / least : 0;
    this.totalWeight = permanentWeight;
    this.levels = link.levels();
    this.fluctuates = link.fluctuates();
    this.levelDurations =
        Samplers.exponential(streams.of(RandomStreams.Purpose.CAPACITY_LEVELS, 0));
    if (!levels.isEmpty()) {
      enterLevel(0);
    }
  }

  int present() {
    return jobs.present();
  }

  CountHistory history() {
    return history;
  }

  /** Returns the permanent job's service since the last call, as time at one server's speed. */
  double takePermanentService() {
    double taken = service * permanentWeight * servers;
    service = 0;
    return taken;
  }

  /** Runs on for a gap, and then offers a job. */
  void arrive(double gap, int jobClass, double size, int cell) {
    serve(gap);
    boolean refused = jobs.present() >= room;
    if (cell != UNCOUNTED) {
      tally.arrived(cell, jobClass, refused);
    }
    if (refused) {
      return;
    }
    if (jobs.present() == 0) {
      ends.clear();
      deadlines.clear();
      restartClocks();
    } else if (impatient && --untilEpoch == 0) {
      startEpoch();
    }
    int slot = jobs.add(now, jobClass, size, cell);
    if (slot >= tickets.length) {
      tickets = Arrays.copyOf(tickets, jobs.capacity());
    }
    long ticket = jobs.ticket(slot);
    tickets[slot] = ticket;
    totalWeight += weights[jobClass];
    if (impatient) {
      double patience = patience(size);
      double margin = ROUNDING * (now + virtualTime * Math.max(servers, totalWeight) + patience);
      if (size == 0 || patience <= SHORTEST_PATIENCE * margin) {
        leave(slot, size * slowness() <= patience * weights[jobClass] * (1 + ROUNDING));
        return;
      }
      deadlines.add(now + patience + margin, ticket);
    }
    ends.add(virtualTime + size / weights[jobClass], ticket);
  }

  /** Runs on until the last job has left, on a link whose capacity is steady. */
  void drain() {
    serve(UNTIL_EMPTY);
  }

  private double patience(double size) {
    double felt =
        patienceExponent == 1 ? size : meanSize * Math.pow(size / meanSize, patienceExponent);
    return patiencePerSize * felt + patienceOffset;
  }

  /** Returns the time that a unit of virtual time takes. */
  private double slowness() {
    return (totalWeight > servers ? totalWeight : servers) * levelSlowness;
  }

  private void serve(double duration) {
    double rest = duration;
    while (true) {
      double slowness = slowness();
      double untilEnd = (ends.firstKey() - virtualTime) * slowness;
      double untilDeadline = deadlines.firstKey() - now;
      double untilLevel = levelEnd - now;
      boolean ending = untilEnd <= untilDeadline;
      double step = ending ? untilEnd : untilDeadline;
      if (untilLevel < step && untilLevel <= rest) {
        rest -= advance(untilLevel, slowness);
        enterLevel((level + 1) % levels.size());
      } else if (step > rest) {
        if (duration != UNTIL_EMPTY) {
          advance(rest, slowness);
        }
        return;
      } else {
        long ticket = (ending ? ends : deadlines).removeFirst();
        int slot = JobTable.slotOf(ticket);
        if (tickets[slot] == ticket) {
          rest -= advance(step, slowness);
          if (impatient) {
            (ending ? deadlines : ends).removeIfShort(ticket);
          }
          leave(slot, ending);
        }
      }
    }
  }

  /** Returns the time that passed, which rounding must not make negative. */
  private double advance(double step, double slowness) {
    double duration = step > 0 ? step : 0;
    double progress = duration / slowness;
    history.add(jobs.present(), duration);
    now += duration;
    virtualTime += progress;
    service += progress;
    return duration;
  }

  private void leave(int slot, boolean completed) {
    int cell = jobs.mark(slot);
    if (cell != UNCOUNTED) {
      if (!completed) {
        tally.reneged(cell, jobs.jobClass(slot));
      } else {
        tally.completed(cell, jobs.size(slot));
        if (!impatient) {
          tally.stayed(cell, jobs.jobClass(slot), now - jobs.arrivalTime(slot), ROUNDING * now);
        }
      }
    }
    totalWeight -= weights[jobs.jobClass(slot)];
    tickets[slot] = GONE;
    jobs.remove(slot);
  }

  private void enterLevel(int next) {
    level = next;
    // A finite slowness at factor 0 keeps its product with 0 from being NaN.
    levelSlowness = 1 / Math.max(1e-200, levels.get(next).factor());
    if (fluctuates) {
      levelEnd = now + levels.get(next).meanDuration() * capacity * levelDurations.getAsDouble();
    }
  }

  private void restartClocks() {
    levelEnd -= now;
    now = 0;
    virtualTime = 0;
    totalWeight = permanentWeight;
    untilEpoch = EPOCH + 4 * jobs.present();
  }

  /** Drops the entries left behind, which bounds memory, and sums the weights afresh. */
  private void startEpoch() {
    double realShift = now;
    double virtualShift = virtualTime;
    restartClocks();
    deadlines = survivors(deadlines, realShift, slot -> {});
    ends = survivors(ends, virtualShift, slot -> totalWeight += weights[jobs.jobClass(slot)]);
  }

  private EventHeap survivors(EventHeap heap, double shift, IntConsumer visitor) {
    EventHeap kept = new EventHeap();
    while (heap.size() > 0) {
      double key = heap.firstKey();
      long ticket = heap.removeFirst();
      if (tickets[JobTable.slotOf(ticket)] == ticket) {
        kept.add(key - shift, ticket);
        visitor.accept(JobTable.slotOf(ticket));
      }
    }
    return kept;
  }
}
