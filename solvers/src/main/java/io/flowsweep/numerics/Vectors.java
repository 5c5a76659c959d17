package io.flowsweep.numerics;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Arithmetic on the arrays of the kernels, and passage to and from the lists of the records. */
public final class Vectors {
  private Vectors() {}

  /** Returns whether a number is not the same for all entries. */
  public static <T> boolean differ(List<T> entries, ToDoubleFunction<T> number) {
    return entries.stream()
        .anyMatch(entry -> number.applyAsDouble(entry) != number.applyAsDouble(entries.get(0)));
  }

  public static double[] array(List<Double> list) {
    double[] array = new double[list.size()];
    for (int i = 0; i < array.length; i++) {
      array[i] = list.get(i);
    }
    return array;
  }

  public static List<Double> list(double[] array) {
    Double[] boxed = new Double[array.length];
    for (int i = 0; i < array.length; i++) {
      boxed[i] = array[i];
    }
    return List.of(boxed);
  }

  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  /** Returns the index of the largest value in a range; the first on a tie. */
  public static int indexOfLargest(double[] values, int from, int to) {
    int best = from;
    for (int i = from + 1; i < to; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }

  /** Returns Jain's fairness index: 1 for equal shares, and 1 / n if one of n has it all. */
  public static double jainIndex(double[] shares) {
    return sum(shares) * sum(shares) / (shares.length * dot(shares, shares));
  }

  /** Returns the values scaled to sum to 1. */
  public static double[] normalized(double[] values) {
    double sum = sum(values);
    double[] scaled = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      scaled[i] = values[i] / sum;
    }
    return scaled;
  }

  /** Adds a multiple of one row to {@code target}, in place. */
  public static void addTo(double[] target, double factor, double[] row) {
    for (int j = 0; j < target.length; j++) {
      target[j] += factor * row[j];
    }
  }
}
