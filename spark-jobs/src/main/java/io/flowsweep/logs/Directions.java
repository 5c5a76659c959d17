package io.flowsweep.logs;

import io.flowsweep.logs.flow.Route;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells from a sample of connections whether flows go both ways. The sample is of those with the
 * least hashes, so that it has both directions of a connection, in whichever parts they are.
 */
final class Directions implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int SAMPLE = 512;

  private final TreeMap<Long, Seen> sample = new TreeMap<>();
  private long limit = Long.MAX_VALUE;

  private record Seen(Route route, boolean bothWays) implements Serializable {
    Seen and(Seen other) {
      return new Seen(route, bothWays || other.bothWays || route.reversed().equals(other.route));
    }
  }

  void add(Route route) {
    long hash = route.connectionHash();
    if (hash <= limit && route.hasBothEnds() && !route.equals(route.reversed())) {
      add(hash, new Seen(route, false));
    }
  }

  private void add(long hash, Seen seen) {
    sample.merge(hash, seen, Seen::and);
    if (sample.size() > SAMPLE) {
      sample.pollLastEntry();
      limit = sample.lastKey();
    }
  }

  void addAll(Directions other) {
    other.sample.forEach(this::add);
  }

  /** Returns the share of connections that have a flow each way. */
  double twoWayShare() {
    return (double) sample.values().stream().filter(Seen::bothWays).count()
        / Math.max(1, sample.size());
  }

  /** Returns the address at one end of most connections, if there is just one such. */
  Optional<String> hub() {
    Map<String, Long> counts =
        sample.values().stream()
            .flatMap(seen -> Stream.of(seen.route().src(), seen.route().dst()).distinct())
            .collect(Collectors.groupingBy(address -> address, Collectors.counting()));
    List<String> hubs =
        counts.keySet().stream()
            .filter(address -> 2 * counts.getOrDefault(address, 0L) > sample.size())
            .toList();
    return hubs.size() == 1 ? Optional.of(hubs.get(0)) : Optional.empty();
  }
}
