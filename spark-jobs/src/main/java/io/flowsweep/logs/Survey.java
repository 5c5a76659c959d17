package io.flowsweep.logs;

import io.flowsweep.logs.flow.Flow;
import io.flowsweep.logs.flow.Route;
import io.flowsweep.logs.flow.Tally;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;

/** What is noted of records as they pass: their number and times, and what was left out. */
final class Survey implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MOST_SAMPLES = 1 << 18;

  final Tally tally = new Tally();

  /** The files that must not be read in pieces. */
  final HashSet<Path> indivisible = new HashSet<>();

  long records;
  long firstNanos = Long.MAX_VALUE;
  long lastNanos = Long.MIN_VALUE;

  /** The places of one flow in two to the power of {@link #rarity}. */
  private final ArrayList<Place> sample = new ArrayList<>();

  private int rarity = 10;

  /** Where a flow stands in the table. */
  record Place(long timeNanos, long rank) implements Serializable {
    private int rarity() {
      return Long.numberOfTrailingZeros(Route.mix(timeNanos + Route.mix(rank)));
    }

    boolean isAfter(long nanos, long otherRank) {
      return timeNanos != nanos ? timeNanos > nanos : rank > otherRank;
    }
  }

  void add(Flow flow) {
    records++;
    firstNanos = Math.min(firstNanos, flow.timeNanos());
    lastNanos = Math.max(lastNanos, flow.timeNanos());
    Place place = new Place(flow.timeNanos(), flow.rank());
    if (place.rarity() >= rarity) {
      sample.add(place);
      if (sample.size() > MOST_SAMPLES) {
        thin();
      }
    }
  }

  private void thin() {
    sample.removeIf(place -> place.rarity() < rarity);
    if (sample.size() > MOST_SAMPLES) {
      rarity++;
      thin();
    }
  }

  Survey merge(Survey other) {
    tally.addAll(other.tally);
    indivisible.addAll(other.indivisible);
    records += other.records;
    firstNanos = Math.min(firstNanos, other.firstNanos);
    lastNanos = Math.max(lastNanos, other.lastNanos);
    rarity = Math.max(rarity, other.rarity);
    sample.addAll(other.sample);
    thin();
    return this;
  }

  /** Returns the places that cut the flows into about equal parts, at most so many. */
  List<Place> cuts(int parts) {
    sample.sort(Comparator.comparingLong(Place::timeNanos).thenComparingLong(Place::rank));
    return IntStream.range(1, sample.isEmpty() ? 1 : parts)
        .mapToObj(part -> sample.get((int) ((long) part * sample.size() / parts)))
        .distinct()
        .toList();
  }
}
