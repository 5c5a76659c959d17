package io.flowsweep.numerics.chains;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;

class CountLawTest {
  @Test
  void aPoissonLawFarFromZeroKeepsItsDigitsInBothTails() {
    CountLaw law = CountLaw.unimodal("mean", CountLaw.UNLIMITED, n -> 1e6 / (double) n);
    PoissonDistribution poisson = new PoissonDistribution(1e6);
    for (int n = 970_000; n <= 1_030_000; n += 10_000) {
      assertClose(law.probability(n), poisson.probability(n), 1e-9);
    }
    assertThat(law.last() - law.first()).isLessThan(100_000);
  }

  @Test
  void aThinnedPoissonLawIsPoisson() {
    List<Double> thinned =
        CountLaw.unimodal("mean", CountLaw.UNLIMITED, n -> 5000.0 / (double) n)
            .thinned(0.01, 0.99, 200);
    for (int n = 0; n <= 200; n++) {
      assertClose(thinned.get(n), new PoissonDistribution(50).probability(n), 1e-10);
    }
  }

  @Test
  void aGeometricLawJustUnderLoadOneHasItsMeanAndStaysGeometricWhenThinned() {
    double slack = 0x1p-40;
    CountLaw law = CountLaw.geometricFrom("load", 3, n -> 1 - slack, slack);
    assertClose(law.mean(), 0x1p40 - 1, 1e-13);
    double keptMean = (0x1p40 - 1) / 4;
    assertClose(
        law.thinned(0.25, 0.75, 5).get(5),
        Math.pow(keptMean / (1 + keptMean), 5) / (1 + keptMean),
        1e-13);
  }
}
