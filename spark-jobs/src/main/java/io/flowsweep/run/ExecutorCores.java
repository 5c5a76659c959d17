package io.flowsweep.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;

/** Shares out, among the tasks that run in one JVM, the cores that Spark has given to none. */
final class ExecutorCores {
  static final ExecutorCores OF_THIS_JVM = new ExecutorCores(System::nanoTime);

  /** Soon after a task has come or gone, a free core may only be waiting for its next task. */
  static final long SETTLING_NANOS = 200_000_000;

  private final LongSupplier clock;
  private final List<Share> tasks = new ArrayList<>();
  private long changedNanos;

  ExecutorCores(LongSupplier clock) {
    this.clock = clock;
  }

  /**
   * Notes a task until its share is closed.
   *
   * @param own the cores that Spark gave the task
   * @param all those that it gave this JVM
   */
  synchronized Share enter(int own, int all) {
    Share share = new Share(own, all);
    tasks.add(share);
    changedNanos = clock.getAsLong();
    return share;
  }

  /** One task's part. */
  final class Share implements AutoCloseable {
    private final int own;
    private final int all;
    private int borrowed;

    private Share(int own, int all) {
      this.own = own;
      this.all = all;
    }

    /** Returns how many threads the task may now run besides its first. */
    int spare() {
      synchronized (ExecutorCores.this) {
        int rank = tasks.indexOf(this);
        if (rank < 0) {
          return 0;
        }
        int free = Math.max(0, all - tasks.stream().mapToInt(task -> task.own).sum());
        int due = free / tasks.size() + (rank < free % tasks.size() ? 1 : 0);
        borrowed =
            clock.getAsLong() - changedNanos < SETTLING_NANOS ? Math.min(borrowed, due) : due;
        return own - 1 + borrowed;
      }
    }

    @Override
    public void close() {
      synchronized (ExecutorCores.this) {
        tasks.remove(this);
        changedNanos = clock.getAsLong();
      }
    }
  }
}
