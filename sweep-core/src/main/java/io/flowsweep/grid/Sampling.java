package io.flowsweep.grid;

import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Points of the unit cube, each of which follows from its index alone. Safe for many threads.
 *
 * <p>Sobol's sequence is most even at counts that are powers of 2. A logarithmic range of whole
 * numbers gives k a chance in proportion to log(1 + 1/k).
 */
public final class Sampling {
  /** The most dimensions for which Commons Math has Sobol direction numbers. */
  public static final int MOST_DIMENSIONS = 1000;

  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  /** How points are spread. */
  public enum Method {
    /**
     * Sobol's sequence with a random digital shift. A longer sample begins with the shorter one.
     */
    SOBOL,
    /** A Latin hypercube: each dimension has one point in each of {@code count} strata. */
    LHS,
    /** Independent points. A longer sample begins with the shorter one. */
    RANDOM
  }

  private final Method method;
  private final int count;
  private final long seed;
  private final int dimensions;
  private final @Nullable SobolSequenceGenerator sobol;

  public Sampling(Method method, int count, long seed, int dimensions) {
    this.method = method;
    this.count = count;
    this.seed = seed;
    this.dimensions = dimensions;
    this.sobol = method == Method.SOBOL ? new SobolSequenceGenerator(dimensions) : null;
  }

  public int count() {
    return count;
  }

  /** Returns the coordinates of a point, each from 0 to under 1. */
  public double[] point(int index) {
    double[] point = sobolPoint(index);
    for (int d = 0; d < dimensions; d++) {
      long key = hash(hash(seed, 0), d);
      double uniform = (double) (hash(key, index) >>> 11) * 0x1p-53;
      point[d] =
          switch (method) {
            case SOBOL -> (double) ((long) (point[d] * 0x1p52) ^ (key >>> 12)) * 0x1p-52;
            case LHS -> Math.min(Math.nextDown(1.0), (stratum(index, key) + uniform) / count);
            case RANDOM -> uniform;
          };
    }
    return point;
  }

  private synchronized double[] sobolPoint(int index) {
    return sobol == null ? new double[dimensions] : sobol.skipTo(index);
  }

  /** A keyed permutation of the indices: a Feistel network, repeated until it lands in range. */
  private int stratum(int index, long key) {
    int halfBits = (33 - Integer.numberOfLeadingZeros(count)) / 2;
    long mask = (1L << halfBits) - 1;
    long value = index;
    do {
      for (int round = 1; round <= 6; round++) {
        long low = value & mask;
        value = low << halfBits | (((value >>> halfBits) ^ hash(hash(key, -round), low)) & mask);
      }
    } while (value >= count);
    return (int) value;
  }

  /** The finaliser of SplitMix64, spelt out because stored samples must never change. */
  private static long hash(long key, long value) {
    long z = key + (value + 1) * GOLDEN;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
