package io.flowsweep.scheduling.kleinrock;

import io.flowsweep.numerics.Legendre;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The frequencies from 2^octave to twice that, cut into 2^level Gauss panels. The panels grow
 * geometrically, so that no oscillation stays in step with them.
 */
record FrequencyBand(int octave, int level) {
  static final int FINEST_LEVEL = 12;

  private static final Map<Integer, double[]> NODES = new ConcurrentHashMap<>();
  private static final Map<Integer, double[]> EDGES = new ConcurrentHashMap<>();

  int panels() {
    return 1 << level;
  }

  int size() {
    return panels() * Legendre.POINTS;
  }

  /** Returns the lowest frequency, by which {@link #nodes} and {@link #edges} are multiplied. */
  double base() {
    return Math.scalb(1.0, octave);
  }

  /** Returns the panels' edges, from 1 to 2. The array is shared: do not write to it. */
  double[] edges() {
    return EDGES.computeIfAbsent(
        level,
        key ->
            IntStream.rangeClosed(0, panels())
                .mapToDouble(i -> StrictMath.pow(2, i / (double) panels()))
                .toArray());
  }

  /** Returns the nodes, between 1 and 2. The array is shared: do not write to it. */
  double[] nodes() {
    return NODES.computeIfAbsent(
        level,
        key -> {
          double[] edges = edges();
          return IntStream.range(0, size())
              .mapToDouble(
                  j ->
                      Legendre.node(
                          j % Legendre.POINTS,
                          edges[j / Legendre.POINTS],
                          edges[j / Legendre.POINTS + 1]))
              .toArray();
        });
  }
}
