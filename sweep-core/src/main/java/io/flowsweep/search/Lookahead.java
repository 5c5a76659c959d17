package io.flowsweep.search;

import io.flowsweep.model.Cancellation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes on spare cores the trials that a search expects to ask for. The search still asks for one
 * at a time and sees no others, so its course is the same on any number of cores. One thread, the
 * searcher, calls all methods.
 *
 * <p>The expected trials are the scan, a generation of CMA-ES, or the next halving steps. When
 * Spark starts another task, the extra threads give its cores back after the trial under way. The
 * time limit is on the whole search, and ends all its threads.
 *
 * @param <R> the result of a trial
 */
public final class Lookahead<R> implements AutoCloseable {
  /** Quicker trials do not repay a thread, which must fill a workspace of its own. */
  private static final long LEAST_TRIAL_NANOS = 5_000_000;

  private final Function<List<Double>, R> own;
  private final Supplier<Function<List<Double>, R>> twins;
  private final Predicate<R> sound;
  private final SpareCores cores;

  private @Nullable Supplier<List<List<Double>>> forecast;
  private long ownTrials;
  private long ownNanos;

  // What follows is shared with the helpers, under this object's lock.
  private final Deque<List<Double>> expected = new ArrayDeque<>();
  private final Set<List<Double>> underWay = new HashSet<>();
  private final Map<List<Double>, R> ready = new HashMap<>();
  private final Set<Thread> threads = new HashSet<>();
  private int helpers;
  private boolean closed;

  /**
   * Starts no thread yet.
   *
   * @param own makes a trial on the searcher's thread
   * @param twins gives another thread an equal function that shares no state with any other
   * @param sound whether a helper's result can be taken. Otherwise the searcher repeats the trial,
   *     since a want of memory, say, may come of the helpers themselves.
   */
  public Lookahead(
      Function<List<Double>, R> own,
      Supplier<Function<List<Double>, R>> twins,
      Predicate<R> sound,
      SpareCores cores) {
    this.own = own;
    this.twins = twins;
    this.sound = sound;
    this.cores = cores;
  }

  /** Takes the trials that are likely to come next, soonest first, in place of any earlier ones. */
  public void expect(Supplier<List<List<Double>>> trials) {
    forecast = trials;
  }

  /** Returns a trial's result. While a helper is at it, the searcher makes the next ones. */
  public R get(List<Double> values) {
    Cancellation.check();
    boolean dear = ownTrials > 1 && ownNanos / (ownTrials - 1) >= LEAST_TRIAL_NANOS;
    int spare = dear ? cores.count().getAsInt() : 0;
    List<List<Double>> next = null;
    if (spare > 0 && forecast != null) {
      next = forecast.get();
      forecast = null;
    }
    plan(values, next, spare);
    while (true) {
      List<Double> other;
      synchronized (this) {
        awaitWhile(() -> underWay.contains(values) && expected.isEmpty());
        R result = ready.remove(values);
        if (result != null) {
          return result;
        }
        if (!underWay.contains(values)) {
          break;
        }
        other = take();
      }
      prepare(other, this::timed);
      Cancellation.check();
    }
    return timed(values);
  }

  private synchronized void plan(List<Double> now, @Nullable List<List<Double>> next, int spare) {
    if (next != null) {
      Set<List<Double>> wanted = new LinkedHashSet<>(next);
      wanted.add(now);
      ready.keySet().retainAll(wanted);
      wanted.removeAll(ready.keySet());
      wanted.removeAll(underWay);
      expected.clear();
      expected.addAll(wanted);
      notifyAll();
    }
    expected.remove(now);
    for (; helpers < Math.min(spare, underWay.size() + expected.size()); helpers++) {
      cores.threads().execute(this::help);
    }
  }

  /** The first trial is not timed: it loads classes and fills the workspace. */
  private R timed(List<Double> values) {
    long start = System.nanoTime();
    R result = own.apply(values);
    ownNanos += ownTrials++ == 0 ? 0 : System.nanoTime() - start;
    return result;
  }

  private synchronized List<Double> take() {
    List<Double> values = expected.remove();
    underWay.add(values);
    return values;
  }

  private void prepare(List<Double> values, Function<List<Double>, R> function) {
    R result = null;
    try {
      result = function.apply(values);
    } catch (RuntimeException e) {
      // If the search comes to this trial, the searcher meets the fault itself.
    } finally {
      synchronized (this) {
        if (result != null && sound.test(result)) {
          ready.put(values, result);
        }
        underWay.remove(values);
        notifyAll();
      }
    }
  }

  private void help() {
    try {
      synchronized (this) {
        if (closed) {
          return;
        }
        threads.add(Thread.currentThread());
      }
      Function<List<Double>, R> twin = twins.get();
      for (List<Double> values = nextJob(); values != null; values = nextJob()) {
        prepare(values, twin);
      }
    } catch (CancellationException | OutOfMemoryError e) {
      // The searcher needs no helper to finish.
    } finally {
      leave();
    }
  }

  /** Returns null once the helper must leave, because the search is over or its core is wanted. */
  private synchronized @Nullable List<Double> nextJob() {
    awaitWhile(() -> !closed && expected.isEmpty());
    if (closed || helpers > cores.count().getAsInt()) {
      leave(); // Under this lock, so that no more leave than must.
      return null;
    }
    return take();
  }

  private synchronized void leave() {
    helpers -= threads.remove(Thread.currentThread()) ? 1 : 0;
    notifyAll();
  }

  private synchronized void awaitWhile(BooleanSupplier condition) {
    try {
      while (condition.getAsBoolean()) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  /** Interrupts the trials that nobody will ask for, and waits until their cores are free. */
  @Override
  public synchronized void close() {
    closed = true;
    threads.forEach(Thread::interrupt);
    awaitWhile(() -> !threads.isEmpty());
  }
}
