package io.flowsweep.planning.routing;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.flowsweep.model.NoResultException;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.Method;
import io.flowsweep.parameters.SolveOnly;
import io.flowsweep.planning.routing.RoutePlanModel.Parameters;
import io.flowsweep.planning.routing.RoutePlanModel.Policy;
import io.flowsweep.planning.routing.RoutePlanModel.Result;
import io.flowsweep.planning.routing.RoutingProblem.Demand;
import io.flowsweep.results.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RoutePlanTest {
  private static final SolveOnly SOLVE = new SolveOnly(Method.SOLVE);

  private static final List<List<Integer>> EITHER = List.of(List.of(0), List.of(1));

  private record Network(List<Double> rates, List<Double> delays, List<Demand> demands) {
    Outcome<Result> outcome(Policy policy, double scale, Integer branches) {
      return new RoutePlanModel()
          .evaluate(
              new Parameters(rates, delays, scale, demands, policy, branches, SOLVE),
              new Workspace());
    }

    Result plan(Policy policy, double scale) {
      Outcome<Result> outcome = outcome(policy, scale, null);
      assertThat(outcome.status()).as("%s", outcome.message()).isEqualTo(Status.OK);
      return outcome.outputs();
    }
  }

  /** Its service rates are those that one random split just fills, so any scale under 1 fits. */
  private static Network tight(SplittableRandom random, int nodes, int count) {
    double[] rates = new double[nodes];
    Arrays.fill(rates, 1e-3);
    List<Demand> demands = new ArrayList<>();
    for (int d = 0; d < count; d++) {
      List<List<Integer>> paths =
          Stream.generate(() -> random.ints(random.nextInt(2, 4), 0, nodes).boxed().toList())
              .limit(3)
              .toList();
      double[] shares = random.doubles(3, 0.01, 3).toArray();
      for (int p = 0; p < 3; p++) {
        for (int node : paths.get(p)) {
          rates[node] += shares[p];
        }
      }
      demands.add(new Demand(Vectors.sum(shares), paths));
    }
    return new Network(Vectors.list(rates), random.doubles(nodes).boxed().toList(), demands);
  }

  @Property(tries = 60, seed = "1")
  void everyUsedPathIsItsDemandsShortest(@ForAll long seed, @ForAll boolean selfish) {
    SplittableRandom random = new SplittableRandom(seed);
    Network network = tight(random, random.nextInt(2, 15), random.nextInt(1, 25));
    double scale = 1 - Math.pow(10, -random.nextDouble(0.01, 3));
    Result plan = network.plan(selfish ? Policy.SELFISH : Policy.SPLIT, scale);
    List<Double> nodeLength = selfish ? plan.linkMetric() : plan.marginalMetric();
    double[] carried = new double[nodeLength.size()];
    for (int d = 0; d < network.demands.size(); d++) {
      Demand demand = network.demands.get(d);
      double[] rates = Vectors.array(plan.pathRates().get(d));
      assertClose(Vectors.sum(rates), scale * demand.arrivalRate(), 1e-14);
      List<Double> lengths =
          demand.paths().stream()
              .map(path -> path.stream().mapToDouble(nodeLength::get).sum())
              .toList();
      for (int p = 0; p < rates.length; p++) {
        assertThat(rates[p]).isNotNegative();
        if (rates[p] > 0) {
          assertClose(lengths.get(p), Collections.min(lengths), 1e-9);
        }
        for (int node : demand.paths().get(p)) {
          carried[node] += rates[p];
        }
      }
    }
    for (int node = 0; node < carried.length; node++) {
      assertClose(plan.nodeRates().get(node), carried[node], 1e-14);
      assertThat(carried[node]).isLessThan(network.rates.get(node));
    }
  }

  @Property(tries = 60, seed = "2")
  void unsplitIsTheBestOfAllChoicesAndNoPolicyBeatsSplit(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Network network = tight(random, random.nextInt(2, 6), random.nextInt(2, 8));
    double scale = random.nextDouble(0.2, 0.99);
    double fewest = fewestPackets(network, scale, 0, new double[network.rates.size()]);
    double split = network.plan(Policy.SPLIT, scale).meanSojourn() * (1 - 1e-12);
    assertThat(network.plan(Policy.SELFISH, scale).meanSojourn()).isGreaterThan(split);
    if (fewest == Double.POSITIVE_INFINITY) {
      assertInfeasible(network, Policy.UNSPLIT, scale);
    } else {
      double total = scale * network.demands.stream().mapToDouble(Demand::arrivalRate).sum();
      double unsplit = network.plan(Policy.UNSPLIT, scale).meanSojourn();
      assertClose(unsplit, fewest / total, 1e-11);
      assertThat(unsplit).isGreaterThan(split);
    }
  }

  private static double fewestPackets(Network network, double scale, int placed, double[] carried) {
    if (placed == network.demands.size()) {
      double packets = 0;
      for (int i = 0; i < carried.length; i++) {
        double spare = Math.max(0, network.rates.get(i) - carried[i]);
        packets += carried[i] * (1 / spare + network.delays.get(i));
      }
      return packets;
    }
    Demand demand = network.demands.get(placed);
    double fewest = Double.POSITIVE_INFINITY;
    for (List<Integer> path : demand.paths()) {
      double[] more = carried.clone();
      path.forEach(node -> more[node] += scale * demand.arrivalRate());
      fewest = Math.min(fewest, fewestPackets(network, scale, placed + 1, more));
    }
    return fewest;
  }

  private static void assertInfeasible(Network network, Policy policy, double scale) {
    assertThatThrownBy(() -> network.plan(policy, scale))
        .isInstanceOfSatisfying(
            NoResultException.class, e -> assertThat(e.status()).isEqualTo(Status.INFEASIBLE));
  }

  @Test
  void parallelLinksKeepSpareRatesAsSquareRootsUpToSaturation() {
    Network links = new Network(List.of(4.0, 9.0), null, List.of(new Demand(13, EITHER)));
    for (double spare : new double[] {0.25, 0x1p-10, 0x1p-20}) {
      assertClose(
          links.plan(Policy.SPLIT, 1 - spare).linkMetric().get(0), 5 / (2 * 13 * spare), 1e-9);
      assertClose(links.plan(Policy.SELFISH, 1 - spare).meanSojourn(), 2 / (13 * spare), 1e-9);
    }
    assertInfeasible(links, Policy.SPLIT, 1);
    assertInfeasible(links, Policy.SELFISH, 1e30);
  }

  @Test
  void twoDemandsSwapFullBottlenecksForAGainThatRoundingHides() {
    Demand first = new Demand(1, List.of(List.of(0, 2), List.of(1, 3)));
    Demand second = new Demand(1, List.of(List.of(0, 3), List.of(1, 2)));
    Network network =
        new Network(
            List.of(1.0, 1.0, 100.0, 100.0), List.of(0.0, 0.0, 1.0, 0.0), List.of(first, second));
    assertThat(network.plan(Policy.SPLIT, 1 - 1e-7).nodeRates().get(2)).isCloseTo(0, within(1e-9));
  }

  @Test
  void aFreeShortcutSlowsSelfishTrafficAsInBraesssParadox() {
    List<Double> rates = List.of(2.0, 1e9, 1e9, 2.0);
    List<Double> delays = List.of(0.0, 1.0, 1.0, 0.0);
    List<List<Integer>> paths = List.of(List.of(0, 1), List.of(2, 3), List.of(0, 3));
    Network without = new Network(rates, delays, List.of(new Demand(1, paths.subList(0, 2))));
    Network with = new Network(rates, delays, List.of(new Demand(1, paths)));
    assertClose(without.plan(Policy.SELFISH, 1).meanSojourn(), 1 + 1 / 1.5, 1e-8);
    assertClose(with.plan(Policy.SELFISH, 1).meanSojourn(), 2, 1e-8);
  }

  @Test
  void manyEqualDemandsAreDealtEvenlyWithoutTryingEveryOrder() {
    Network links =
        new Network(List.of(60.0, 60.0), null, Collections.nCopies(101, new Demand(1, EITHER)));
    assertThat(links.plan(Policy.UNSPLIT, 1).nodeRates()).containsExactlyInAnyOrder(50.0, 51.0);
  }

  @Test
  void aSearchThatIsCutShortSaysSo() {
    Outcome<Result> outcome =
        tight(new SplittableRandom(1), 8, 60).outcome(Policy.UNSPLIT, 0.7, 100);
    assertThat(outcome.status()).isEqualTo(Status.NOT_CONVERGED);
    assertThat(outcome.message()).contains("max_branches");
  }

  @Test
  void anEquilibriumTooCloseToSaturationForDoublesIsNotOk() {
    Network links =
        new Network(List.of(1e20, 1e20), List.of(0.0, 1.0), List.of(new Demand(1.5e20, EITHER)));
    assertThat(links.outcome(Policy.SELFISH, 1, null).status()).isEqualTo(Status.NOT_CONVERGED);
  }
}
