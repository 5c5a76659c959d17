package io.flowsweep.cli;

import io.flowsweep.model.Model;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Output;
import io.flowsweep.model.Param;
import io.flowsweep.model.Workspace;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** A model to search, whose trials sleep and count how many of them overlap. */
public final class Valley implements Model<Valley.Parameters, Valley.Result> {
  static final AtomicInteger MOST_AT_ONCE = new AtomicInteger();

  /** The thread of each trial that is under way. */
  static final Set<Thread> AT_WORK = ConcurrentHashMap.newKeySet();

  private static final Set<Workspace> IN_USE = ConcurrentHashMap.newKeySet();

  /** Lets go the trials beyond {@code stuck_above}, which never look up. */
  static volatile boolean released;

  record Parameters(
      @Param("") double x,
      @Param(value = "", orElse = "0.3") double bottom,
      @Param(value = "", orElse = "2") double failsAbove,
      @Param(value = "", orElse = "2") double stuckAbove) {}

  record Result(@Output("") double height) {}

  @Override
  public String name() {
    return "valley";
  }

  @Override
  public String summary() {
    return "Is lowest at its bottom.";
  }

  @Override
  public String example() {
    return "params: {x: 1}\n";
  }

  @Override
  public Outcome<Result> evaluate(Parameters p, Workspace workspace) {
    if (!IN_USE.add(workspace)) {
      throw new AssertionError("two threads share a workspace");
    }
    AT_WORK.add(Thread.currentThread());
    try {
      MOST_AT_ONCE.accumulateAndGet(AT_WORK.size(), Math::max);
      long end = System.nanoTime() + 12_000_000;
      while (System.nanoTime() < end || (p.x > p.stuckAbove && !released)) {
        LockSupport.parkNanos(1_000_000);
      }
      if (p.x > p.failsAbove) {
        throw new IllegalStateException("a cliff at " + p.x);
      }
      return Outcome.ok(new Result(1 + Math.abs(p.x - p.bottom)));
    } finally {
      AT_WORK.remove(Thread.currentThread());
      IN_USE.remove(workspace);
    }
  }
}
