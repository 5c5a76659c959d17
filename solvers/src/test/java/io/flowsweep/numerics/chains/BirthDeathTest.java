package io.flowsweep.numerics.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class BirthDeathTest {
  @Test
  void equalRatesGiveAUniformLaw() {
    assertThat(BirthDeath.stationary(100_000, n -> 3, n -> 3)[77_777])
        .isCloseTo(1.0 / 100_001, within(1e-20));
  }

  @Test
  void aGeometricLawKeepsItsDigitsWhereItsWeightsWouldOverflow() {
    double[] law = BirthDeath.stationary(100_000, n -> 10, n -> 1);
    assertThat(law[100_000]).isCloseTo(0.9, within(1e-14));
    assertThat(law[100_000 - 200] / 0.9e-200).isCloseTo(1, within(1e-12));
  }

  @Test
  void aValleyBelowTheSmallestDoubleDoesNotHideThePeakBeyondIt() {
    double[] law = BirthDeath.stationary(4000, n -> n < 2000 ? 0.5 : 2, n -> 1);
    assertThat(law[0]).isEqualTo(law[4000]).isCloseTo(0.25, within(1e-15));
  }

  @Test
  void statesBeyondABirthRateOfZeroHaveNoMass() {
    assertThat(BirthDeath.stationary(3, n -> n == 0 ? 1 : 0, n -> 1))
        .containsExactly(0.5, 0.5, 0, 0);
  }
}
