package io.flowsweep.cli;

import java.io.Closeable;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.LongSupplier;

/**
 * A sweep's progress, rate and time left: redrawn in place on a terminal, and else a line now and
 * then.
 */
final class ProgressBar implements Closeable {
  static final boolean ON_TERMINAL = Boolean.getBoolean("flowsweep.stderr.terminal");
  private static final int WIDTH = 24;

  private final long points;
  private final String unit;
  private final LongSupplier passed;
  private final PrintWriter err;
  private final long startNanos = System.nanoTime();
  private final Timer timer = new Timer("progress", true);

  /** The last look at which no point had passed; Spark's start-up says nothing of the rate. */
  private long idleUntilNanos = startNanos;

  private boolean closed;

  ProgressBar(long points, String unit, LongSupplier passed, PrintWriter err) {
    this.unit = unit;
    this.points = points;
    this.passed = passed;
    this.err = err;
    timer.schedule(
        new TimerTask() {
          private long ticks;

          @Override
          public void run() {
            tick(ON_TERMINAL || ++ticks % 50 == 0);
          }
        },
        0,
        200);
  }

  private synchronized void tick(boolean draw) {
    long done = Math.min(points, passed.getAsLong());
    if (done == 0) {
      idleUntilNanos = System.nanoTime();
    }
    if (draw && !closed) {
      String line = line(done, points, unit, (System.nanoTime() - idleUntilNanos) / 1e9);
      err.print(ON_TERMINAL ? "\r" + line + "\033[K" : line + "\n");
      err.flush();
    }
  }

  static String line(long done, long points, String unit, double seconds) {
    double share = points == 0 ? 1 : done / (double) points;
    int filled = (int) (WIDTH * share);
    String bar =
        String.format(
            Locale.ROOT,
            "[%s%s] %3d%%  %s of %s %s",
            "#".repeat(filled),
            "-".repeat(WIDTH - filled),
            (int) (100 * share),
            Amounts.count((double) done),
            Amounts.count((double) points),
            unit);
    if (done == 0) {
      return bar;
    }
    double rate = done / seconds;
    return bar
        + "  "
        + Amounts.count(rate)
        + "/s  "
        + Amounts.duration(Math.ceil((points - done) / rate)).replaceFirst("^0 us", "0 s")
        + " left";
  }

  @Override
  public synchronized void close() {
    timer.cancel();
    tick(true);
    closed = true;
    if (ON_TERMINAL) {
      err.println();
    }
  }
}
