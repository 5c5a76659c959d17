package io.flowsweep.planning.productform;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.Method;
import io.flowsweep.parameters.SolveOnly;
import io.flowsweep.planning.productform.KellyRoutes.Route;
import io.flowsweep.simulation.events.EventHeap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NetworkTest {
  private static final SolveOnly SOLVE = new SolveOnly(Method.SOLVE);

  private static final int NODES = 5;

  private static QueueNetworkModel.Result network(List<Double> rates, NetworkTraffic traffic) {
    return new QueueNetworkModel()
        .evaluate(new QueueNetworkModel.Parameters(rates, traffic, SOLVE), new Workspace())
        .outputs();
  }

  private static List<Double> numbers(SplittableRandom random, double from, double to) {
    return random.doubles(NODES, from, to).boxed().toList();
  }

  private static NetworkTraffic jackson(SplittableRandom random) {
    return new NetworkTraffic(
        numbers(random, 0.1, 1),
        Stream.generate(() -> numbers(random, 0, 0.9 / NODES)).limit(NODES).toList(),
        null,
        numbers(random, 0, 0.1),
        1.5);
  }

  @Property(tries = 50, seed = "1")
  void entryNodesAverageToTheMeanSojourn(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    NetworkTraffic traffic = jackson(random);
    QueueNetworkModel.Result result = network(numbers(random, 20, 40), traffic);
    double[] shares = Vectors.normalized(Vectors.array(traffic.arrivalRates()));
    assertClose(
        Vectors.dot(shares, Vectors.array(result.routeSojourn())), result.meanSojourn(), 1e-13);
  }

  @Test
  void heavyFeedbackIsOneQueueWithALongerService() {
    double leaving = 0x1p-40;
    NetworkTraffic loop =
        new NetworkTraffic(List.of(1.0), List.of(List.of(1 - leaving)), null, null, 1);
    assertClose(network(List.of(3 / leaving), loop).meanSojourn(), 1.0 / (3 - 1), 1e-14);
  }

  @Test
  void aClosedLoopThatNoTrafficReachesDelaysNobody() {
    List<List<Double>> routing =
        List.of(List.of(0.0, 0.0, 0.0), List.of(0.5, 0.0, 0.5), List.of(0.0, 0.0, 1.0));
    QueueNetworkModel.Result result =
        network(
            List.of(3.0, 3.0, 3.0),
            new NetworkTraffic(List.of(1.0, 0.0, 0.0), routing, null, null, 1));
    assertThat(result.meanSojourn()).isEqualTo(0.5);
    assertThat(result.routeSojourn())
        .containsExactly(0.5, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  @Test
  void routesThatRevisitANodeTakeAsLongAsInASimulation() {
    List<Double> rates = List.of(8.0, 5.0, 4.0);
    List<Double> delays = List.of(0.02, 0.0, 0.3);
    List<Route> routes = List.of(new Route(List.of(0, 1, 0), 1.5), new Route(List.of(2, 1, 0), 1));
    List<Double> solved =
        network(rates, new NetworkTraffic(null, null, routes, delays, 1)).routeSojourn();

    SplittableRandom random = new SplittableRandom(1);
    int packets = 200_000;
    // An event is a packet's arrival at a step of its route: 4 × route + step.
    EventHeap events = new EventHeap();
    double[] sojourns = new double[routes.size()];
    double[] free = new double[rates.size()];
    int[] entered = new int[routes.size()];
    events.add(0, 0);
    events.add(0, 4);
    while (events.size() > 0) {
      double now = events.firstKey();
      int event = (int) events.removeFirst();
      int route = event / 4;
      int step = event % 4;
      if (step == 0) {
        entered[route]++;
        double next = now + random.nextExponential() / routes.get(route).arrivalRate();
        if (next < packets) {
          events.add(next, event);
        }
      }
      int node = routes.get(route).path().get(step);
      free[node] = Math.max(free[node], now) + random.nextExponential() / rates.get(node);
      sojourns[route] += free[node] + delays.get(node) - now;
      if (step < 2) {
        events.add(free[node] + delays.get(node), event + 1);
      }
    }
    IntStream.range(0, 2).forEach(r -> assertClose(sojourns[r] / entered[r], solved.get(r), 0.02));
  }

  @Property(tries = 50, seed = "2")
  void noOtherUseOfTheBudgetBeatsThePlan(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    NetworkTraffic traffic = jackson(random);
    List<Double> costs = numbers(random, 0.1, 5);
    double[] prices = Vectors.array(costs);
    CapacityPlanModel.Result plan =
        new CapacityPlanModel()
            .evaluate(new CapacityPlanModel.Parameters(costs, 500, traffic, SOLVE), new Workspace())
            .outputs();
    QueueNetworkModel.Result planned = network(plan.capacities(), traffic);
    assertClose(Vectors.dot(prices, Vectors.array(plan.capacities())), 500, 1e-13);
    assertClose(plan.meanSojourn(), planned.meanSojourn(), 1e-13);

    double[] carried = Vectors.array(planned.nodeRates());
    double factor = 500 / Vectors.dot(prices, carried);
    List<Double> proportional = DoubleStream.of(carried).map(r -> r * factor).boxed().toList();
    assertClose(plan.proportionalSojourn(), network(proportional, traffic).meanSojourn(), 1e-13);

    for (int from = 0; from < NODES; from++) {
      double[] other = Vectors.array(plan.capacities());
      int to = (from + random.nextInt(1, NODES)) % NODES;
      other[from] -= 0.01 / prices[from];
      other[to] += 0.01 / prices[to];
      assertThat(network(Vectors.list(other), traffic).meanSojourn())
          .isGreaterThan(plan.meanSojourn());
    }
  }
}
