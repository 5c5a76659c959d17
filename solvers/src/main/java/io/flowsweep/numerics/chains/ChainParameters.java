package io.flowsweep.numerics.chains;

import io.flowsweep.model.NoResultException;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.Require;
import java.util.List;
import java.util.stream.DoubleStream;

/** Checks on the matrices and lists by which a user gives a Markov chain. */
public final class ChainParameters {
  private static final int MOST_ROWS = 2_000;
  private static final double ROW_SLACK = 1e-9;

  /** Leaves room for sums and products of entries. */
  private static final double LARGEST_ENTRY = 1e100;

  private ChainParameters() {}

  /** Checks a square matrix with no negative entry, except perhaps on its diagonal. */
  public static double[][] square(String name, List<List<Double>> rows, boolean signedDiagonal) {
    int size = rows.size();
    Require.that(
        size > 0 && size <= MOST_ROWS, name, "have from 1 to " + MOST_ROWS + " rows", size);
    double[][] matrix = new double[size][];
    for (int i = 0; i < size; i++) {
      matrix[i] = Vectors.array(rows.get(i));
      Require.onePer("state", name + " row " + i, matrix[i].length, size);
      for (int j = 0; j < size; j++) {
        double least = signedDiagonal && i == j ? -LARGEST_ENTRY : 0;
        if (!(matrix[i][j] >= least && matrix[i][j] <= LARGEST_ENTRY)) {
          throw NoResultException.invalid(
              "%s row %s, entry %s, must be from %s to %s, not %s"
                  .formatted(name, i, j, least, LARGEST_ENTRY, matrix[i][j]));
        }
      }
    }
    return matrix;
  }

  /** Checks a generator, and returns its rates with zeros on the diagonal. */
  public static double[][] generator(String name, List<List<Double>> rows) {
    double[][] rates = square(name, rows, /* signedDiagonal= */ true);
    for (int i = 0; i < rates.length; i++) {
      double diagonal = rates[i][i];
      rates[i][i] = 0;
      double sum = diagonal + Vectors.sum(rates[i]);
      if (Math.abs(sum) > ROW_SLACK * Math.abs(diagonal)) {
        throw NoResultException.invalid(name + " row " + i + " must sum to 0, not " + sum);
      }
    }
    return rates;
  }

  /** Checks a list with one rate for each state. */
  public static double[] rates(String name, List<Double> given, int states) {
    Require.onePer("state", name, given.size(), states);
    for (double rate : given) {
      Require.atLeast(name, rate, 0);
      Require.that(rate <= LARGEST_ENTRY, name, "be at most " + LARGEST_ENTRY, rate);
    }
    return Vectors.array(given);
  }

  /**
   * Checks that the rows of some blocks, laid side by side, sum to a total. They may miss it by
   * 1e-9 of their largest entry.
   */
  public static void requireRowSums(String name, int total, double[][]... blocks) {
    for (int i = 0; i < blocks[0].length; i++) {
      double sum = 0;
      double largest = 0;
      for (double[][] block : blocks) {
        for (double entry : block[i]) {
          sum += entry;
          largest = Math.max(largest, Math.abs(entry));
        }
      }
      if (!(Math.abs(sum - total) <= ROW_SLACK * largest)) {
        throw NoResultException.invalid(
            name + " row " + i + " must sum to " + total + ", not " + sum);
      }
    }
  }

  /** Checks a probability vector, and returns it scaled to sum to 1. */
  public static double[] probabilities(String name, double[] given) {
    double largest =
        DoubleStream.of(given).map(entry -> Require.atLeast(name, entry, 0)).max().orElse(0);
    double sum = Vectors.sum(given);
    Require.that(Math.abs(sum - 1) <= ROW_SLACK * largest, name, "sum to 1", sum);
    return Vectors.normalized(given);
  }
}
