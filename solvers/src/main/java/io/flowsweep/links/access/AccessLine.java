package io.flowsweep.links.access;

import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.Quadrature;
import io.flowsweep.numerics.chains.CountLaw;
import io.flowsweep.parameters.Magnitude;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.units.Decimals;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One direction of an access line: each of n transfers gets min(peak, capacity / n). A peak above
 * the capacity is the same as none.
 */
public record AccessLine(double capacity, double peak) {
  private static final double MOST_PEAKS = 1e9;

  /** Returns a line whose peak, which is given under {@code peakName}, has been checked. */
  public static AccessLine of(double capacity, String peakName, @Nullable Double peak) {
    if (peak != null && capacity > MOST_PEAKS * Magnitude.E40.positive(peakName, peak)) {
      throw NoResultException.invalid(peakName + " must be at least 1e-9 of capacity, not " + peak);
    }
    return new AccessLine(capacity, peak == null ? capacity : Math.min(peak, capacity));
  }

  /** Returns the total speed of n transfers. */
  public double carried(long n) {
    double demand = (double) n * peak;
    return demand < capacity ? demand : capacity;
  }

  /** Returns the least number of transfers that fill the line. */
  public long filling() {
    return (long) Math.ceil(capacity / peak);
  }

  /**
   * Returns the same, but takes a ratio of capacity to peak within 1e-9 of a whole one as whole.
   */
  long congested() {
    double ratio = capacity / peak;
    return (long) Math.ceil(ratio - Math.max(1e-9, 4 * Math.ulp(ratio)));
  }

  /** Throws an unstable {@link NoResultException} unless the traffic is under the capacity. */
  public static void requireRoom(double traffic, double capacity, String what) {
    if (Traffic.rounded(traffic / capacity) >= 1) {
      throw NoResultException.unstable(
          "the traffic offered to "
              + what
              + " is "
              + Decimals.rounded(traffic / capacity, 4)
              + " times its capacity, so transfers pile up without bound");
    }
  }

  /**
   * Returns the law of the number of transfers under Poisson sessions, for any laws of sizes and
   * pauses: P(n) / P(n - 1) = traffic / carried(n). The traffic must be under the capacity.
   */
  public CountLaw transfers(double traffic) {
    return CountLaw.geometricFrom(
        "capacity over peak",
        filling(),
        n -> traffic / carried(n),
        (capacity - traffic) / capacity);
  }

  /** Returns the mean speed of one transfer while there is any, for a law on this line. */
  public double transferRate(CountLaw transfers) {
    long last = transfers.last();
    double head = transfers.expect(n -> n == 0 || n == last ? 0 : carried(n) / (double) n);
    double tail = transfers.atLeast(last) * carried(last) * meanInverseInTail(transfers);
    return (head + tail) / transfers.atLeast(1);
  }

  /**
   * Returns E[1 / X given X &ge; L], with L the last state. Writing 1 / n as the integral of exp(-n
   * t) sums the geometric series; the variable is y = ln(L t).
   */
  private static double meanInverseInTail(CountLaw law) {
    double start = (double) law.last();
    double ratio = law.tailRatio();
    double slack = law.tailSlack();
    if (ratio == 0) {
      return 1 / start;
    }
    double knee = Math.min(0, Math.log(start * slack));
    DoubleUnaryOperator integrand =
        y -> {
          double u = Math.exp(y);
          return Math.exp(y - u) / (slack - ratio * Math.expm1(-u / start));
        };
    return slack / start * Quadrature.integrate(integrand, knee - 38, knee - 4, 1, 4);
  }
}
