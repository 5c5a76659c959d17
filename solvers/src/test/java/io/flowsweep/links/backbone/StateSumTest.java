package io.flowsweep.links.backbone;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowsweep.distribution.Distributions;
import io.flowsweep.links.access.AccessLine;
import io.flowsweep.links.access.Session;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StateSumTest {
  private static final int[][] PATHS = {{0}, {1}, {0, 1}, {1, 2}, {0, 2}, {0, 1, 2}};
  private static final double NEGLIGIBLE = 1e-8;

  static IntStream seeds() {
    return IntStream.range(0, 30);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void stretchesSumToWhatTheirStatesDoOneByOne(int seed) {
    Random random = new Random(seed);
    int[][] paths = random.ints(3, 0, PATHS.length).mapToObj(i -> PATHS[i]).toArray(int[][]::new);
    Topology topology = new Topology(random.doubles(3, 8, 22).toArray(), paths);
    List<Site> sites =
        IntStream.range(0, 3).mapToObj(i -> site(random, topology.narrowest(i))).toList();
    List<Marginal> marginals =
        sites.stream()
            .map(site -> new Marginal(new VirtualLine(site), NEGLIGIBLE, 1e-4, 1000))
            .toList();
    SiteSharing sharing = new SiteSharing(topology, sites);

    Shortfall summed = new StateSum(sharing, marginals, NEGLIGIBLE).total();
    Shortfall singly = new Shortfall(sharing, marginals);
    addEach(singly, marginals, 0, 1);

    for (int i = 0; i < 3; i++) {
      assertClose(summed.means()[i], singly.means()[i], 1e-10);
      assertClose(summed.limited(i), singly.limited(i), 1e-10);
      for (int j = 0; j < 3; j++) {
        assertThat(summed.derivative(i, j)).isCloseTo(singly.derivative(i, j), within(1e-8));
      }
    }
  }

  private static Site site(Random random, double link) {
    AccessLine line = new AccessLine(12, random.nextDouble(2, 12));
    double traffic = random.nextDouble(0.8, 0.9) * Math.min(link, line.capacity());
    Session session = new Session(Distributions.exponential(1), 1, 0);
    return new Site(line, random.nextDouble(0.2, 2), traffic, session).narrowedTo(link);
  }

  private static void addEach(Shortfall sums, List<Marginal> marginals, int site, double soFar) {
    if (site == marginals.size()) {
      sums.add(soFar);
      return;
    }
    double[] probabilities = marginals.get(site).probabilities();
    for (int i = 0; i < probabilities.length; i++) {
      if (soFar * probabilities[i] >= NEGLIGIBLE) {
        sums.set(site, marginals.get(site).first() + i);
        addEach(sums, marginals, site + 1, soFar * probabilities[i]);
      }
    }
  }
}
