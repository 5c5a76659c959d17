package io.flowsweep.run;

import io.flowsweep.spark.Packed;
import io.flowsweep.spark.SingleResultJob;
import io.flowsweep.spark.Sweep;
import io.flowsweep.study.Scenario;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Keeps every core busy with a chunk, on the driver. Each chunk is a Spark job of one task, so no
 * core waits for another, and Spark retries a task whose executor is lost.
 */
final class Dispatcher {
  private record Finished(Chunk chunk, Chunk.Report report) {}

  private final JavaSparkContext spark;
  private final Sweep sweep;
  private final TaskEnvironment environment;
  private final StoredPoints[] stored;
  private final String run = UUID.randomUUID().toString();
  private final Map<Integer, JavaRDD<byte[]>> plans = new HashMap<>();

  /**
   * The points that each running chunk is known to have passed; and those of the chunks that ended.
   */
  private final Map<Chunk, Long> running = new HashMap<>();

  private long passed;

  Dispatcher(
      JavaSparkContext spark, Sweep sweep, TaskEnvironment environment, StoredPoints[] stored) {
    this.spark = spark;
    this.sweep = sweep;
    this.environment = environment;
    this.stored = stored;
  }

  /** Returns the missing points passed so far. On a cluster it moves when a chunk ends. */
  synchronized long passed() {
    running.replaceAll(
        (chunk, known) -> ChunkTask.PROGRESS.getOrDefault(ChunkTask.key(run, chunk), known));
    return passed + running.values().stream().mapToLong(known -> known).sum();
  }

  /** Computes all that is missing. If it throws, whatever has been finished is committed. */
  void computeAll(FileLedger ledger) throws IOException {
    List<Scenario> scenarios = sweep.study().scenarios();
    long[] points = scenarios.stream().mapToLong(scenario -> scenario.grid().points()).toArray();
    Arrays.setAll(points, i -> stored[i].count() == points[i] ? 0 : points[i]);
    ExecutorService launchers =
        Executors.newCachedThreadPool(
            work -> {
              Thread thread = new Thread(work, "flowsweep-chunks");
              thread.setDaemon(true);
              return thread;
            });
    Committer committer = new Committer(ledger);
    try {
      dispatch(
          new ChunkQueue(points), new ExecutorCompletionService<>(launchers), ledger, committer);
      committer.await();
    } catch (IOException | RuntimeException e) {
      if (!spark.sc().isStopped()) {
        spark.cancelJobGroup(run);
      }
      committer.salvage(e);
      throw e;
    } finally {
      launchers.shutdownNow();
    }
  }

  /** On a cluster a few tasks more than cores hide the launch, and make dynamic allocation grow. */
  private int slots() {
    int cores = spark.defaultParallelism();
    return spark.isLocal() ? cores : cores + cores / 8 + 1;
  }

  private void dispatch(
      ChunkQueue queue, CompletionService<Finished> jobs, FileLedger ledger, Committer committer)
      throws IOException {
    long start = System.nanoTime();
    int inFlight = 0;
    while (inFlight > 0 || !queue.isEmpty()) {
      for (int slots = slots(); inFlight < slots && !queue.isEmpty(); inFlight++) {
        launch(queue.take(slots, (System.nanoTime() - start) / 1_000_000), jobs);
      }
      committer.nudge();
      Finished finished = await(jobs);
      if (finished != null) {
        inFlight--;
        queue.handBack(finished.chunk, finished.report);
        ledger.add(finished.chunk.scenario(), finished.report);
        retire(finished);
      }
    }
  }

  private synchronized void retire(Finished finished) {
    running.remove(finished.chunk);
    passed += finished.report.passed();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The completion service hands the future back.
  private synchronized void launch(Chunk chunk, CompletionService<Finished> jobs) {
    JavaRDD<byte[]> plan =
        plans.computeIfAbsent(
            chunk.scenario(),
            scenario ->
                new ChunkTask(
                        environment, scenario, spark.broadcast(Packed.of(stored[scenario])), run)
                    .plan(spark, sweep));
    running.put(chunk, 0L);
    jobs.submit(
        () -> {
          spark.setJobGroup(run, sweep.study().name());
          spark.setLocalProperty(Chunk.PROPERTY, chunk.format());
          return new Finished(chunk, Packed.unpack(SingleResultJob.of(plan), Chunk.Report.class));
        });
  }

  private @Nullable Finished await(CompletionService<Finished> jobs) {
    try {
      Future<Finished> next = jobs.poll(100, TimeUnit.MILLISECONDS);
      return next == null ? null : next.get();
    } catch (ExecutionException e) {
      throw sweep.blame(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
