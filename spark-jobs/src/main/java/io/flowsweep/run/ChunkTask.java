package io.flowsweep.run;

import static java.util.Objects.requireNonNull;

import io.flowsweep.parquet.RowWriter;
import io.flowsweep.spark.Packed;
import io.flowsweep.spark.Sweep;
import io.flowsweep.study.Scenario;
import io.flowsweep.study.Study;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * What an executor does with a {@link Chunk}: decode the missing points, compute them, write one
 * file.
 */
record ChunkTask(
    TaskEnvironment environment,
    int scenario,
    Broadcast<byte[]> done,
    String run,
    int taskCores,
    int executorCores)
    implements Serializable {
  private static final int BLOCK = 512;

  /** The missing points that each running task has passed, for a driver in the same JVM to show. */
  static final Map<String, Long> PROGRESS = new ConcurrentHashMap<>();

  /** The orders of the task on this thread. */
  private static final ThreadLocal<Chunk> ORDERS = new ThreadLocal<>();

  static String key(String run, Chunk chunk) {
    return run + " " + chunk.format();
  }

  /**
   * Returns an RDD of one partition, which gives the packed report for the chunk that its task has
   * taken with {@link #takeOrders}.
   */
  JavaRDD<byte[]> plan(JavaSparkContext spark, Sweep sweep) {
    Scenario own = sweep.study().scenarios().get(scenario);
    return sweep.points(own, 1, task -> missingIndices()).mapPartitions(this::compute);
  }

  static String takeOrders(String chunk) {
    ORDERS.set(Chunk.parse(chunk));
    return chunk;
  }

  private static Chunk orders() {
    return requireNonNull(ORDERS.get(), "the task has no orders");
  }

  private StoredPoints.Lookup stored() {
    return Packed.unpack(done.value(), StoredPoints.class)
        .lookup(environment.hadoop().value().value());
  }

  private Iterator<Long> missingIndices() {
    return new MissingIndices(orders(), stored(), TaskContext.get()::killTaskIfInterrupted);
  }

  private Iterator<byte[]> compute(Iterator<Sweep.Point> points) throws IOException {
    Chunk chunk = orders();
    Study study = environment.study();
    ScenarioSummary summary = new ScenarioSummary(study, study.scenarios().get(scenario));
    RowWriter writer = environment.newWriter();
    TaskContext context = TaskContext.get();
    StoredPoints.Lookup stored = stored();
    long missingBefore = stored.missingBelow(chunk.from());
    String key = key(run, chunk);
    long reached = -1;
    long nanos;
    try (writer;
        ExecutorCores.Share cores = ExecutorCores.OF_THIS_JVM.enter(taskCores, executorCores);
        TimeLimitedComputer computer =
            new TimeLimitedComputer(
                environment.shipped().value(),
                scenario,
                cores::spare,
                context::killTaskIfInterrupted)) {
      while (reached < 0) {
        List<Sweep.Point> block = new ArrayList<>();
        while (block.size() < BLOCK && reached < 0 && points.hasNext()) {
          Sweep.Point point = points.next();
          if (MissingIndices.isEndMark(point.index())) {
            reached = MissingIndices.reachedBy(point.index());
          } else {
            block.add(point);
          }
        }
        if (reached < 0 && block.isEmpty()) {
          throw new IllegalStateException("the points ended without saying how far they got");
        }
        int computed =
            writer.rows() >= ChunkQueue.MOST_ROWS
                ? 0
                : computer.compute(
                    block,
                    chunk.millis(),
                    row -> {
                      summary.add(row);
                      writer.write(row);
                    },
                    index -> PROGRESS.put(key, stored.missingBelow(index) - missingBefore));
        reached = computed < block.size() ? block.get(computed).index() : reached;
      }
      nanos = computer.elapsedNanos();
    } finally {
      PROGRESS.remove(key);
      ORDERS.remove();
    }
    long passed = stored.missingBelow(reached) - missingBefore;
    return List.of(
            Packed.of(new Chunk.Report(chunk, reached, passed, nanos, writer.written(), summary)))
        .iterator();
  }
}
