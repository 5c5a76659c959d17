package io.flowsweep.grid;

import static java.util.Objects.requireNonNull;

import io.flowsweep.model.BadInputException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** Families of positive vectors that sum to 1. */
public final class WeightVectors {
  private WeightVectors() {}

  /**
   * Returns, in lexicographic order, every vector of {@code length} positive multiples of 1 /
   * {@code steps} that sum to 1.
   *
   * @throws BadInputException if there are more than 2^63
   */
  public static Values simplex(int length, int steps) {
    try {
      return new Values(compositions(steps, length), position -> unrank(position, length, steps));
    } catch (MathArithmeticException e) {
      throw new BadInputException("the simplex has too many vectors to count; take fewer steps");
    }
  }

  /** Returns, for each ratio x, the vector x^-1 ... x^-length scaled to sum to 1. */
  public static Values geometric(int length, Values ratios) {
    return new Values(
        ratios.size(),
        position -> {
          double ratio = (Double) requireNonNull(ratios.get(position));
          // Powers are taken relative to the largest entry, so none overflows.
          int largest = ratio >= 1 ? 0 : length - 1;
          double[] weights = new double[length];
          double sum = 0;
          for (int k = 0; k < length; k++) {
            weights[k] = StrictMath.pow(ratio, largest - k);
            sum += weights[k];
          }
          List<Double> vector = new ArrayList<>(length);
          for (double weight : weights) {
            vector.add(weight / sum);
          }
          return vector;
        });
  }

  private static List<Double> unrank(long position, int length, int steps) {
    List<Double> vector = new ArrayList<>(length);
    long rank = position;
    int left = steps;
    for (int parts = length; parts > 1; parts--) {
      // Of the `all` ways to split what is left, compositions(left - t, parts) begin above t.
      long all = compositions(left, parts);
      int low = 0;
      int high = left - parts;
      while (low < high) {
        int middle = (low + high + 1) >>> 1;
        if (all - compositions(left - middle, parts) <= rank) {
          low = middle;
        } else {
          high = middle - 1;
        }
      }
      rank -= all - compositions(left - low, parts);
      vector.add((low + 1) / (double) steps);
      left -= low + 1;
    }
    vector.add(left / (double) steps);
    return vector;
  }

  private static long compositions(int total, int parts) {
    return total < parts ? 0 : CombinatoricsUtils.binomialCoefficient(total - 1, parts - 1);
  }
}
