package io.flowsweep.scheduling.gittins;

import org.jspecify.annotations.Nullable;

/**
 * A job's place in the order of service: the lower, the sooner.
 *
 * @param value the rank, rounded to 40 bits so that ranks which are meant to tie do
 * @param climbing the stretch that the job is on, if its rank does not fall there
 */
record Rank(double value, double age, Stretch.@Nullable Rising climbing)
    implements Comparable<Rank> {

  Rank {
    value = rounded(value);
  }

  static double rounded(double value) {
    return Double.longBitsToDouble((Double.doubleToLongBits(value) + (1L << 11)) & -(1L << 12));
  }

  /** A rising rank that has reached a value in floating point is in truth still below it. */
  boolean fromBelow() {
    return climbing != null && !climbing.constant();
  }

  @Override
  public int compareTo(Rank other) {
    if (value != other.value) {
      return Double.compare(value, other.value);
    }
    return fromBelow() != other.fromBelow()
        ? Boolean.compare(other.fromBelow(), fromBelow())
        : Double.compare(age, other.age);
  }

  static Rank worse(Rank a, Rank b) {
    return a.compareTo(b) >= 0 ? a : b;
  }
}
