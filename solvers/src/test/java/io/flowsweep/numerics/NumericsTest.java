package io.flowsweep.numerics;

import static io.flowsweep.numerics.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumericsTest {
  @Property(seed = "5")
  void theUnitCircleMatchesTheLibrary(@ForAll @DoubleRange(min = 0, max = 1000) double angle) {
    double[] cos = new double[1];
    double[] sin = new double[1];
    ArrayTrigonometry.rotate(new double[] {angle}, 1, cos, sin);
    assertThat(cos[0]).isCloseTo(Math.cos(angle), within(1e-15 * (1 + angle)));
    assertThat(sin[0]).isCloseTo(Math.sin(angle), within(1e-15 * (1 + angle)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-6, 0.3, 3.14159, 8.99, 9.01, 20, 1e4})
  void aLegendreSeriesOfAnExponentialTransformsToItsClosedForm(double z) {
    double[] samples = Legendre.sample(Math::exp, -1, 1);
    LegendreFourier fourier = new LegendreFourier();
    fourier.transform(
        IntStream.range(0, Legendre.POINTS)
            .mapToDouble(n -> Legendre.coefficient(n, samples, 0))
            .toArray(),
        z,
        Math.cos(z),
        Math.sin(z));
    // The mean of exp((1 - i z) t) is sinh(1 - i z) / (1 - i z).
    double real = Math.sinh(1) * Math.cos(z);
    double imaginary = -Math.cosh(1) * Math.sin(z);
    assertThat(fourier.real()).isCloseTo((real - z * imaginary) / (1 + z * z), within(1e-14));
    assertThat(fourier.imaginary()).isCloseTo((imaginary + z * real) / (1 + z * z), within(1e-14));
  }

  @Test
  void quadratureFindsANarrowTinyPeak() {
    assertClose(
        Quadrature.integrate(x -> 1e-200 / (1e-10 + x * x), -1, 2),
        1e-195 * (Math.atan(1e5) + Math.atan(2e5)),
        1e-13);
  }

  @Test
  void aCondensedMeasureIntegratesLogisticsAlike() {
    SplittableRandom random = new SplittableRandom(6);
    PointMasses full =
        new PointMasses(
            random.doubles(5000, 0, 20).toArray(), random.doubles(5000, 0, 4e-4).toArray());
    PointMasses few = full.condensed(1e-13);
    assertThat(few.size()).isLessThan(70);
    for (double centre : new double[] {-3, 4, 11.5, 25}) {
      ToDoubleFunction<PointMasses> integral =
          m ->
              IntStream.range(0, m.size())
                  .mapToDouble(i -> m.mass(i) / (1 + Math.exp(m.position(i) - centre)))
                  .sum();
      assertThat(integral.applyAsDouble(few))
          .isCloseTo(integral.applyAsDouble(full), within(1e-13));
    }
  }

  @Test
  void constrainedDescentReachesTheEdgeOfADisc() {
    // The point of the unit disc around (2, 2) with the least x + 2 y.
    ConstrainedDescent.Problem problem =
        (x, values, gradients) -> {
          values[0] = x[0] + 2 * x[1];
          values[1] = Math.pow(x[0] - 2, 2) + Math.pow(x[1] - 2, 2) - 1;
          gradients[0] = new double[] {1, 2};
          gradients[1] = new double[] {2 * (x[0] - 2), 2 * (x[1] - 2)};
        };
    assertThat(new ConstrainedDescent(problem, 2, 1, 5).minimize(new double[] {5, 4}))
        .containsExactly(new double[] {2 - 1 / Math.sqrt(5), 2 - 2 / Math.sqrt(5)}, within(1e-8));
  }

  @Test
  void aRootBetweenNeighbouringNumbersIsTheNearerOne() {
    assertThat(Univariate.root(x -> x - 1 - 1e-17, 1, Math.nextUp(1.0), 1e-14)).isEqualTo(1);
  }
}
