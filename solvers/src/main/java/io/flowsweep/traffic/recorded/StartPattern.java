package io.flowsweep.traffic.recorded;

import io.flowsweep.table.FlowTable;
import io.flowsweep.units.Decimals;
import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;

/** What the starts of a table's flows say against a formula, and against a replay. */
final class StartPattern {
  private static final int FEWEST_WINDOWS = 4;
  private static final int FEWEST_IN_WINDOW = 4;

  /** The chance at each length of window that Poisson arrivals are taken for others. */
  private static final double FALSE_ALARM = 1e-6;

  /** How many times the variance of Poisson counts, or what part of it, is far from them. */
  private static final double FAR = 1.5;

  /** A rate that varies by less than this share of its mean is steady, however well that shows. */
  private static final double STEADY = 0.1;

  /** A log's clock counts in one of these, in seconds. */
  private static final double[] TICKS = {60, 1, 1e-3};

  private static final int FEWEST_TICKS = 30;

  private StartPattern() {}

  /**
   * Says how the arrivals are far from Poisson; null if they are not. The measure is the index of
   * dispersion: the variance over the mean of the starts in equal windows, for windows of every
   * length. With n windows of Poisson arrivals, n - 1 times it is chi-squared (Cox and Lewis,
   * 1966).
   */
  static @Nullable String unlikePoisson(FlowTable table) {
    int windows = Integer.highestOneBit(table.count() / FEWEST_IN_WINDOW);
    if (windows < FEWEST_WINDOWS || table.span() == 0) {
      return null;
    }
    int[] counts = new int[windows];
    for (int i = 0; i < table.count(); i++) {
      counts[Math.min(windows - 1, (int) (table.start(i) / table.span() * windows))]++;
    }
    String burstiest = null;
    String even = null;
    double highest = 0;
    for (; counts.length >= FEWEST_WINDOWS; counts = pairedUp(counts)) {
      double mean = (double) table.count() / counts.length;
      double chiSquared =
          Arrays.stream(counts).mapToDouble(n -> (n - mean) * (n - mean)).sum() / mean;
      double freedom = counts.length - 1;
      double index = chiSquared / freedom;
      double window = table.span() / counts.length;
      if (index > Math.max(highest, Math.max(FAR, 1 + STEADY * STEADY * mean))
          && Gamma.regularizedGammaQ(freedom / 2, chiSquared / 2) < FALSE_ALARM) {
        highest = index;
        burstiest = finding("burstier", window, index);
      } else if (even == null
          && index < 1 / FAR
          && Gamma.regularizedGammaP(freedom / 2, chiSquared / 2) < FALSE_ALARM) {
        even = finding("more regular", window, index);
      }
    }
    return burstiest != null ? burstiest : even;
  }

  private static int[] pairedUp(int[] counts) {
    int[] pairs = new int[counts.length / 2];
    Arrays.setAll(pairs, i -> counts[2 * i] + counts[2 * i + 1]);
    return pairs;
  }

  private static String finding(String comparison, double window, double index) {
    return ("%s than the Poisson arrivals that the formula takes: the number that start in %s s has"
            + " %s times their variance")
        .formatted(comparison, Decimals.rounded(window, 2), Decimals.rounded(index, 2));
  }

  /**
   * Says that the starts seem to be rounded so far that most flows start together; null if not.
   * True batches at round times would leave most ticks of the clock empty.
   */
  static @Nullable String coarseClock(FlowTable table) {
    int distinct = 1;
    for (int i = 1; i < table.count(); i++) {
      distinct += table.start(i) > table.start(i - 1) ? 1 : 0;
    }
    if (distinct < FEWEST_TICKS || distinct > table.count() / 2) {
      return null;
    }
    for (double tick : TICKS) {
      if (4.0 * distinct * tick >= table.span() && onTicks(table, tick)) {
        return "whole multiples of %s s, so %s flows start together on average"
            .formatted(
                Decimals.brief(tick), Decimals.rounded((double) table.count() / distinct, 2));
      }
    }
    return null;
  }

  private static boolean onTicks(FlowTable table, double tick) {
    for (int i = 0; i < table.count(); i++) {
      double ticks = table.start(i) / tick;
      // A start that was counted from 1970 has lost its digits below a microsecond.
      if (Math.abs(ticks - Math.rint(ticks)) * tick > 1e-6) {
        return false;
      }
    }
    return true;
  }
}
