package io.flowsweep.logs;

import io.flowsweep.spark.Packed;
import io.flowsweep.spark.SparkEngine;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.LongAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Runs steps on Spark, which starts with the first of them. Parts wait on the executors' disks. */
final class SparkTasks implements Tasks {
  private final SparkEngine engine;
  private final ImportJob.Display display;
  private @Nullable Settings hadoop;

  SparkTasks(SparkEngine engine, ImportJob.Display display) {
    this.engine = engine;
    this.display = display;
  }

  @Override
  public Parts spread(List<byte[]> blocks, int parts) {
    return parts(engine.context().parallelize(blocks, parts));
  }

  Parts parts(JavaRDD<byte[]> blocks) {
    return new Partitions(this, blocks);
  }

  @Override
  public int cores() {
    return engine.context().defaultParallelism();
  }

  @Override
  public boolean isOnOneMachine() {
    return engine.context().isLocal();
  }

  @Override
  public Settings hadoop() {
    if (hadoop == null) {
      Broadcast<SerializableConfiguration> sent =
          engine.context().broadcast(new SerializableConfiguration(engine.hadoop()));
      hadoop = () -> sent.value().value();
    }
    return hadoop;
  }

  @Override
  public LongAccumulator remoteCount() {
    return engine.context().sc().longAccumulator();
  }

  @Override
  public ImportJob.Display display() {
    return display;
  }

  /** Has a task's result closed when the task ends, if it needs that. */
  static Iterator<byte[]> closedWithTask(Iterator<byte[]> blocks) {
    if (blocks instanceof Closeable open) {
      TaskCompletionListener closing =
          task -> {
            try {
              open.close();
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          };
      TaskContext.get().addTaskCompletionListener(closing);
    }
    return blocks;
  }

  private record Partitions(SparkTasks tasks, JavaRDD<byte[]> onSpark) implements Parts {
    @Override
    public Parts map(Work work) {
      return tasks.parts(
          onSpark.mapPartitionsWithIndex(
              (number, blocks) -> closedWithTask(work.on(number, blocks)), false));
    }

    @Override
    public Parts kept() {
      return tasks.parts(onSpark.persist(StorageLevel.DISK_ONLY()));
    }

    @Override
    public void release() {
      onSpark.unpersist(false);
    }

    @Override
    public Parts dealt(int parts, Dealer dealer) {
      return tasks.parts(
          onSpark
              .flatMapToPair(
                  block ->
                      dealer.deal(block).entrySet().stream()
                          .map(share -> new Tuple2<>(share.getKey(), share.getValue()))
                          .iterator())
              .partitionBy(new HashPartitioner(parts))
              .values());
    }

    @Override
    public Parts together() {
      return tasks.parts(onSpark.coalesce(1));
    }

    @Override
    public <T extends Serializable> T merged(Packed.Merger<T> merger) {
      return Packed.merged(onSpark, merger);
    }
  }
}
