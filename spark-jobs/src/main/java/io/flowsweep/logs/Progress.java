package io.flowsweep.logs;

import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;

/**
 * A count that tasks raise and the driver shows. Spark tells of a task only when it has ended, so
 * one in the driver's own JVM goes past it: a capture is one task, however large.
 */
final class Progress implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Map<UUID, LongAdder> WATCHED_HERE = new ConcurrentHashMap<>();

  private final UUID id = UUID.randomUUID();
  private final @Nullable LongAccumulator elsewhere;

  private Progress(@Nullable LongAccumulator elsewhere) {
    this.elsewhere = elsewhere;
  }

  /** Does work of a known amount, under a display if {@code shown}. */
  static <T> T watch(
      Tasks tasks, long total, String unit, boolean shown, Function<Progress, T> work)
      throws IOException {
    LongAccumulator elsewhere = tasks.remoteCount();
    Progress progress = new Progress(elsewhere);
    LongAdder here = new LongAdder();
    WATCHED_HERE.put(progress.id, here);
    Closeable bar =
        shown
            ? tasks
                .display()
                .open(total, unit, () -> here.sum() + (elsewhere == null ? 0 : elsewhere.value()))
            : () -> {};
    try (bar) {
      return work.apply(progress);
    } finally {
      WATCHED_HERE.remove(progress.id);
    }
  }

  void add(long amount) {
    LongAdder here = WATCHED_HERE.get(id);
    if (here != null) {
      here.add(amount);
    } else if (elsewhere != null) {
      elsewhere.add(amount);
    }
  }

  /** Returns a stream that adds the bytes that are read from it, up to a limit. */
  InputStream counting(InputStream file, long limit) {
    return new FilterInputStream(file) {
      private long left = limit;

      @Override
      public int read(byte[] bytes, int from, int length) throws IOException {
        int read = file.read(bytes, from, length);
        long counted = Math.min(left, Math.max(0, read));
        left -= counted;
        add(counted);
        return read;
      }
    };
  }
}
