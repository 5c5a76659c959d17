package io.flowsweep.run;

import io.flowsweep.parquet.RowReader;
import io.flowsweep.search.SpareCores;
import io.flowsweep.spark.ShippedStudy;
import io.flowsweep.spark.Sweep;
import io.flowsweep.study.evaluation.RowComputer;
import io.flowsweep.units.Decimals;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Computes rows on a thread of their own, which the task's thread watches. So a point that overruns
 * the time limit becomes a failed row, and a cancelled task ends, even if the model never looks up.
 */
final class TimeLimitedComputer implements AutoCloseable {
  private static final long LOOK_MILLIS = 50;
  private static final long GRACE_MILLIS = 500;
  private static final int ABANDONED = -1;

  /**
   * After this, a slow point is handed back to start a task of its own, so that the rows before it
   * are saved.
   */
  private static final long LONGEST_HOLD_NANOS = 55_000_000_000L;

  private final ShippedStudy shipped;
  private final int scenario;
  private final IntSupplier spareCores;
  private final Runnable throwIfCancelled;
  private final Duration limit;
  private final long startNanos = System.nanoTime();
  private Worker worker;
  private long rowsDone;
  private boolean overran;

  TimeLimitedComputer(
      ShippedStudy shipped, int scenario, IntSupplier spareCores, Runnable throwIfCancelled) {
    this.shipped = shipped;
    this.scenario = scenario;
    this.spareCores = spareCores;
    this.throwIfCancelled = throwIfCancelled;
    this.limit = shipped.study().timeLimit();
    this.worker = new Worker();
  }

  long elapsedNanos() {
    return System.nanoTime() - startNanos;
  }

  /**
   * Computes points in order until so many milliseconds have passed since this was made, but at
   * least one in all, and returns how many of these it did.
   *
   * @param position is told now and then which index is under way
   */
  int compute(List<Sweep.Point> points, long millis, RowReader.Visitor sink, LongConsumer position)
      throws IOException {
    if (points.isEmpty() || (rowsDone > 0 && elapsedNanos() > millis * 1_000_000)) {
      return 0;
    }

    @Nullable Object[][] rows = new Object[points.size()][];
    Worker used = worker;
    int count = watch(used.start(points, rows, millis), points, position);
    for (int i = 0; i < count; i++) {
      sink.visit(rows[i]);
    }
    rowsDone += count;
    if (worker == used || !overran) {
      return count;
    }
    rowsDone++;
    String cause =
        "stopped at the time limit of "
            + Decimals.brief(limit.toNanos() / 1e9)
            + " s; raise time_limit to try it again";
    sink.visit(
        worker.computer.failedRow(points.get(count).index(), points.get(count).derived(), cause));
    // The caller hands the rest back, as it does when the time is up.
    return count + 1;
  }

  /**
   * Returns the number of rows computed. If the next point was given up, the worker has been
   * replaced.
   */
  private int watch(Future<?> work, List<Sweep.Point> points, LongConsumer position) {
    while (true) {
      int current = worker.finished.get();
      Sweep.Point point = points.get(Math.min(current, points.size() - 1));
      position.accept(point.index());
      throwIfCancelled.run();
      boolean overdue =
          current < points.size()
              && worker.busy
              && System.nanoTime() - worker.pointStartNanos > limit.toNanos();
      boolean holdsUp =
          current < points.size() && rowsDone + current > 0 && elapsedNanos() > LONGEST_HOLD_NANOS;
      if ((overdue || holdsUp) && worker.finished.compareAndSet(current, ABANDONED)) {
        overran = overdue;
        worker.abandon();
        worker = new Worker();
        return current;
      }
      try {
        work.get(LOOK_MILLIS, TimeUnit.MILLISECONDS);
        return worker.finished.get();
      } catch (TimeoutException e) {
        // Time for another look.
      } catch (ExecutionException e) {
        throw new IllegalStateException(e.getCause());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException(e);
      }
    }
  }

  @Override
  public void close() {
    if (worker.busy) {
      worker.abandon();
    } else {
      worker.executor.shutdown();
      shipped.release(scenario, worker.computer);
    }
  }

  /**
   * A computer with its thread and those of its searches. Its caches are not used again once it has
   * been interrupted.
   */
  private final class Worker {
    final RowComputer computer = shipped.borrow(scenario);
    final AtomicInteger finished = new AtomicInteger();
    final ExecutorService executor = Executors.newCachedThreadPool(this::newThread);
    final SpareCores cores = new SpareCores(spareCores, executor);
    volatile long pointStartNanos;
    volatile boolean busy;
    private final List<Thread> threads = new CopyOnWriteArrayList<>();

    private Thread newThread(Runnable work) {
      Thread created = new Thread(work, "flowsweep-points");
      created.setDaemon(true);
      threads.add(created);
      return created;
    }

    Future<?> start(List<Sweep.Point> points, @Nullable Object[][] rows, long millis) {
      finished.set(0);
      pointStartNanos = System.nanoTime();
      busy = true;
      return executor.submit(
          () -> {
            for (int i = 0;
                i < rows.length && (i == 0 || pointStartNanos - startNanos <= millis * 1_000_000);
                i++) {
              rows[i] = computer.row(points.get(i).index(), points.get(i).derived(), cores);
              pointStartNanos = System.nanoTime();

              if (Thread.currentThread().isInterrupted() || !finished.compareAndSet(i, i + 1)) {
                return;
              }
            }
            busy = false;
          });
    }

    @SuppressWarnings({
      "deprecation",
      "removal"
    }) // Nothing else ends a loop that ignores interrupts.
    void abandon() {
      executor.shutdownNow();
      try {

        if (!executor.awaitTermination(GRACE_MILLIS, TimeUnit.MILLISECONDS)) {
          threads.forEach(Thread::stop);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      } catch (UnsupportedOperationException e) {
        // From Java 20 on it cannot be stopped, and runs until the JVM ends.
      }
    }
  }
}
