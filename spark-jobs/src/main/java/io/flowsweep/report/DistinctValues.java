package io.flowsweep.report;

import io.flowsweep.results.Rows;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values met along a dimension: all of them, or for a very long one its two ends and those with
 * the least hashes, which are a uniform sample that does not depend on the order of the rows.
 */
final class DistinctValues implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MOST = 20_000;

  private final HashSet<@Nullable Object> kept = new HashSet<>();

  /** The least and the greatest value; empty until there is one. */
  private final ArrayList<@Nullable Object> ends = new ArrayList<>();

  private long greatestHash = Long.MAX_VALUE;

  /** All but one axis of a grid mostly repeat their last value. */
  private @Nullable Object last;

  void add(@Nullable Object value) {
    if (!ends.isEmpty() && Objects.equals(value, last)) {
      return;
    }
    last = value;
    if (ends.isEmpty()) {
      ends.addAll(Collections.nCopies(2, value));
    } else if (Rows.compareCells(value, ends.get(0)) < 0) {
      ends.set(0, value);
    } else if (Rows.compareCells(value, ends.get(1)) > 0) {
      ends.set(1, value);
    }
    if (hash(value) <= greatestHash && kept.add(value) && kept.size() > 2 * MOST) {
      prune();
    }
  }

  void merge(DistinctValues other) {
    other.kept.forEach(this::add);
    other.ends.forEach(this::add);
  }

  List<@Nullable Object> sorted() {
    prune();
    return Stream.concat(kept.stream(), ends.stream())
        .distinct()
        .sorted(Rows::compareCells)
        .toList();
  }

  private void prune() {
    if (kept.size() > MOST) {
      greatestHash =
          kept.stream()
              .mapToLong(DistinctValues::hash)
              .sorted()
              .skip(MOST - 1)
              .findFirst()
              .orElseThrow();
      kept.removeIf(value -> hash(value) > greatestHash);
    }
  }

  private static long hash(@Nullable Object value) {
    return new SplittableRandom(Objects.hashCode(value)).nextLong();
  }
}
