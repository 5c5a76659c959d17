package io.flowsweep.planning.fec;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowsweep.model.Workspace;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.Method;
import io.flowsweep.parameters.SolveOnly;
import io.flowsweep.planning.fec.FecModel.Parameters;
import io.flowsweep.planning.fec.FecModel.Result;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;

class FecTest {
  private static final SolveOnly SOLVE = new SolveOnly(Method.SOLVE);

  private static Result fec(
      double load, int buffer, double share, int block, int redundancy, Integer most) {
    return new FecModel()
        .evaluate(
            new Parameters(load, null, 1, buffer, share, block, redundancy, most, SOLVE),
            new Workspace())
        .outputs();
  }

  @Property(tries = 60, seed = "1")
  void theLawSumsToOneAndItsMeanIsTheLossOfAnMm1kQueue(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int buffer = random.nextInt(1, 150);
    double uncoded = random.nextDouble(0.2, 2);
    double share = random.nextDouble(1e-3, 1);
    int block = random.nextInt(1, 80);
    int redundancy = random.nextInt(20);
    Result result = fec(uncoded, buffer, share, block, redundancy, null);
    double[] law = Vectors.array(result.lossDistribution());
    double mean = IntStream.range(0, law.length).mapToDouble(j -> j * law[j]).sum();
    double load = uncoded * (1 + share * redundancy / block);
    assertClose(result.offeredLoad(), load, 1e-14);
    double full = (1 - load) * Math.pow(load, buffer) / (1 - Math.pow(load, buffer + 1));
    assertClose(Vectors.sum(law), 1, 1e-12);
    assertClose(mean / (law.length - 1), full, 1e-10);
    assertClose(result.packetLoss(), full, 1e-10);
  }

  @Property(tries = 40, seed = "2")
  void theSearchFindsTheBestOfAllRedundancies(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double load = random.nextDouble(0.2, 1.1);
    int buffer = random.nextInt(1, 40);
    double share = random.nextDouble(1e-3, 1);
    int block = random.nextInt(1, 30);
    List<Double> losses =
        IntStream.rangeClosed(0, 15)
            .mapToObj(k -> fec(load, buffer, share, block, k, null).blockLoss())
            .toList();
    Result best = fec(load, buffer, share, block, 0, 15);
    assertThat(best.bestRedundancy()).isEqualTo(losses.indexOf(Collections.min(losses)));
    assertClose(best.bestBlockLoss(), Collections.min(losses), 1e-11);
  }

  @Test
  void packetsFarApartAreLostIndependently() {
    Result result = fec(0.9, 8, 1e-12, 30, 6, null);
    BinomialDistribution binomial = new BinomialDistribution(36, result.packetLoss());
    IntStream.rangeClosed(0, 36)
        .forEach(j -> assertClose(result.lossDistribution().get(j), binomial.probability(j), 1e-7));
  }

  @Test
  void aSimulatedQueueLosesBlocksAsPredicted() {
    Result result = fec(0.8, 5, 0.5, 4, 2, null);
    SplittableRandom random = new SplittableRandom(1);
    int blocks = 300_000;
    double[] frequencies = new double[7];
    int length = 0;
    for (int block = 0; block < blocks; block++) {
      int lost = 0;
      for (int sent = 0; sent < 6; ) {
        // The rates are 0.6 of coded packets, 0.4 of cross packets and 1 of service.
        double event = random.nextDouble(2);
        if (event < 0.6) {
          sent++;
          lost += length == 5 ? 1 : 0;
        }
        length = event < 1 ? Math.min(5, length + 1) : Math.max(0, length - 1);
      }
      frequencies[lost] += 1.0 / blocks;
    }
    assertThat(Vectors.array(result.lossDistribution()))
        .containsExactly(frequencies, within(0.004));
  }

  @Test
  void aLongBufferAtLoadOneLosesWholeRunsInverselyToItsSize() {
    // With no cross traffic, a loss follows a loss unless a service comes first.
    Result result = fec(1, 100_000, 1, 20, 0, null);
    assertClose(result.lossDistribution().get(20), 0x1p-19 / 100_001, 1e-10);
  }

  @Test
  void redundanciesAreRankedThoughEveryLossUnderflows() {
    Result result = fec(0.5, 5_000, 1e-6, 10, 0, 3);
    assertThat(result.bestBlockLoss()).isZero();
    assertThat(result.bestRedundancy()).isEqualTo(3);
  }
}
