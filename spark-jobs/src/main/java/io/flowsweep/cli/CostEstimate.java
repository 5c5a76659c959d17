package io.flowsweep.cli;

import io.flowsweep.spark.Sweep;
import io.flowsweep.study.Scenario;
import io.flowsweep.study.Study;
import io.flowsweep.study.evaluation.RowComputer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Guesses a study's time and size by computing a sample of its rows for a moment. */
final class CostEstimate {
  private static final int RUNS = 64;
  private static final int RUN_LENGTH = 256;
  private static final long BUDGET_MILLIS = 600;

  /** Rough costs of Spark itself: starting, passing a point through SQL, and writing a row. */
  private static final double START_SECONDS = 8;

  private static final double FILTER_SECONDS = 2e-7;
  private static final double WRITE_SECONDS = 1.5e-6;
  private static final double FILE_BYTES = 20_000;

  private long rows;
  private long numbers;
  private long nanos;

  private CostEstimate() {}

  /** Returns a line for the user, given how many points each scenario has. */
  static String describe(Sweep sweep, long[] points) {
    Study study = sweep.study();
    double seconds = 0;
    double bytes = 0;
    boolean lowerBound = false;
    for (int i = 0; i < points.length; i++) {
      Scenario scenario = study.scenarios().get(i);
      List<Sweep.Point> sample = sweep.sample(scenario, RUNS, RUN_LENGTH);
      long budget = BUDGET_MILLIS / points.length + 1;
      CostEstimate estimate = new CostEstimate();
      estimate.measure(study, scenario, sample, budget);
      synchronized (estimate) {
        lowerBound |= estimate.rows == 0 && points[i] > 0;
        double each = estimate.rows == 0 ? budget / 1e3 : estimate.nanos / 1e9 / estimate.rows;
        seconds += points[i] * (each + WRITE_SECONDS);
        seconds += Sweep.needsSql(scenario) ? scenario.grid().points() * FILTER_SECONDS : 0;
        bytes += FILE_BYTES + points[i] * (1 + 8.0 * estimate.numbers / Math.max(1, estimate.rows));
      }
    }
    int cores = Runtime.getRuntime().availableProcessors();
    return "estimate: %s %s on this machine's %s cores, and about %s of Parquet"
        .formatted(
            lowerBound ? "more than" : "about",
            Amounts.duration(START_SECONDS + seconds / cores),
            cores,
            Amounts.bytes(bytes));
  }

  /** Works on a thread that can be left behind, since one point may take longer than the budget. */
  private void measure(
      Study study, Scenario scenario, List<Sweep.Point> sample, long budgetMillis) {
    int[] outputs =
        scenario.outputColumns().stream()
            .mapToInt(column -> study.columnIndex(column.name()))
            .toArray();
    long deadline = System.nanoTime() + budgetMillis * 1_000_000;
    Thread worker =
        new Thread(
            () -> {
              // The first pass loads classes and warms the JIT; it stands only if time runs out.
              for (int pass = 0; pass < 3; pass++) {
                RowComputer computer = new RowComputer(study, scenario);
                long start = System.nanoTime();
                long counted = 0;
                for (int done = 0; done < sample.size() && System.nanoTime() < deadline; done++) {
                  Sweep.Point point = sample.get(done);
                  @Nullable Object[] row = computer.row(point.index(), point.derived());
                  for (int column : outputs) {
                    counted += numbersIn(row[column]);
                  }
                  record(done + 1, counted, System.nanoTime() - start);
                }
              }
            });
    worker.setDaemon(true);
    worker.start();
    try {
      worker.join(budgetMillis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Keeps the figures of the pass that got furthest; of equals, the latest. */
  private synchronized void record(long rowsDone, long numbersSeen, long nanosTaken) {
    if (rowsDone >= rows) {
      rows = rowsDone;
      numbers = numbersSeen;
      nanos = nanosTaken;
    }
  }

  private static long numbersIn(@Nullable Object cell) {
    if (cell instanceof List<?> list) {
      return list.stream().mapToLong(CostEstimate::numbersIn).sum();
    }
    return cell instanceof Double ? 1 : 0;
  }
}
