package io.flowsweep.scheduling;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.Distributions;
import io.flowsweep.distribution.Hyperexponential;
import io.flowsweep.distribution.RandomLaws;
import io.flowsweep.distribution.integrals.WorkByRate;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.PointMasses;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.traffic.Traffic;
import io.flowsweep.traffic.TrafficClass;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DpsTest {
  private static Traffic traffic(
      RandomGenerator random, double load, double capacity, Supplier<Distribution> law) {
    List<TrafficClass> classes =
        Stream.generate(() -> TrafficClass.withLoad(law.get(), random.nextDouble(0.05, 1)))
            .limit(random.nextInt(2, 5))
            .toList();
    return Traffic.of(classes, capacity).withLoad(load);
  }

  private static double[] weights(RandomGenerator random, Traffic traffic) {
    return DoubleStream.generate(() -> RandomLaws.logUniform(random, 1, 100))
        .limit(traffic.classes())
        .toArray();
  }

  private static Dps.Solution solve(Traffic traffic, double[] weights) {
    return Dps.solve(traffic, weights, new Workspace()).outputs();
  }

  @Property(seed = "20", tries = 40)
  void equalWeightsGiveProcessorSharing(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Traffic traffic =
        traffic(
            random, random.nextDouble(0.999), 1, () -> RandomLaws.exponentialMixture(random, 1));
    for (double slowdown :
        solve(traffic, DoubleStream.generate(() -> 3).limit(traffic.classes()).toArray())
            .classSlowdown()) {
      assertClose(slowdown, 1 / (1 - traffic.load()), 1e-12);
    }
  }

  @Property(seed = "21")
  void workIsConservedUnderAnyWeights(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Traffic traffic =
        traffic(
            random,
            random.nextDouble(0.999),
            1,
            () -> Distributions.exponential(RandomLaws.logUniform(random, 1e-4, 1e4)));
    List<Double> sojourns = solve(traffic, weights(random, traffic)).classSojourn();
    double work =
        IntStream.range(0, traffic.classes())
            .mapToDouble(k -> traffic.load(k) * sojourns.get(k))
            .sum();
    double residual =
        IntStream.range(0, traffic.classes())
            .mapToDouble(k -> traffic.load(k) * traffic.size(k).mean())
            .sum();
    assertClose(work, residual / (1 - traffic.load()), 1e-12);
  }

  @Property(seed = "22", tries = 25)
  void aChangeOfUnitsLeavesTheSlowdowns(@ForAll long seed) {
    SplittableRandom first = new SplittableRandom(seed);
    SplittableRandom second = new SplittableRandom(seed);
    Traffic plain = traffic(first, 0.9, 1, () -> RandomLaws.exponentialMixture(first, 1));
    Traffic scaled = traffic(second, 0.9, 1.25e9, () -> RandomLaws.exponentialMixture(second, 4e4));
    double[] weights = weights(first, plain);
    assertClose(
        solve(scaled, DoubleStream.of(weights).map(g -> 1e-7 * g).toArray()).meanSojourn(),
        solve(plain, weights).meanSojourn() * 4e4 / 1.25e9,
        1e-11);
  }

  @Test
  void condensedPhasesGiveWhatSeparateClassesGive() {
    Hyperexponential law = (Hyperexponential) Distributions.powerHyperexponential(2, 400, 2.5, 1.2);
    TrafficClass other = TrafficClass.withLoad(Distributions.exponential(30), 0.4);
    List<TrafficClass> split = new ArrayList<>(List.of(other));
    IntStream.range(0, 400)
        .forEach(
            i ->
                split.add(
                    TrafficClass.withArrivalRate(
                        Distributions.exponential(1 / law.rate(i)), 0.25 * law.probability(i))));
    double expected =
        solve(
                Traffic.of(split, 1),
                IntStream.rangeClosed(0, 400).mapToDouble(k -> k == 0 ? 7 : 1).toArray())
            .meanSojourn();
    assertClose(
        solve(
                Traffic.of(List.of(other, TrafficClass.withArrivalRate(law, 0.25)), 1),
                new double[] {7, 1})
            .meanSojourn(),
        expected,
        1e-12);
  }

  @Property(seed = "23", tries = 40)
  void phasesHaveTheExcessOfTheirLaw(@ForAll long seed) {
    Distribution law = RandomLaws.exponentialMixture(new SplittableRandom(seed), 1);
    PointMasses work = WorkByRate.of(law).shares();
    for (double x : new double[] {0.01, 1, 100}) {
      double share =
          IntStream.range(0, work.size())
              .mapToDouble(i -> work.mass(i) * Math.exp(-x * Math.exp(work.position(i))))
              .sum();
      assertThat(share).isCloseTo(law.truncatedAt(x).excess() / law.mean(), within(1e-11));
    }
  }

  @Property(seed = "24", tries = 40)
  void noFeasibleWeightsBeatTheOptimum(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Traffic traffic =
        traffic(
            random,
            0.85,
            1,
            () ->
                Distributions.balancedHyperexponential(
                    RandomLaws.logUniform(random, 0.1, 10), random.nextDouble(1, 9)));
    double[] costs = weights(random, traffic);
    double[] witness = weights(random, traffic);
    double[] limits =
        solve(traffic, witness).classSojourn().stream()
            .mapToDouble(t -> random.nextBoolean() ? 1.1 * t : Double.POSITIVE_INFINITY)
            .toArray();
    Predicate<List<Double>> feasible =
        sojourns ->
            IntStream.range(0, limits.length)
                .allMatch(k -> sojourns.get(k) <= limits[k] * (1 + 1e-9));
    Dps.Optimum best = Dps.optimize(traffic, costs, 100, limits, new Workspace()).outputs();
    assertThat(best.solution().classSojourn())
        .matches(sojourns -> feasible.test(List.copyOf(sojourns)));
    assertThat(Collections.max(best.weights()) / Collections.min(best.weights()))
        .isLessThan(100 + 1e-9);
    for (int trial = 0; trial < 500; trial++) {
      // The weights that set the limits meet them, though perhaps no random ones do.
      List<Double> sojourns =
          solve(traffic, trial == 0 ? witness : weights(random, traffic)).classSojourn();
      if (feasible.test(sojourns)) {
        assertThat(
                IntStream.range(0, costs.length)
                    .mapToDouble(k -> costs[k] * traffic.jobShare(k) * sojourns.get(k))
                    .sum())
            .isGreaterThan(best.objective() * (1 - 1e-9));
      }
    }
  }

  @Test
  void alikeClassesGetEqualWeights() {
    Traffic traffic =
        Traffic.of(
            List.of(
                TrafficClass.withLoad(Distributions.exponential(1), 0.2),
                TrafficClass.withLoad(Distributions.exponential(1), 0.6)),
            1);
    double[] none = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    assertThat(
            Dps.optimize(traffic, new double[] {1, 1}, 100, none, new Workspace())
                .outputs()
                .weights())
        .containsExactly(0.5, 0.5);
  }

  @Property(seed = "25", tries = 100)
  void inOverloadJobsFinishOrPileUpAndTheExponentsFollowFromThePile(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Traffic traffic =
        traffic(random, random.nextDouble(1.01, 5), 7, () -> RandomLaws.any(random, 1));
    double[] weights = weights(random, traffic);
    DpsOverload.Solution solution = DpsOverload.solve(traffic, weights);
    for (int k = 0; k < weights.length; k++) {
      assertClose(
          solution.growthRate().get(k) + solution.throughput().get(k),
          traffic.arrivalRate(k),
          1e-12);
      assertClose(
          solution.sojournExponent().get(k) * weights[k],
          Vectors.dot(weights, Vectors.array(solution.growthRate())),
          1e-11);
    }
  }

  /** Fayolle, Mitrani and Iasnogorodski's two exponential classes, which such a lomax equals. */
  @ParameterizedTest
  @ValueSource(doubles = {1e16, 1e30, 1e120})
  void aLomaxOfHugeShapeIsAnExponential(double shape) {
    Traffic traffic =
        Traffic.of(
            List.of(
                TrafficClass.withLoad(Distributions.lomax(shape, 1), 0.25),
                TrafficClass.withLoad(Distributions.exponential(1), 0.25)),
            1);
    double first =
        Dps.solve(traffic, new double[] {3, 1}, new Workspace()).outputs().classSojourn().get(0);
    assertThat(first).isCloseTo(2 * (1 - 0.25 * 2 / (4 * 0.75)), within(1e-10));
  }
}
