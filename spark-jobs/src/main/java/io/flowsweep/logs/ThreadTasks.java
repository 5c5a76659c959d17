package io.flowsweep.logs;

import io.flowsweep.spark.Packed;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;

/**
 * Runs steps on threads of this process, with the parts in memory. Spark takes longer to start than
 * a gigabyte of capture takes to read.
 *
 * <p>It serves up to 4 GB of local files with up to about a million flows. Expressions, Parquet
 * input and any setting of Spark's need Spark.
 *
 * @param spark takes over for a step that needs it
 * @param mostBytes what the first step may give; later ones give about as much again
 */
record ThreadTasks(SparkTasks spark, Configuration settings, long mostBytes) implements Tasks {
  /** The first step has given more than memory should hold. */
  static final class Outgrown extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  @Override
  public Parts spread(List<byte[]> blocks, int parts) {
    IntFunction<List<byte[]>> slice =
        part ->
            blocks.subList(
                (int) ((long) part * blocks.size() / parts),
                (int) ((part + 1L) * blocks.size() / parts));
    return new Lists(this, IntStream.range(0, parts).mapToObj(slice).toList(), mostBytes);
  }

  @Override
  public int cores() {
    return Runtime.getRuntime().availableProcessors();
  }

  @Override
  public boolean isOnOneMachine() {
    return true;
  }

  @Override
  public Settings hadoop() {
    return this::settings;
  }

  @Override
  public @Nullable LongAccumulator remoteCount() {
    return null;
  }

  @Override
  public ImportJob.Display display() {
    return spark.display();
  }

  private record Lists(ThreadTasks tasks, List<List<byte[]>> parts, long mostBytes)
      implements Parts {
    private Parts of(List<List<byte[]>> others) {
      return new Lists(tasks, others, Long.MAX_VALUE);
    }

    private List<byte[]> all() {
      return parts.stream().flatMap(List::stream).toList();
    }

    /** If it throws, no task is still under way. */
    @Override
    public Parts map(Work work) {
      AtomicLong held = new AtomicLong();
      AtomicReference<@Nullable RuntimeException> fault = new AtomicReference<>();
      IntFunction<List<byte[]>> task =
          number -> {
            List<byte[]> made = new ArrayList<>();
            try {
              if (fault.get() == null) {
                gather(work.on(number, parts.get(number).iterator()), made, held);
              }
            } catch (IOException e) {
              fault.compareAndSet(null, new UncheckedIOException(e));
            } catch (RuntimeException e) {
              fault.compareAndSet(null, e);
            }
            return made;
          };
      List<List<byte[]>> made = IntStream.range(0, parts.size()).parallel().mapToObj(task).toList();
      RuntimeException first = fault.get();
      if (first != null) {
        throw first;
      }
      return of(made);
    }

    private void gather(Iterator<byte[]> blocks, List<byte[]> made, AtomicLong held)
        throws IOException {
      Closeable closing = blocks instanceof Closeable open ? open : () -> {};
      try (closing) {
        while (blocks.hasNext()) {
          byte[] block = blocks.next();
          if (held.addAndGet(block.length) > mostBytes) {
            throw new Outgrown();
          }
          made.add(block);
        }
      }
    }

    @Override
    public Parts kept() {
      return this;
    }

    @Override
    public void release() {}

    @Override
    public Parts dealt(int count, Dealer dealer) {
      List<Map<Integer, byte[]>> shares = all().parallelStream().map(dealer::deal).toList();
      IntFunction<List<byte[]>> part =
          number ->
              shares.stream()
                  .filter(share -> share.containsKey(number))
                  .map(share -> share.get(number))
                  .toList();
      return of(IntStream.range(0, count).mapToObj(part).toList());
    }

    @Override
    public Parts together() {
      return of(List.of(all()));
    }

    @Override
    public <T extends Serializable> T merged(Packed.Merger<T> merger) {
      return Packed.merged(all(), merger);
    }

    @Override
    public JavaRDD<byte[]> onSpark() {
      List<byte[]> blocks = all();
      return tasks.spark().spread(blocks, Math.max(1, blocks.size() / 8)).onSpark();
    }
  }
}
