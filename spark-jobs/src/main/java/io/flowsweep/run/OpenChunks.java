package io.flowsweep.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The chunks that Spark has been given and that have not reported. A chunk may be with several
 * tasks, and only its first report counts.
 *
 * <p>Spark's own speculation waits for most of a round to end, so late chunks are copied here as
 * well.
 */
final class OpenChunks {
  /** How long a chunk must be late, and a slot idle, before the chunk is copied. */
  private static final long GRACE_MILLIS = 10_000;

  private static final int MOST_COPIES = 2;

  private static final class State {
    long dueMillis;
    int copies;

    /** The points that the chunk is known to have passed. */
    long passed;
  }

  private final Map<Chunk, State> open = new LinkedHashMap<>();
  private long passedByClosed;
  private long lastBusyMillis;

  synchronized boolean isEmpty() {
    return open.isEmpty();
  }

  synchronized void add(Chunk chunk, long nowMillis) {
    State state = new State();
    state.dueMillis = nowMillis + chunk.millis();
    open.put(chunk, state);
  }

  /** Takes a report, and returns whether it is the one that counts. */
  synchronized boolean close(Chunk chunk, Chunk.Report report) {
    boolean first = open.remove(chunk) != null;
    passedByClosed += first ? report.passed() : 0;
    return first;
  }

  /**
   * Returns late chunks for idle slots to try as well. Spark's own speculation waits for most of a
   * job's tasks to end, which they never do if a frozen executor holds many of a small round.
   */
  synchronized List<Chunk> toCopy(int slots, long nowMillis) {
    lastBusyMillis = open.size() >= slots ? nowMillis : lastBusyMillis;
    List<Chunk> late = new ArrayList<>();
    if (nowMillis - lastBusyMillis > GRACE_MILLIS) {
      open.forEach(
          (chunk, state) -> {
            if (nowMillis - state.dueMillis > GRACE_MILLIS
                && state.copies < MOST_COPIES
                && open.size() + late.size() < slots) {
              state.copies++;
              state.dueMillis = nowMillis + chunk.millis();
              late.add(chunk);
            }
          });
    }
    return late;
  }

  /** Returns the points passed in all, given what is known of the chunks under way. */
  synchronized long passed(Function<Chunk, @Nullable Long> underWay) {
    long passed = passedByClosed;
    for (Map.Entry<Chunk, State> entry : open.entrySet()) {
      Long known = underWay.apply(entry.getKey());
      entry.getValue().passed = known == null ? entry.getValue().passed : known;
      passed += entry.getValue().passed;
    }
    return passed;
  }
}
