package io.flowsweep.scheduling.dps;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.Hyperexponential;
import io.flowsweep.distribution.integrals.WorkByRate;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.SharedWork;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.DominantSystem;
import io.flowsweep.numerics.PointMasses;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.traffic.Traffic;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The classes of a DPS queue as exponential phases, each a subclass with its class's weight, and
 * the equations (4.1) for them.
 *
 * <p>Let y_k be phase k's slowdown times its weight g_k, and s_kj = n_k / (n_k + n_j) with n = g
 * times the rate. Then (4.1) reads (1 - load) y_k + sum of load_j s_kj (y_k - y_j) = g_k, which
 * {@link DominantSystem} solves with no subtraction. Both y and s are analytic in the logarithm of
 * the rate, so a law's many phases can be condensed into a few dozen with no loss.
 */
public final class DpsPhases {
  private static final int MOST_PHASES = 4_000;

  /** Up to this many phases of a class are taken as they are. */
  private static final int FEW = 4;

  private static final double ACCURACY = 1e-13;

  private final Traffic traffic;

  /** The phases of class k are those from {@code starts[k]} to before {@code starts[k + 1]}. */
  private final int[] starts;

  private final double[] rates;

  /** Each phase's share of its class's work. */
  private final double[] shares;

  private final double[] loads;
  private final double[] lumpedShares;

  /**
   * Takes the ratio of the largest weight to the smallest, which magnifies small shares of work.
   */
  public DpsPhases(Traffic traffic, double weightRatio, Workspace workspace) {
    this.traffic = traffic;
    int classes = traffic.classes();
    ClassPhases[] phases = new ClassPhases[classes];
    this.starts = new int[classes + 1];
    this.lumpedShares = new double[classes];
    for (int k = 0; k < classes; k++) {
      phases[k] = phasesOf(traffic, k, weightRatio, workspace);
      starts[k + 1] = starts[k] + phases[k].rates.length;
      lumpedShares[k] = phases[k].lumped;
    }
    int count = starts[classes];
    if (count > MOST_PHASES) {
      throw NoResultException.invalid(
          "classes need " + count + " phases together, and the solver takes " + MOST_PHASES);
    }
    this.rates = new double[count];
    this.shares = new double[count];
    this.loads = new double[count];
    for (int k = 0; k < classes; k++) {
      for (int i = starts[k]; i < starts[k + 1]; i++) {
        rates[i] = phases[k].rates[i - starts[k]];
        shares[i] = phases[k].shares[i - starts[k]];
        loads[i] = traffic.load(k) * shares[i];
      }
    }
  }

  private static ClassPhases phasesOf(
      Traffic traffic, int k, double weightRatio, Workspace workspace) {
    Distribution law = traffic.size(k);
    if (law instanceof Hyperexponential few && few.phases() <= FEW) {
      return new ClassPhases(few);
    }
    // Whole factors of 1024 let a sweep over weights share one condensation.
    int magnification = 10 * (Math.getExponent(weightRatio) / 10 + 1);
    try {
      return workspace.shared(new Condensation(law, magnification));
    } catch (NoResultException e) {
      throw e.inside(traffic.classes() == 1 ? "size" : "classes." + k + ".size");
    }
  }

  private record Condensation(Distribution law, int magnification)
      implements SharedWork<ClassPhases> {
    @Override
    public ClassPhases compute() {
      WorkByRate work = WorkByRate.of(law);
      if (work == null) {
        throw NoResultException.invalid(
            "DPS has a formula only for mixtures of exponentials (exponential, the"
                + " hyperexponentials, lomax, and gamma or weibull of shape up to 1); other laws"
                + " need method: simulate, or a fit_hyperexp");
      }
      return new ClassPhases(
          work.shares().condensed(Math.scalb(ACCURACY, -magnification)), work.lumped());
    }

    @Override
    public int keep() {
      return 256;
    }
  }

  private static final class ClassPhases {
    final double[] rates;
    final double[] shares;
    final double lumped;

    ClassPhases(Hyperexponential law) {
      rates = new double[law.phases()];
      shares = new double[law.phases()];
      lumped = 0;
      for (int i = 0; i < rates.length; i++) {
        rates[i] = law.rate(i);
        shares[i] = law.probability(i) / rates[i] / law.mean();
      }
    }

    ClassPhases(PointMasses work, double lumped) {
      this.rates = Arrays.stream(work.positions()).map(Math::exp).toArray();
      this.shares = Vectors.normalized(work.masses());
      this.lumped = lumped;
    }
  }

  /**
   * Returns a bound on the relative error from phases too slow to resolve. One class's do no harm;
   * only the contest between those of two classes with different weights is misjudged.
   */
  public double lumpingError(double[] weights) {
    double error = 0;
    for (int k = 0; k < lumpedShares.length; k++) {
      for (int j = 0; j < lumpedShares.length && lumpedShares[k] > 0; j++) {
        if (j != k) {
          error +=
              lumpedShares[k]
                  * lumpedShares[j]
                  * traffic.load(j)
                  / (1 - traffic.load())
                  * Math.abs(weights[j] / weights[k] - 1);
        }
      }
    }
    return error;
  }

  /**
   * Returns each class's mean slowdown. If {@code elasticities} is given, its entry [k][c] receives
   * the derivative of the logarithm of class k's slowdown by that of class c's weight.
   */
  public double[] slowdowns(double[] weights, double @Nullable [][] elasticities) {
    int n = rates.length;
    double[] paces = new double[n];
    double[] y = new double[n];
    for (int k = 0; k < weights.length; k++) {
      for (int i = starts[k]; i < starts[k + 1]; i++) {
        y[i] = weights[k];
        paces[i] = weights[k] * rates[i];
      }
    }
    double[][] coupling = new double[n][];
    double[] excess = new double[n];
    for (int i = 0; i < n; i++) {
      double[] row = new double[n];
      double pace = paces[i];
      for (int j = 0; j < n; j++) {
        row[j] = loads[j] * (pace / (pace + paces[j]));
      }
      coupling[i] = row;
      excess[i] = 1 - traffic.load();
    }
    DominantSystem system = new DominantSystem(coupling, excess);
    system.solve(y);
    double[] slowdowns = new double[weights.length];
    for (int k = 0; k < weights.length; k++) {
      slowdowns[k] = classMean(k, y) / weights[k];
    }
    if (elasticities != null) {
      double[][] forcing = forcing(weights, paces, y);
      for (int c = 0; c < weights.length; c++) {
        system.solve(forcing[c]);
        for (int k = 0; k < weights.length; k++) {
          elasticities[k][c] = classMean(k, forcing[c]) / classMean(k, y) - (k == c ? 1 : 0);
        }
      }
    }
    return slowdowns;
  }

  /**
   * Returns, for each class, the right-hand side of the equations differentiated by its log weight.
   */
  private double[][] forcing(double[] weights, double[] paces, double[] y) {
    double[][] forcing = new double[weights.length][y.length];
    for (int k = 0; k < weights.length; k++) {
      for (int i = starts[k]; i < starts[k + 1]; i++) {
        forcing[k][i] = weights[k];
        for (int c = 0; c < weights.length; c++) {
          double pull = 0;
          for (int j = starts[c]; c != k && j < starts[c + 1]; j++) {
            double inverse = 1 / (paces[i] + paces[j]);
            pull += loads[j] * (paces[i] * inverse) * (paces[j] * inverse) * (y[i] - y[j]);
          }
          forcing[k][i] -= pull;
          forcing[c][i] += pull;
        }
      }
    }
    return forcing;
  }

  private double classMean(int k, double[] byPhase) {
    double sum = 0;
    for (int i = starts[k]; i < starts[k + 1]; i++) {
      sum += shares[i] * byPhase[i];
    }
    return sum;
  }
}
