package io.flowsweep.packet.wire;

import java.util.function.DoubleConsumer;

/**
 * A deadline that can be moved or withdrawn. Putting it off costs one store: the event loop's entry
 * stays where it is, and is renewed when it comes up early.
 */
public final class Timer extends EventLoop.Actor {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final DoubleConsumer action;
  private double deadline = NEVER;
  private double nextWake = NEVER;

  public Timer(EventLoop loop, DoubleConsumer action) {
    super(loop);
    this.action = action;
  }

  public boolean running() {
    return deadline != NEVER;
  }

  public void set(double time) {
    deadline = time;
    if (time < nextWake) {
      nextWake = time;
      wakeAt(time);
    }
  }

  public void stop() {
    deadline = NEVER;
  }

  /** Returns infinity if it is not running. */
  public double deadline() {
    return deadline;
  }

  /** Acts as at the deadline, for an owner that runs ahead of the event loop. */
  public void expire() {
    double time = deadline;
    stop();
    action.accept(time);
  }

  @Override
  public void wake(double now) {
    if (now != nextWake) {
      return;
    }
    nextWake = NEVER;
    if (deadline <= now) {
      expire();
    } else {
      set(deadline);
    }
  }
}
