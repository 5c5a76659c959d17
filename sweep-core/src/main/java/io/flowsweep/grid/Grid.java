package io.flowsweep.grid;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The product of some dimensions, numbered so that the last dimension varies fastest. */
public final class Grid {
  private final long[] sizes;
  private final long points;

  private final @Nullable Sampling sampling;

  /** Makes a grid, and throws ArithmeticException if its points are too many for a long. */
  public Grid(long[] sizes) {
    this(sizes, null);
  }

  /** With a sampling, the grid has just the points that it draws. */
  public Grid(long[] sizes, @Nullable Sampling sampling) {
    this.sizes = sizes.clone();
    this.sampling = sampling;
    this.points =
        sampling != null ? sampling.count() : LongStream.of(sizes).reduce(1, Math::multiplyExact);
  }

  /** Returns the number of points that some dimensions would have, with no overflow. */
  public static double product(long[] sizes) {
    return LongStream.of(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** Returns the positions of every point, in order. */
  public Stream<long[]> positions() {
    return LongStream.range(0, points)
        .mapToObj(
            index -> {
              long[] positions = new long[sizes.length];
              decode(index, positions);
              return positions;
            });
  }

  public boolean sampled() {
    return sampling != null;
  }

  public long points() {
    return points;
  }

  public int dimensions() {
    return sizes.length;
  }

  /** Writes the position of a point along each dimension into {@code positions}. */
  public void decode(long index, long[] positions) {
    long rest = Objects.checkIndex(index, points);
    if (sampling != null) {
      double[] point = sampling.point((int) rest);
      Arrays.setAll(positions, d -> Math.min(sizes[d] - 1, (long) (point[d] * (double) sizes[d])));
      return;
    }
    for (int d = sizes.length - 1; d >= 0; d--) {
      positions[d] = rest % sizes[d];
      rest /= sizes[d];
    }
  }

  /**
   * Returns the index of the point with these positions: unless sampled, the inverse of {@link
   * #decode}.
   */
  public long encode(long[] positions) {
    long index = 0;
    for (int d = 0; d < sizes.length; d++) {
      index = index * sizes[d] + Objects.checkIndex(positions[d], sizes[d]);
    }
    return index;
  }
}
