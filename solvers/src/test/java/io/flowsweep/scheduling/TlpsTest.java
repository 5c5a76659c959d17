package io.flowsweep.scheduling;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.Distributions;
import io.flowsweep.distribution.Hyperexponential;
import io.flowsweep.distribution.RandomLaws;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.results.Status;
import io.flowsweep.scheduling.kleinrock.LevelQueue;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficClass;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TlpsTest {
  private static double mean(Traffic traffic, double threshold, Workspace workspace) {
    Outcome<Tlps.Solution> outcome = Tlps.solve(traffic, threshold, workspace);
    assertThat(outcome.status()).isEqualTo(Status.OK);
    return outcome.outputs().meanSojourn();
  }

  private static double mean(Traffic traffic, double threshold) {
    return mean(traffic, threshold, new Workspace());
  }

  /** The terms of Osipova's formulas that do not need the integral equation. */
  private record Terms(double gamma, double beta, double base) {
    static Terms of(Distribution law, double load, double threshold) {
      Distribution.Truncation cut = law.truncatedAt(threshold);
      double rate = load / law.mean();
      double idle = 1 - rate * cut.mean();
      double workload = rate * cut.secondMoment() / (2 * idle);
      return new Terms(
          rate / idle,
          2 * rate * (workload + threshold) / (idle * idle),
          (cut.mean() + workload * cut.tail()) / idle + (law.mean() - cut.mean()) / (1 - load));
    }
  }

  private static double[] solve(double[][] matrix, double[] right) {
    return new LUDecomposition(new Array2DRowRealMatrix(matrix, false))
        .getSolver()
        .solve(new ArrayRealVector(right))
        .toArray();
  }

  @Property(seed = "10", tries = 100)
  void isProcessorSharingAtBothEnds(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Distribution law = RandomLaws.any(random, 1);
    double load = random.nextDouble(0.99);
    for (double threshold :
        new double[] {0, 1e-14 * law.mean(), 1e39 * law.mean(), Double.POSITIVE_INFINITY}) {
      assertClose(mean(Traffic.of(law, load), threshold), law.mean() / (1 - load), 1e-6);
    }
  }

  @Property(seed = "11", tries = 200)
  void twoPhasesGiveTheClosedForm(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double slow = RandomLaws.logUniform(random, 1e-3, 0.9);
    double rare = RandomLaws.logUniform(random, 1e-3, 0.9);
    double load = random.nextDouble(0.01, 0.99);
    double threshold = RandomLaws.logUniform(random, 0.01, 30);
    Distribution law =
        Distributions.hyperexponential(new double[] {1 - rare, rare}, new double[] {1, slow});
    Terms terms = Terms.of(law, load, threshold);
    double tail = law.tail(threshold);
    double excess = law.truncatedAt(threshold).excess();
    double delta = 1 - terms.gamma * excess;
    // (3.9), whose b(threshold) is beta times the tail times the first level's idle share.
    double expected =
        terms.base
            + terms.beta
                * (slow * excess * excess + delta * tail * tail)
                / (2 * delta * (1 + slow - terms.gamma * tail));
    assertClose(mean(Traffic.of(law, load), threshold), expected, 1e-11);
  }

  @ParameterizedTest
  @CsvSource({"10, 5, 0.909", "100, 12, 0.5", "300, 0.1, 0.99", "300, 400, 0.909"})
  void manyPhasesGiveTheLinearSystem(int phases, double threshold, double load) {
    Hyperexponential law =
        (Hyperexponential) Distributions.powerHyperexponential(1.818, phases, 2.5, 1.2);
    Terms terms = Terms.of(law, load, threshold);
    double[] tails =
        IntStream.range(0, phases)
            .mapToDouble(i -> law.probability(i) * Math.exp(-law.rate(i) * threshold))
            .toArray();
    double[][] matrix = new double[phases][phases];
    double[] right = new double[phases];
    for (int p = 0; p < phases; p++) { // (3.21), over beta
      for (int i = 0; i < phases; i++) {
        double term = tails[i] / (law.rate(p) + law.rate(i));
        matrix[p][i] -= terms.gamma * term;
        right[p] += term;
      }
      matrix[p][p] += 1 - terms.gamma * right[p];
    }
    assertClose(
        mean(Traffic.of(law, load), threshold),
        terms.base + terms.beta * Vectors.dot(tails, solve(matrix, right)),
        1e-11);
  }

  /**
   * Solves Kleinrock's equation for v, constant on cells; returns int u v and int v to a cell's
   * edge.
   */
  private static double[] byCells(
      Distribution law, double threshold, double gamma, int perUnit, int units, int reach) {
    int n = perUnit * units;
    double[] u =
        IntStream.range(0, n).mapToDouble(i -> law.tail(threshold + (i + 0.5) / perUnit)).toArray();
    double[][] matrix = new double[n][n];
    for (int i = 0; i < n; i++) {
      matrix[i][i] += 1;
      for (int j = 0; j < n; j++) {
        // As t crosses cell j, |x - t| covers half of each of two cells.
        matrix[i][Math.abs(i - j)] -= gamma * u[j] / perUnit / 2;
        matrix[i][Math.max(0, Math.abs(i - j) - 1)] -= gamma * u[j] / perUnit / 2;
      }
    }
    double[] v = solve(matrix, u);
    return new double[] {
      Vectors.dot(u, v) / perUnit, Arrays.stream(v, 0, reach * perUnit).sum() / perUnit
    };
  }

  @Property(seed = "12", tries = 25)
  void measuredLawsGiveTheDirectSolution(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] cdf = DoubleStream.concat(random.doubles(5).sorted(), DoubleStream.of(1)).toArray();
    Distribution law =
        Distributions.empirical(new double[] {1, 2, 2, 3, 5, 6}, cdf, random.nextBoolean());
    int threshold = random.nextInt(1, 5);
    int remainder = random.nextInt(1, 7 - threshold);
    double load = random.nextDouble(0.1, 0.95);
    Terms terms = Terms.of(law, load, threshold);
    double[] coarse = byCells(law, threshold, terms.gamma, 32, 6 - threshold, remainder);
    double[] fine = byCells(law, threshold, terms.gamma, 64, 6 - threshold, remainder);
    Traffic traffic = Traffic.of(law, load);
    assertClose(
        mean(traffic, threshold), terms.base + terms.beta * (4 * fine[0] - coarse[0]) / 3, 1e-8);
    double conditional =
        terms.beta / (2 * terms.gamma)
            + remainder / (1 - load)
            + terms.beta * (4 * fine[1] - coarse[1]) / 3;
    assertClose(
        Tlps.conditionalSojourn(traffic, threshold, threshold + remainder, new Workspace())
            .outputs(),
        conditional,
        1e-8);
  }

  @Property(seed = "13", tries = 40)
  void roughLawsKeepTheStatedAccuracy(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Distribution law = RandomLaws.table(random, 1, 1e6);
    double threshold = law.knots()[0] * random.nextInt(1, 3);
    double jobSize = law.knots()[law.knots().length - 1];
    double load = random.nextDouble(0.5, 0.999);
    LevelQueue queue = LevelQueue.of(Traffic.of(law, load), new Workspace());
    for (double[] thresholds :
        new double[][] {{threshold}, {threshold, Math.max(threshold, 0.7 * jobSize)}}) {
      assertClose(
          queue.meanSojourn(load, 1e-9, thresholds).value(),
          queue.meanSojourn(load, 1e-11, thresholds).value(),
          2e-8);
      assertClose(
          queue.conditionalSojourn(load, 1e-9, jobSize, thresholds).value(),
          queue.conditionalSojourn(load, 1e-11, jobSize, thresholds).value(),
          5e-8);
    }
  }

  @Property(seed = "14", tries = 100)
  void aChangeOfUnitsOnlyScalesTheTimes(@ForAll long seed) {
    double bytes = RandomLaws.logUniform(new SplittableRandom(~seed), 1e-9, 1e12);
    double capacity = 1.25e9;
    Traffic plain = Traffic.of(RandomLaws.any(new SplittableRandom(seed), 1), 0.8);
    Traffic scaled =
        Traffic.of(
            List.of(TrafficClass.withLoad(RandomLaws.any(new SplittableRandom(seed), bytes), 0.8)),
            capacity);
    assertClose(mean(scaled, 1.5 * bytes) * capacity / bytes, mean(plain, 1.5), 1e-8);
  }

  @Property(seed = "15", tries = 30)
  void sharedWorkNeverChangesABit(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Distribution law = RandomLaws.any(random, 1);
    Workspace shared = new Workspace();
    for (int i = 0; i < 12; i++) {
      Traffic traffic = Traffic.of(law, random.nextDouble(0.99));
      double threshold = law.mean() * Math.scalb(1.0, random.nextInt(-3, 4));
      assertThat(mean(traffic, threshold, shared)).isEqualTo(mean(traffic, threshold));
    }
  }

  @Property(seed = "16", tries = 30)
  void noThresholdBeatsTheOptimumAndItsIntervalStaysWithinOnePercent(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Distribution law = RandomLaws.any(random, 1);
    Traffic traffic = Traffic.of(law, random.nextDouble(0.3, 0.98));
    Workspace workspace = new Workspace();
    Tlps.Optimum best = Tlps.optimize(traffic, workspace).outputs();
    assertThat(best.threshold()).isBetween(best.thresholdLow(), best.thresholdHigh());
    DoubleStream scan =
        DoubleStream.generate(() -> law.mean() * RandomLaws.logUniform(random, 1e-2, 1e4))
            .limit(200);
    for (double threshold : DoubleStream.concat(scan, DoubleStream.of(law.knots())).toArray()) {
      double ratio = mean(traffic, threshold, workspace) / best.meanSojourn();
      assertThat(ratio).isGreaterThan(1 - 1e-8);
      if (threshold >= best.thresholdLow() && threshold < best.thresholdHigh()) {
        assertThat(ratio).isLessThan(1.01 + 1e-7);
      }
    }
  }

  @Test
  void loadsThatAddUpToOneAreUnstableWhateverTheRounding() {
    List<TrafficClass> classes =
        DoubleStream.of(0.7, 0.2, 0.1)
            .mapToObj(load -> TrafficClass.withLoad(Distributions.exponential(1), load))
            .toList();
    assertThatThrownBy(() -> mean(Traffic.of(classes, 1), 1))
        .isInstanceOfSatisfying(
            NoResultException.class, e -> assertThat(e.status()).isEqualTo(Status.UNSTABLE));
  }
}
