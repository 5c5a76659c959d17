package io.flowsweep.links.backbone;

import io.flowsweep.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * One round of Newton's method on surplus = shortfall, for all sites of a group at once. The step
 * is taken in the odds of the surplus against the room left for it, which grow like the mean number
 * of transfers near saturation, and it is shortened so that no such mean would more than double.
 */
final class NewtonStep {
  private final List<VirtualLine> lines;
  private final double[] shortfalls;
  private final DecompositionSolver solver;

  /** The relative change in each site's mean number of transfers, per unit of surplus. */
  private final double[] sensitivities;

  private final double[] meanChanges;
  private final List<VirtualLine> next = new ArrayList<>();
  private final double damping;
  private final double residual;
  private final double change;

  /**
   * Computes the step.
   *
   * @param previous the round before; without one the step is that of plain iteration, which falls
   *     short where Newton's could overshoot far
   */
  NewtonStep(List<VirtualLine> lines, Shortfall shortfall, @Nullable NewtonStep previous) {
    int sites = lines.size();
    this.lines = lines;
    this.shortfalls = shortfall.means();
    List<Marginal> marginals = shortfall.marginals();
    this.sensitivities = new double[sites];
    Arrays.setAll(
        sensitivities,
        i -> marginals.get(i).transfersPerSurplus() / lines.get(i).transfers().mean());
    this.solver = jacobian(shortfall, previous == null);
    double[] gaps = new double[sites];
    Arrays.setAll(gaps, i -> shortfalls[i] - lines.get(i).surplus());
    this.residual =
        IntStream.range(0, sites)
            .mapToDouble(i -> Math.abs(gaps[i]) / lines.get(i).site().traffic())
            .max()
            .orElseThrow();
    double[] steps = surplusSteps(gaps);
    this.meanChanges = new double[sites];
    Arrays.setAll(meanChanges, i -> steps[i] * sensitivities[i]);
    this.damping =
        previous == null
            ? 1
            : overshot(previous.meanChanges)
                ? previous.damping / 2
                : Math.min(1, 1.5 * previous.damping);
    double length = damping / Math.max(1, meanChange());
    double largest = meanChange();
    for (int i = 0; i < sites; i++) {
      VirtualLine line = lines.get(i);
      next.add(moved(line, length * steps[i]));
      largest =
          Math.max(
              largest,
              Math.abs(next.get(i).line().capacity() / line.line().capacity() - 1) / length);
    }
    this.change = largest;
  }

  /** Rows and columns are in units of each site's traffic, so that no site is lost in pivoting. */
  private DecompositionSolver jacobian(Shortfall shortfall, boolean plain) {
    int sites = lines.size();
    double[][] matrix = new double[sites][sites];
    for (int i = 0; i < sites; i++) {
      for (int j = 0; j < sites; j++) {
        double slope = plain ? 0 : shortfall.derivative(i, j) * traffic(j) / traffic(i);
        matrix[i][j] = (i == j ? 1 : 0) - (Double.isFinite(slope) ? slope : 0);
      }
    }
    DecompositionSolver factored =
        new LUDecomposition(new Array2DRowRealMatrix(matrix, false)).getSolver();
    return factored.isNonSingular() ? factored : jacobian(shortfall, /* plain= */ true);
  }

  private double traffic(int site) {
    return lines.get(site).site().traffic();
  }

  private double[] surplusSteps(double[] gaps) {
    double[] steps = new double[gaps.length];
    Arrays.setAll(steps, i -> gaps[i] / traffic(i));
    double[] solved = solver.solve(new ArrayRealVector(steps, false)).toArray();
    Arrays.setAll(steps, i -> solved[i] * traffic(i));
    return steps;
  }

  /** Returns whether this step would take back over half of the one before. */
  private boolean overshot(double[] before) {
    return Vectors.dot(meanChanges, before) < -0.5 * Vectors.dot(before, before);
  }

  private static VirtualLine moved(VirtualLine line, double step) {
    double surplus = line.surplus();
    double greatest = line.greatestSurplus();
    double room = Math.max(1e-15 * greatest, greatest - surplus);
    double odds = Math.max(surplus / room / 4, (surplus + step * (greatest / room)) / room);
    return line.withSurplus(greatest * (odds / (1 + odds)));
  }

  List<VirtualLine> next() {
    return next;
  }

  /** Returns the largest gap between a site's mean rate and its traffic, relative to that. */
  double residual() {
    return residual;
  }

  /** Returns the largest relative change that a full step would make in a mean of transfers. */
  double meanChange() {
    return DoubleStream.of(meanChanges).map(Math::abs).max().orElseThrow();
  }

  /** Returns the same over the virtual capacities as well. */
  double change() {
    return change;
  }

  /** Returns the relative changes in the means of transfers if the shortfalls were these. */
  double[] effectOf(double[] otherShortfalls) {
    double[] gaps = new double[shortfalls.length];
    Arrays.setAll(gaps, i -> otherShortfalls[i] - shortfalls[i]);
    double[] steps = surplusSteps(gaps);
    Arrays.setAll(steps, i -> steps[i] * sensitivities[i]);
    return steps;
  }
}
