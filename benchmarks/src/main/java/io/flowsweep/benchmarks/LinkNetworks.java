package io.flowsweep.benchmarks;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.links.backbone.MaxMinModel;
import io.flowsweep.model.Outcome;
import io.flowsweep.model.Workspace;
import io.flowsweep.parameters.Method;
import io.flowsweep.parameters.SolveOnly;
import io.flowsweep.study.reading.SinglePoints;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Large networks: max-min for 10,000 flows on 1000 links, and a backbone of 20 sites. */
@State(Scope.Thread)
public class LinkNetworks {
  private static final int LINKS = 1000;
  private static final int FLOWS = 10_000;
  private static final int SITES = 20;

  private final SinglePoints points =
      new SinglePoints(Catalogue.installed(), Path.of(""), remark -> {});
  private final MaxMinModel.Parameters network = network(new Random(1));
  private final List<String> backbone = twentySites();

  /** Paths have 2 to 8 links, and half of the flows have a peak. */
  private static MaxMinModel.Parameters network(Random random) {
    List<MaxMinModel.Flow> flows = new ArrayList<>();
    for (int i = 0; i < FLOWS; i++) {
      flows.add(
          new MaxMinModel.Flow(
              null,
              random.ints(0, LINKS).distinct().limit(random.nextInt(2, 9)).boxed().toList(),
              random.nextInt(1, 20),
              random.nextDouble(0.01, 0.2),
              random.nextBoolean() ? random.nextDouble(0.1, 2) : null));
    }
    return new MaxMinModel.Parameters(
        random.doubles(LINKS, 100, 1000).boxed().toList(), flows, new SolveOnly(Method.SOLVE));
  }

  /** Four links, each with five sites at load 0.8, feed one at load 0.9. */
  private static List<String> twentySites() {
    return List.of(
        "links=[111.1, 31.25, 31.25, 31.25, 31.25]",
        IntStream.range(0, SITES)
            .mapToObj(
                i ->
                    String.format(
                        Locale.ROOT,
                        "{capacity: %d, peak: 5, rtt: %dms, path: [0, %d], arrival_rate: %d, size:"
                            + " {type: exponential, mean: 1}}",
                        20 + i,
                        10 + 5 * i,
                        1 + i / 5,
                        3 + i % 5))
            .collect(Collectors.joining(", ", "sites=[", "]")));
  }

  @Benchmark
  public Outcome<MaxMinModel.Result> maxMin() {
    return new MaxMinModel().evaluate(network, new Workspace());
  }

  /** The baseline: one pass over the paths, which adds up each link's connections. */
  @Benchmark
  public double[] pathPass() {
    double[] connections = new double[LINKS];
    for (MaxMinModel.Flow flow : network.flows()) {
      for (int link : flow.path()) {
        connections[link] += flow.connections();
      }
    }
    return connections;
  }

  @Benchmark
  public Map<String, @Nullable Object> backbone() {
    return Ratios.checked(points.fromArguments("backbone", backbone));
  }
}
