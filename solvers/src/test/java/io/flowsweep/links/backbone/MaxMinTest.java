package io.flowsweep.links.backbone;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.Method;
import io.flowsweep.parameters.SolveOnly;
import io.flowsweep.reference.Row;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MaxMinTest {
  /** A feasible allocation with this property is the only weighted max-min one. */
  @Test
  void everyFlowIsAtItsPeakOrHasTheTopLevelOnAFullLink() {
    Random random = new Random(5);
    for (int trial = 0; trial < 300; trial++) {
      int links = random.nextInt(1, trial % 10 == 0 ? 200 : 8);
      double decades = trial % 3 * 6;
      List<Double> capacities = random.ints(links, 1, 12).mapToObj(c -> (double) c).toList();
      List<MaxMinModel.Flow> flows =
          Stream.generate(
                  () ->
                      new MaxMinModel.Flow(
                          null,
                          random.ints(random.nextInt(1, 5), 0, links).distinct().boxed().toList(),
                          random.nextInt(4),
                          Math.pow(10, decades * random.nextDouble()),
                          random.nextBoolean() ? null : (Double) (random.nextInt(1, 5) / 4.0)))
              .limit(random.nextInt(1, 5 * links + 1))
              .toList();
      MaxMinModel.Parameters network =
          new MaxMinModel.Parameters(capacities, flows, new SolveOnly(Method.SOLVE));
      assertMaxMin(network, new MaxMinModel().evaluate(network, new Workspace()).outputs());
    }
  }

  private static void assertMaxMin(MaxMinModel.Parameters network, MaxMinModel.Result result) {
    double[] traffic = new double[network.links().size()];
    double[] topLevel = new double[traffic.length];
    double[] levels = new double[network.flows().size()];
    for (int f = 0; f < levels.length; f++) {
      levels[f] = result.connectionRate().get(f) * network.flows().get(f).rtt();
      for (int link : network.flows().get(f).path()) {
        traffic[link] += result.rate().get(f);
        topLevel[link] = Math.max(topLevel[link], levels[f]);
      }
    }
    for (int link = 0; link < traffic.length; link++) {
      assertThat(traffic[link]).isLessThan(network.links().get(link) * (1 + 1e-11));
    }
    for (int f = 0; f < levels.length; f++) {
      MaxMinModel.Flow flow = network.flows().get(f);
      int link = result.bottleneck().get(f);
      assertThat(result.rate().get(f)).isBetween(0.0, flow.ceiling());
      if (link < 0) {
        assertClose(result.rate().get(f), flow.ceiling(), 1e-11);
      } else {
        assertThat(flow.path()).contains(link);
        assertClose(traffic[link], network.links().get(link), 1e-11);
        assertClose(levels[f], topLevel[link], 1e-9);
      }
    }
  }

  @Test
  void ofLinksThatFillTogetherTheLowestIsTheBottleneck() {
    Row row =
        Row.ok(
            "max-min; links=[0.3, 0.1, 5]; flows=[{path: [2, 1, 0], rtt: 0.7}, {path: [0],"
                + " connections: 2, rtt: 0.7}]");
    assertThat(row.numbers("bottleneck")).containsExactly(0, 0);
  }

  @Test
  void aLinkThatFillsOnlyLaterIsNotTheBottleneck() {
    assertThat(
            Row.ok("max-min; links=[10, 1]; flows=[{path: [0, 1]}, {path: [0]}]")
                .numbers("bottleneck"))
        .containsExactly(1, 0);
  }
}
