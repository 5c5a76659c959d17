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
