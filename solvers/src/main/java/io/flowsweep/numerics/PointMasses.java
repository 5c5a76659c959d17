package io.flowsweep.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;

/** Positive masses at points of the line, sorted by position. Immutable. */
public final class PointMasses {
  private static final double PANEL_WIDTH = 6;
  private static final int MOST_NODES_PER_PANEL = 19;

  private final double[] positions;
  private final double[] masses;

  /** Sorts the points, and drops those without mass. */
  public PointMasses(double[] positions, double[] masses) {
    int[] order =
        IntStream.range(0, masses.length)
            .filter(i -> masses[i] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> positions[i]))
            .mapToInt(i -> i)
            .toArray();
    this.positions = IntStream.of(order).mapToDouble(i -> positions[i]).toArray();
    this.masses = IntStream.of(order).mapToDouble(i -> masses[i]).toArray();
  }

  public int size() {
    return masses.length;
  }

  public double[] positions() {
    return positions.clone();
  }

  public double[] masses() {
    return masses.clone();
  }

  public double position(int i) {
    return positions[i];
  }

  public double mass(int i) {
    return masses[i];
  }

  /**
   * Returns a measure of few points that integrates alike, within about {@code tolerance}, every
   * function that is analytic and bounded by 1 within pi of the real axis. Each panel is replaced
   * by its own Gauss rule (Golub and Welsch, 1969), whose masses are positive.
   */
  public PointMasses condensed(double tolerance) {
    DoubleStream.Builder nodes = DoubleStream.builder();
    DoubleStream.Builder weights = DoubleStream.builder();
    int end;
    for (int start = 0; start < size(); start = end) {
      double mass = 0;
      for (end = start; end < size() && positions[end] <= positions[start] + PANEL_WIDTH; end++) {
        mass += masses[end];
      }
      double halfWidth = (positions[end - 1] - positions[start]) / 2;
      // The error of n nodes falls as the -2n-th power of the Bernstein ellipse that touches i pi.
      double reach = Math.PI / halfWidth;
      double needed = Math.log(mass / tolerance) / (2 * Math.log(reach + Math.hypot(reach, 1)));
      int count = (int) Math.min(MOST_NODES_PER_PANEL, Math.max(1, Math.ceil(needed)));
      if (count >= end - start) {
        Arrays.stream(positions, start, end).forEach(nodes);
        Arrays.stream(masses, start, end).forEach(weights);
      } else if (mass > tolerance / 1000) {
        addGaussRule(start, end, mass, count, nodes, weights);
      }
    }
    return new PointMasses(nodes.build().toArray(), weights.build().toArray());
  }

  /**
   * Runs Lanczos's process on the panel; the eigenvalues of its tridiagonal matrix are the nodes.
   */
  private void addGaussRule(
      int start,
      int end,
      double mass,
      int count,
      DoubleStream.Builder nodes,
      DoubleStream.Builder weights) {
    double centre = (positions[start] + positions[end - 1]) / 2;
    double[] diagonal = new double[count];
    double[] offDiagonal = new double[count];
    List<double[]> basis = new ArrayList<>();
    double[] vector = Arrays.stream(masses, start, end).map(m -> Math.sqrt(m / mass)).toArray();
    while (true) {
      int step = basis.size();
      basis.add(vector);
      double[] next = new double[vector.length];
      for (int i = 0; i < next.length; i++) {
        next[i] = (positions[start + i] - centre) * vector[i];
      }
      diagonal[step] = Vectors.dot(next, vector);
      orthogonalize(next, basis);
      orthogonalize(next, basis); // Once leaves rounding errors that grow.
      double norm = Vectors.norm(next);
      if (basis.size() == count || norm < 1e-9) {
        break;
      }
      offDiagonal[step] = norm;
      vector = Arrays.stream(next).map(x -> x / norm).toArray();
    }
    int size = basis.size();
    EigenDecomposition jacobi =
        new EigenDecomposition(Arrays.copyOf(diagonal, size), Arrays.copyOf(offDiagonal, size - 1));
    for (int i = 0; i < size; i++) {
      double first = jacobi.getEigenvector(i).getEntry(0);
      nodes.add(centre + jacobi.getRealEigenvalue(i));
      weights.add(mass * first * first);
    }
  }

  private static void orthogonalize(double[] vector, List<double[]> basis) {
    for (double[] earlier : basis) {
      Vectors.addTo(vector, -Vectors.dot(vector, earlier), earlier);
    }
  }
}
