package io.flowsweep.run;

import io.flowsweep.spark.Packed;
import io.flowsweep.spark.Sweep;
import io.flowsweep.study.Scenario;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Keeps Spark supplied with a backlog of tasks, on the driver. Each round of chunks is a {@link
 * RoundJob}, and the next begins before the last has ended, so no core waits for another.
 */
final class Dispatcher {
  private static final long LOOK_MILLIS = 100;

  private sealed interface News {}

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Reported(Chunk chunk, byte[] report) implements News {}

  private record Failed(Exception cause) implements News {}

  private final JavaSparkContext spark;
  private final Sweep sweep;
  private final TaskEnvironment environment;
  private final StoredPoints[] stored;
  private final Slots slots;
  private final String run = UUID.randomUUID().toString();
  private final Map<Integer, JavaRDD<byte[]>> plans = new HashMap<>();
  private final OpenChunks open = new OpenChunks();
  private final BlockingQueue<News> inbox = new LinkedBlockingQueue<>();
  private int rounds;

  Dispatcher(
      JavaSparkContext spark, Sweep sweep, TaskEnvironment environment, StoredPoints[] stored) {
    this.spark = spark;
    this.sweep = sweep;
    this.environment = environment;
    this.stored = stored;
    this.slots = new Slots(spark.sc());
  }

  /** Returns the missing points passed so far. On a cluster it moves when a chunk ends. */
  long passed() {
    return open.passed(chunk -> ChunkTask.PROGRESS.get(ChunkTask.key(run, chunk)));
  }

  /** Computes all that is missing. If it throws, whatever has been finished is committed. */
  void computeAll(FileLedger ledger, Consumer<String> notices) throws IOException {
    List<Scenario> scenarios = sweep.study().scenarios();
    long[] points = scenarios.stream().mapToLong(scenario -> scenario.grid().points()).toArray();
    Arrays.setAll(points, i -> stored[i].count() == points[i] ? 0 : points[i]);

    slots.awaitExecutors(notices);
    Committer committer = new Committer(ledger);
    try {
      try {
        dispatch(new ChunkQueue(points), ledger, committer);
      } finally {
        // After a success too, there may be tasks that lost to their copies.
        if (!spark.sc().isStopped()) {
          spark.cancelJobGroup(run);
        }
      }
      committer.await();
    } catch (IOException | RuntimeException e) {
      committer.salvage(e);
      throw e;
    }
  }

  private void dispatch(ChunkQueue queue, FileLedger ledger, Committer committer)
      throws IOException {
    boolean speculates = spark.getConf().getBoolean("spark.speculation", false);
    long start = System.nanoTime();
    boolean speedKnown = false;
    while (!open.isEmpty() || !queue.isEmpty()) {
      long now = (System.nanoTime() - start) / 1_000_000;
      int present = slots.present();
      List<Chunk> round = queue.deal(slots.planned(present, speedKnown), now);
      round.forEach(chunk -> open.add(chunk, now));
      launch(round, queue);
      if (speculates) {
        launch(open.toCopy(present, now), queue);
      }
      committer.nudge();
      for (News news : awaitNews()) {
        if (news instanceof Failed failed) {
          throw sweep.blame(failed.cause);
        }
        Reported reported = (Reported) news;
        Chunk.Report report = Packed.unpack(reported.report, Chunk.Report.class);
        if (!report.orders().equals(reported.chunk)) {
          throw new IllegalStateException(
              "a task did " + report.orders() + " in place of " + reported.chunk);
        }
        if (open.close(reported.chunk, report)) {
          queue.handBack(report);
          ledger.add(reported.chunk.scenario(), report);
          speedKnown = true;
        }
      }
    }
  }

  private void launch(List<Chunk> round, ChunkQueue queue) {
    if (round.isEmpty()) {
      return;
    }
    String progress = "round %s, begun at %s%%".formatted(++rounds, queue.percentDone());
    round.stream()
        .collect(Collectors.groupingBy(Chunk::scenario, LinkedHashMap::new, Collectors.toList()))
        .forEach((scenario, chunks) -> launch(scenario, chunks, progress));
  }

  private void launch(int scenario, List<Chunk> chunks, String progress) {
    JavaRDD<byte[]> plan =
        plans.computeIfAbsent(
            scenario,
            key ->
                new ChunkTask(
                        environment,
                        key,
                        spark.broadcast(Packed.of(stored[key])),
                        run,
                        slots.taskCores(),
                        slots.executorCores())
                    .plan(spark, sweep));
    String label = sweep.study().scenarios().get(scenario).label();
    String name = sweep.study().name() + (label == null ? "" : ", scenario " + label);
    Runnable job =
        () -> {
          try {
            spark.setJobGroup(run, name + ": " + progress);
            spark.setCallSite("points of " + name);
            RoundJob.run(
                spark, chunks, plan, (chunk, report) -> inbox.add(new Reported(chunk, report)));
          } catch (Exception e) { // Spark throws checked exceptions without declaring them.
            inbox.add(new Failed(e));
          }
        };
    Thread launcher = new Thread(job, "flowsweep-round");
    launcher.setDaemon(true);
    launcher.setUncaughtExceptionHandler(
        (thread, error) -> inbox.add(new Failed(new IllegalStateException(error))));
    launcher.start();
  }

  /** Returns all that has come, which is nothing if a moment's wait has brought nothing. */
  private List<News> awaitNews() {
    List<News> news = new ArrayList<>();
    try {
      News first = inbox.poll(LOOK_MILLIS, TimeUnit.MILLISECONDS);
      if (first != null) {
        news.add(first);
        inbox.drainTo(news);
      }
      return news;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
